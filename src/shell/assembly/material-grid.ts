import type { Site } from '../../constitutive/section.js';
import { KlShellError } from '../../internal/errors.js';
import { completeMetric } from '../../metric/flat-metric.js';
import { At } from '../../metric/layout.js';
import { createMetric, type Metric } from '../../metric/metric.js';
import type { SurfaceParameters } from '../../nurbs/surface.js';
import type { Quadrature } from '../model.js';
import { type BasisTable, createGaussAxis, type GaussAxis, tabulateBasis } from '../mesh/gauss-axis.js';
import type { Mesh, MeshPatch } from '../mesh/mesh.js';
import { createPointGrid, FieldSweep, ForceSweep, Jet, type PointGrid } from '../mesh/sweep.js';

/** What is kept of the undeformed surface at a point: the start of its metric's array, then √g. */
export const enum Reference {
  Derivatives = 15,
  Area = 18,
  Length = 19,
}

/** A grid of points that knows the undeformed surface. */
export interface MaterialGrid<Table extends BasisTable = BasisTable> extends PointGrid<Table> {
  readonly reference: Float64Array;
}

export type GaussGrid = MaterialGrid<GaussAxis>;

export function createMaterialGrid<Table extends BasisTable>(
  mesh: Mesh,
  patch: MeshPatch,
  u: Table,
  v: Table,
): MaterialGrid<Table> {
  const grid = createPointGrid(patch, u, v);
  const reference = new Float64Array(Reference.Length * grid.count);
  const sweep = new FieldSweep(grid);
  const data = new Float64Array(At.Length);
  for (let i = 0, at = 0; i < u.parameters.length; i++) {
    sweep.moveTo(i, mesh.positions);
    for (let j = 0; j < v.parameters.length; j++, at += Reference.Length) {
      sweep.read(j, data);
      completeMetric(data);
      for (let k = 0; k < Reference.Area; k++) reference[at + k] = data[k];
      reference[at + Reference.Area] = data[At.Area];
    }
  }
  return { ...grid, reference };
}

export function createGaussGrid(mesh: Mesh, patch: MeshPatch, quadrature: Quadrature): GaussGrid {
  const { knots, degree } = patch.net;
  const extra = quadrature === 'full' ? 1 : 0;
  const [u, v] = [0, 1].map((axis) => createGaussAxis(knots[axis], degree[axis], degree[axis] + extra));
  return createMaterialGrid(mesh, patch, u, v);
}

/** Walks a grid line by line, and gives the displacement, the metrics and the strains where it stands. */
export class Cursor implements Site {
  /** The displacement and its derivatives. */
  readonly jet = new Float64Array(Jet.Length);
  /** The metric of the deformed surface, after `deform`. */
  readonly metric: Metric = createMetric();
  /** The indices of the present point: along u, along v, and in the whole grid. */
  i = 0;
  j = 0;
  point = 0;
  private readonly sweep: FieldSweep;
  private readonly undeformed: Metric = createMetric();
  private undeformedPoint = -1;

  constructor(readonly grid: MaterialGrid) {
    this.sweep = new FieldSweep(grid);
  }

  get u(): number {
    return this.grid.u.parameters[this.i];
  }

  get v(): number {
    return this.grid.v.parameters[this.j];
  }

  /** Made on request, as an isotropic section never asks. */
  get reference(): Metric {
    if (this.undeformedPoint !== this.point) {
      const { data } = this.undeformed;
      const at = Reference.Length * this.point;
      for (let k = 0; k < Reference.Derivatives; k++) data[k] = this.grid.reference[at + k];
      completeMetric(data);
      this.undeformedPoint = this.point;
    }
    return this.undeformed;
  }

  /** Calls `visit` at every point in order, with `jet` read from `field`. */
  walk(field: Float64Array, visit: () => void): void {
    for (let i = 0; i < this.grid.u.parameters.length; i++) {
      this.startLine(i, field);
      for (let j = 0; j < this.grid.v.parameters.length; j++) {
        this.moveTo(j);
        visit();
      }
    }
  }

  /** Walks the grid, and adds to `forces` what `write` leaves in `conjugate` at each point. */
  gather(field: Float64Array, conjugate: Float64Array, forces: Float64Array, write: () => void): void {
    const sweep = new ForceSweep(this.grid);
    const last = this.grid.v.parameters.length - 1;
    this.walk(field, () => {
      write();
      sweep.add(this.i, this.j, conjugate);
      if (this.j === last) sweep.flush(this.i, forces);
    });
  }

  startLine(i: number, field: Float64Array): void {
    this.i = i;
    this.sweep.moveTo(i, field);
  }

  moveTo(j: number): void {
    this.j = j;
    this.point = this.i * this.grid.v.parameters.length + j;
    this.sweep.read(j, this.jet);
  }

  deform(): void {
    const { jet } = this;
    const { data } = this.metric;
    const { reference } = this.grid;
    const at = Reference.Length * this.point;
    for (let k = 0; k < Reference.Derivatives; k++) data[k] = reference[at + k] + jet[k];
    completeMetric(data);
  }

  /** The same error, with the place where the cursor stands. */
  locate(cause: KlShellError): KlShellError {
    return new KlShellError(cause.code, `On ${this.describe()}: ${cause.message}`, { cause });
  }

  /** Where the cursor stands, for a message. */
  describe(): string {
    const [u, v] = [this.u, this.v].map((t) => Number(t.toPrecision(6)));
    return `patch ${this.grid.patch.index} at (u, v) = (${u}, ${v})`;
  }
}

/** g11 or g22 of the undeformed surface, at a point of a grid. */
export function squaredTangent({ reference }: MaterialGrid, point: number, axis: number): number {
  const k = Reference.Length * point + At.R1 + 3 * axis;
  return reference[k] ** 2 + reference[k + 1] ** 2 + reference[k + 2] ** 2;
}

/** The Gauss weight of the point where a cursor stands, in the area of the parameters. */
export function weightAt({ u, v }: GaussGrid, { i, j }: Cursor): number {
  return u.weights[i] * v.weights[j];
}

/** A cursor on one point of the undeformed surface. */
export function cursorAt(mesh: Mesh, patch: MeshPatch, at: SurfaceParameters): Cursor {
  const { knots, degree } = patch.net;
  const [u, v] = [0, 1].map((axis) => tabulateBasis(knots[axis], degree[axis], Float64Array.of(at[axis])));
  return new Cursor(createMaterialGrid(mesh, patch, u, v));
}
