import { At } from '../../metric/layout.js';
import { ForceSweep, Jet } from '../mesh/sweep.js';
import { type GaussGrid, weightAt } from './material-grid.js';
import { type SectionRecords, SectionUpdate } from './section-records.js';

/**
 * Steps the sections of a patch to new displacements, and adds F = ∫ Bᵀ Hᵀ f̂ (eq. 97) to `forces`.
 *
 * @param known - The section forces there, to take in place of those of the step.
 */
export function addInternalForces(
  grid: GaussGrid,
  from: SectionRecords,
  to: SectionRecords,
  displacements: Float64Array,
  forces: Float64Array,
  known?: Float64Array,
): void {
  const update = new SectionUpdate(grid);
  const { cursor } = update;
  const sweep = new ForceSweep(grid);
  const conjugate = new Float64Array(Jet.Length);
  for (let i = 0; i < grid.u.parameters.length; i++) {
    cursor.startLine(i, displacements);
    for (let j = 0; j < grid.v.parameters.length; j++) {
      cursor.moveTo(j);
      update.advance(from, to);
      writeConjugate(
        cursor.metric.data,
        known ?? to.forces,
        6 * cursor.point,
        weightAt(grid, cursor),
        conjugate,
      );
      sweep.add(i, j, conjugate);
    }
    sweep.flush(i, forces);
  }
  if (known) to.forces.set(known);
}

/** Hᵀ f̂ times the weight, without the zeros of H (eq. 84). */
function writeConjugate(
  data: Float64Array,
  forces: Float64Array,
  at: number,
  weight: number,
  out: Float64Array,
): void {
  const n11 = weight * forces[at];
  const n22 = weight * forces[at + 1];
  const n12 = weight * forces[at + 2];
  const m11 = weight * forces[at + 3];
  const m22 = weight * forces[at + 4];
  const m12 = 2 * weight * forces[at + 5];
  const gamma1 = m11 * data[At.Christoffel] + m22 * data[At.Christoffel + 2] + m12 * data[At.Christoffel + 4];
  const gamma2 =
    m11 * data[At.Christoffel + 1] + m22 * data[At.Christoffel + 3] + m12 * data[At.Christoffel + 5];
  for (let axis = 0; axis < 3; axis++) {
    const normal = data[At.Normal + axis];
    out[Jet.U + axis] = n11 * data[At.R1 + axis] + n12 * data[At.R2 + axis] - gamma1 * normal;
    out[Jet.V + axis] = n12 * data[At.R1 + axis] + n22 * data[At.R2 + axis] - gamma2 * normal;
    out[Jet.UU + axis] = m11 * normal;
    out[Jet.VV + axis] = m22 * normal;
    out[Jet.UV + axis] = m12 * normal;
  }
}
