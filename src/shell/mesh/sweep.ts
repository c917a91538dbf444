import type { BasisTable } from './gauss-axis.js';
import type { MeshPatch } from './mesh.js';

/** Where a field's value and derivatives stand in a jet. The first fifteen are in a metric's order. */
export const enum Jet {
  U = 0,
  V = 3,
  UU = 6,
  VV = 9,
  UV = 12,
  Value = 15,
  Length = 18,
}

/** The NURBS denominator W at a point: 1 / W, then each of its five derivatives over W. */
export const enum Denominator {
  Inverse = 0,
  U = 1,
  V = 2,
  UU = 3,
  VV = 4,
  UV = 5,
  Length = 6,
}

/** The points of a patch at all pairs of some values of u and of v. Point (i, j) has the index i × rows + j. */
export interface PointGrid<Table extends BasisTable = BasisTable> {
  readonly patch: MeshPatch;
  readonly u: Table;
  readonly v: Table;
  readonly count: number;
  readonly denominators: Float64Array;
}

export function createPointGrid<Table extends BasisTable>(
  patch: MeshPatch,
  u: Table,
  v: Table,
): PointGrid<Table> {
  const rows = v.parameters.length;
  const count = u.parameters.length * rows;
  const denominators = new Float64Array(Denominator.Length * count);
  const { weights, size } = patch.net;
  const [first, last] = columnRange(v);
  const line = new Float64Array(3 * size[1]);
  for (let i = 0; i < u.parameters.length; i++) {
    line.fill(0);
    for (let order = 0; order < 3; order++) {
      for (let a = 0; a <= u.degree; a++) {
        const n = u.basis[(3 * i + order) * (u.degree + 1) + a];
        const row = (u.firstFunctions[i] + a) * size[1];
        for (let column = first; column <= last; column++)
          line[3 * column + order] += n * weights[row + column];
      }
    }
    for (let j = 0; j < rows; j++)
      writeDenominator(line, v, j, denominators, Denominator.Length * (i * rows + j));
  }
  return { patch, u, v, count, denominators };
}

function writeDenominator(line: Float64Array, v: BasisTable, j: number, out: Float64Array, at: number): void {
  const width = v.degree + 1;
  for (let b = 0; b < width; b++) {
    const n0 = v.basis[3 * j * width + b];
    const n1 = v.basis[(3 * j + 1) * width + b];
    const column = 3 * (v.firstFunctions[j] + b);
    out[at + Denominator.Inverse] += n0 * line[column];
    out[at + Denominator.U] += n0 * line[column + 1];
    out[at + Denominator.UU] += n0 * line[column + 2];
    out[at + Denominator.V] += n1 * line[column];
    out[at + Denominator.UV] += n1 * line[column + 1];
    out[at + Denominator.VV] += v.basis[(3 * j + 2) * width + b] * line[column];
  }
  const inverse = (out[at + Denominator.Inverse] = 1 / out[at + Denominator.Inverse]);
  for (let k = Denominator.U; k < Denominator.Length; k++) out[at + k] *= inverse;
}

/** The first and the last column of control points that a table, in ascending order, touches. */
function columnRange({ firstFunctions, degree }: BasisTable): [number, number] {
  return [firstFunctions[0], firstFunctions[firstFunctions.length - 1] + degree];
}

/**
 * Evaluates a field of the nodes along one line u = const of a grid. Summing over u once for the whole line
 * leaves only `degree + 1` terms for each point.
 */
export class FieldSweep {
  private readonly line: Float64Array;
  private firstPoint = 0;

  constructor(private readonly grid: PointGrid) {
    this.line = new Float64Array(9 * grid.patch.net.size[1]);
  }

  moveTo(i: number, field: Float64Array): void {
    const { line } = this;
    const { u, v, patch } = this.grid;
    const { weights, size } = patch.net;
    const [first, last] = columnRange(v);
    const width = u.degree + 1;
    this.firstPoint = i * v.parameters.length;
    line.fill(0, 9 * first, 9 * last + 9);
    for (let a = 0; a < width; a++) {
      const n0 = u.basis[3 * i * width + a];
      const n1 = u.basis[(3 * i + 1) * width + a];
      const n2 = u.basis[(3 * i + 2) * width + a];
      const row = (u.firstFunctions[i] + a) * size[1];
      for (let column = first; column <= last; column++) {
        for (let axis = 0; axis < 3; axis++) {
          const x = weights[row + column] * field[3 * (patch.firstNode + row + column) + axis];
          line[9 * column + axis] += n0 * x;
          line[9 * column + 3 + axis] += n1 * x;
          line[9 * column + 6 + axis] += n2 * x;
        }
      }
    }
  }

