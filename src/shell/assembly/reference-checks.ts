import ndarray from 'ndarray';
import { thicknessAt } from '../../constitutive/thickness.js';
import { selfOverlap } from '../../integrals/overlap.js';
import { InputError, KlShellError } from '../../internal/errors.js';
import { largestCurvature } from '../../metric/flat-metric.js';
import { At } from '../../metric/layout.js';
import { checkMatrix } from '../../metric/tensors.js';
import { Cursor, type GaussGrid, Reference } from './material-grid.js';
import { createRecords, type SectionRecords, SectionUpdate } from './section-records.js';

/** The sine of the angle between the tangents below which they are parallel. */
const LEAST_SINE = 1e-9;
/** Normals of neighbouring Gauss points that differ by more than 120° are on two sides of a fold. */
const FOLDED = -0.5;

/** The records of the undeformed patch, once its geometry and its section are found sound at every point. */
export function checkedUnloadedRecords(grid: GaussGrid, positions: Float64Array): SectionRecords {
  const records = createRecords(grid.count);
  const update = new SectionUpdate(grid);
  const { cursor } = update;
  cursor.walk(positions, () => {
    checkGeometry(cursor);
    if (cursor.point === 0) {
      const result = grid.patch.section.stiffness(
        cursor.reference,
        ndarray(new Float64Array(36), [6, 6]),
        cursor,
      );
      checkMatrix(result, `patches[${grid.patch.index}].section.stiffness()`, 6, 6);
    }
    checkStiffness(update.recordStiffness(cursor.reference, records), cursor);
  });
  return records;
}

function checkGeometry(cursor: Cursor): void {
  const { data } = cursor.reference;
  const { grid } = cursor;
  const flat = !(data[At.Area] > LEAST_SINE * Math.sqrt(data[At.G11] * data[At.G22]));
  if (flat || isFolded(cursor, cursor.j, 1) || isFolded(cursor, cursor.i, grid.v.parameters.length)) {
    const fault = flat ? 'has no tangent plane' : 'folds back on itself';
    throw new KlShellError(
      'DEGENERATE_GEOMETRY',
      `The surface of ${cursor.describe()} ${fault}. Look for control points that coincide or are out of order.`,
    );
  }
  const curvature = largestCurvature(data);
  const thickness = thicknessAt(grid.patch.section, cursor);
  if (curvature * thickness >= 2) throw cursor.locate(selfOverlap(curvature, thickness));
}

/** Compares the normal with that of the point `step` back, if that is in the same element. */
function isFolded({ grid, point }: Cursor, index: number, step: number): boolean {
  const { firstFunctions } = step === 1 ? grid.v : grid.u;
  if (index === 0 || firstFunctions[index] !== firstFunctions[index - 1]) return false;
  const { reference } = grid;
  const here = Reference.Length * point + At.Normal;
  const there = here - Reference.Length * step;
  let cosine = 0;
  for (let axis = 0; axis < 3; axis++) cosine += reference[here + axis] * reference[there + axis];
  return cosine < FOLDED;
}

function checkStiffness(d: Float64Array, cursor: Cursor): void {
  for (let row = 0; row < 6; row++) {
    for (let column = 0; column <= row; column++) {
      const skew = d[6 * row + column] - d[6 * column + row];
      if (d[7 * row] > 0 && skew * skew <= 1e-16 * d[7 * row] * d[7 * column]) continue;
      throw new InputError(
        `patches[${cursor.grid.patch.index}].section.stiffness()`,
        `a finite symmetric matrix with a positive diagonal, in entry (${row}, ${column}) on ${cursor.describe()}`,
        d[6 * row + column],
      );
    }
  }
}
