import { At } from '../../metric/layout.js';
import { Cursor, type GaussGrid, weightAt } from '../assembly/material-grid.js';
import { Derivative } from '../assembly/sum-factorisation.js';
import type { Term } from '../assembly/term.js';
import { Denominator, FieldSweep, Jet } from '../mesh/sweep.js';

/** A following pressure, given at each Gauss point. Its virtual work is ∫ p (g1 × g2) · δu du dv. */
export function pressureTerm(grid: GaussGrid, pressures: Float64Array): Term {
  const loadAt = (cursor: Cursor): number => pressures[cursor.point] * weightAt(grid, cursor);

  /** Integrates the conjugate that `write` leaves, at each deformed point. */
  const gather = (
    displacements: Float64Array,
    out: Float64Array,
    write: (cursor: Cursor, conjugate: Float64Array) => void,
  ): void => {
    const cursor = new Cursor(grid);
    const conjugate = new Float64Array(Jet.Length);
    cursor.gather(displacements, conjugate, out, () => {
      cursor.deform();
      write(cursor, conjugate);
    });
  };

  return {
    patch: grid.patch.index,

    addForces(displacements, factor, forces) {
      gather(displacements, forces, (cursor, conjugate) => {
        const { data } = cursor.metric;
        const size = -factor * loadAt(cursor) * data[At.Area];
        for (let axis = 0; axis < 3; axis++) conjugate[Jet.Value + axis] = size * data[At.Normal + axis];
      });
    },

    // The stiffness is p δu · (g2 × Δu,1 − g1 × Δu,2). Half of it goes to a block, and half to its mirror.
    addBlocks(cursor, factor, heap, base, offsets) {
      const { data } = cursor.metric;
      const half = 0.5 * factor * loadAt(cursor) * grid.denominators[Denominator.Length * cursor.point] ** 2;
      for (let slope = Derivative.U; slope <= Derivative.V; slope++) {
        const tangent = slope === Derivative.U ? At.R2 : At.R1;
        const size = slope === Derivative.U ? half : -half;
        addCrossMatrix(data, tangent, size, heap, base + offsets[slope]);
        addCrossMatrix(data, tangent, -size, heap, base + offsets[Derivative.Count * slope]);
      }
    },

    addSkewProduct(displacements, factor, vector, product) {
      const field = new FieldSweep(grid);
      const jet = new Float64Array(Jet.Length);
      gather(displacements, product, (cursor, conjugate) => {
        if (cursor.j === 0) field.moveTo(cursor.i, vector);
        field.read(cursor.j, jet);
        const { data } = cursor.metric;
        const half = 0.5 * factor * loadAt(cursor);
        for (let axis = 0; axis < 3; axis++) {
          const crossed = (tangent: number, part: number): number =>
            data[tangent + ((axis + 1) % 3)] * jet[part + ((axis + 2) % 3)] -
            data[tangent + ((axis + 2) % 3)] * jet[part + ((axis + 1) % 3)];
          conjugate[Jet.Value + axis] = half * (crossed(At.R2, Jet.U) - crossed(At.R1, Jet.V));
          conjugate[Jet.U + axis] = half * crossed(At.R2, Jet.Value);
          conjugate[Jet.V + axis] = -half * crossed(At.R1, Jet.Value);
        }
      });
    },
  };
}

/** Adds the upper triangle of the matrix of a cross product with a vector of the metric. */
function addCrossMatrix(
  data: Float64Array,
  vector: number,
  size: number,
  heap: Float64Array,
  at: number,
): void {
  heap[at + 1] -= size * data[vector + 2];
  heap[at + 2] += size * data[vector + 1];
  heap[at + 4] -= size * data[vector];
}