  /** Writes the jet at point j of the line. */
  read(j: number, jet: Float64Array): void {
    const { line } = this;
    const { denominators } = this.grid;
    const { basis, degree, firstFunctions } = this.grid.v;
    const width = degree + 1;
    const at = Denominator.Length * (this.firstPoint + j);
    const inverse = denominators[at + Denominator.Inverse];
    const wu = denominators[at + Denominator.U];
    const wv = denominators[at + Denominator.V];
    for (let axis = 0; axis < 3; axis++) {
      let x = 0;
      let xu = 0;
      let xv = 0;
      let xuu = 0;
      let xvv = 0;
      let xuv = 0;
      for (let b = 0, n = 3 * j * width, k = 9 * firstFunctions[j] + axis; b < width; b++, n++, k += 9) {
        const n0 = basis[n];
        const n1 = basis[n + width];
        x += n0 * line[k];
        xv += n1 * line[k];
        xvv += basis[n + 2 * width] * line[k];
        xu += n0 * line[k + 3];
        xuv += n1 * line[k + 3];
        xuu += n0 * line[k + 6];
      }
      x *= inverse;
      xu = xu * inverse - wu * x;
      xv = xv * inverse - wv * x;
      jet[Jet.Value + axis] = x;
      jet[Jet.U + axis] = xu;
      jet[Jet.V + axis] = xv;
      jet[Jet.UU + axis] = xuu * inverse - 2 * wu * xu - denominators[at + Denominator.UU] * x;
      jet[Jet.VV + axis] = xvv * inverse - 2 * wv * xv - denominators[at + Denominator.VV] * x;
      jet[Jet.UV + axis] = xuv * inverse - wu * xv - wv * xu - denominators[at + Denominator.UV] * x;
    }
  }
}

/** The transpose of `FieldSweep`: turns what is conjugate to the jets of one line into forces on the nodes. */
export class ForceSweep {
  private readonly line: Float64Array;

  constructor(private readonly grid: PointGrid) {
    this.line = new Float64Array(9 * grid.patch.net.size[1]);
  }

  add(i: number, j: number, conjugate: Float64Array): void {
    const { line } = this;
    const { denominators } = this.grid;
    const { basis, degree, firstFunctions } = this.grid.v;
    const width = degree + 1;
    const at = Denominator.Length * (i * firstFunctions.length + j);
    const inverse = denominators[at + Denominator.Inverse];
    const wu = denominators[at + Denominator.U];
    const wv = denominators[at + Denominator.V];
    for (let axis = 0; axis < 3; axis++) {
      const fuu = inverse * conjugate[Jet.UU + axis];
      const fvv = inverse * conjugate[Jet.VV + axis];
      const fuv = inverse * conjugate[Jet.UV + axis];
      const fu = inverse * conjugate[Jet.U + axis] - 2 * wu * fuu - wv * fuv;
      const fv = inverse * conjugate[Jet.V + axis] - 2 * wv * fvv - wu * fuv;
      const f =
        inverse * conjugate[Jet.Value + axis] -
        wu * fu -
        wv * fv -
        denominators[at + Denominator.UU] * fuu -
        denominators[at + Denominator.VV] * fvv -
        denominators[at + Denominator.UV] * fuv;
      for (let b = 0, n = 3 * j * width, k = 9 * firstFunctions[j] + axis; b < width; b++, n++, k += 9) {
        const n0 = basis[n];
        const n1 = basis[n + width];
        line[k] += n0 * f + n1 * fv + basis[n + 2 * width] * fvv;
        line[k + 3] += n0 * fu + n1 * fuv;
        line[k + 6] += n0 * fuu;
      }
    }
  }

  /** Adds what line i has gathered to the forces, and starts afresh. */
  flush(i: number, forces: Float64Array): void {
    const { line } = this;
    const { u, patch } = this.grid;
    const { weights, size } = patch.net;
    const width = u.degree + 1;
    for (let a = 0; a < width; a++) {
      const n0 = u.basis[3 * i * width + a];
      const n1 = u.basis[(3 * i + 1) * width + a];
      const n2 = u.basis[(3 * i + 2) * width + a];
      const row = (u.firstFunctions[i] + a) * size[1];
      for (let column = 0; column < size[1]; column++) {
        for (let axis = 0, k = 9 * column; axis < 3; axis++, k++) {
          forces[3 * (patch.firstNode + row + column) + axis] +=
            weights[row + column] * (n0 * line[k] + n1 * line[k + 3] + n2 * line[k + 6]);
        }
      }
    }
    line.fill(0);
  }
}
