import ndarray from 'ndarray';
import { KlShellError } from '../../internal/errors.js';
import { At } from '../../metric/layout.js';
import type { Metric } from '../../metric/metric.js';
import { Cursor, type MaterialGrid } from './material-grid.js';
import { writeLinearStrains, writeStrains } from './strains.js';

/** The entries of the upper triangle of D, row by row. */
export const TRIANGLE = 21;

/** The sections of a grid in one configuration. A hat means times √g, so that steps add up. */
export interface SectionRecords {
  /** Six for each point, measured from the undeformed surface. */
  readonly strains: Float64Array;
  /** f̂, six for each point. */
  readonly forces: Float64Array;
  /** The upper triangle of D̂ for each point. Records that share this array keep one stiffness. */
  readonly stiffness: Float64Array;
}

export function createRecords(
  count: number,
  stiffness: Float64Array = new Float64Array(TRIANGLE * count),
): SectionRecords {
  return { strains: new Float64Array(6 * count), forces: new Float64Array(6 * count), stiffness };
}

/** Asks a grid's section for its stiffness, and steps the section forces, where a cursor stands. */
export class SectionUpdate {
  readonly cursor: Cursor;
  private readonly matrix = ndarray(new Float64Array(36), [6, 6]);
  private readonly mean = new Float64Array(36);

  constructor(grid: MaterialGrid) {
    this.cursor = new Cursor(grid);
  }

  private stiffnessFor(metric: Metric): Float64Array {
    const { cursor, matrix } = this;
    try {
      const result = cursor.grid.patch.section.stiffness(metric, matrix, cursor);
      if (result !== matrix) {
        for (let k = 0; k < 36; k++) matrix.data[k] = result.get((k / 6) | 0, k % 6);
      }
    } catch (cause) {
      throw cause instanceof KlShellError && cause.code === 'SELF_OVERLAP' ? cursor.locate(cause) : cause;
    }
    return matrix.data;
  }

  /** Returns D, as 36 numbers that hold until the next call. */
  recordStiffness(metric: Metric, { stiffness }: SectionRecords): Float64Array {
    const d = this.stiffnessFor(metric);
    const area = metric.data[At.Area];
    for (let row = 0, at = TRIANGLE * this.cursor.point; row < 6; row++) {
      for (let column = row; column < 6; column++) stiffness[at++] = area * d[6 * row + column];
    }
    return d;
  }

  /** One step of the trapezoidal rule, f̂ = f̂ₙ + ½ (D̂ₙ + D̂) Δe, which is reversible and of second order. */
  advance(from: SectionRecords, to: SectionRecords): void {
    const { cursor } = this;
    cursor.deform();
    if (!(cursor.metric.data[At.Area] > 0)) throw cursor.locate(collapsed());
    writeStrains(cursor, to.strains, 6 * cursor.point);
    if (to.stiffness !== from.stiffness) this.recordStiffness(cursor.metric, to);
    this.addIncrement(from, to);
  }

  /** The strains and forces of the linear theory. Both records share the undeformed stiffness. */
  advanceLinearly(unloaded: SectionRecords, to: SectionRecords): void {
    writeLinearStrains(this.cursor, to.strains, 6 * this.cursor.point);
    this.addIncrement(unloaded, to);
  }

  private addIncrement(from: SectionRecords, to: SectionRecords): void {
    const { mean } = this;
    const at = 6 * this.cursor.point;
    writeMeanStiffness(from, to, this.cursor.point, mean);
    const e0 = to.strains[at] - from.strains[at];
    const e1 = to.strains[at + 1] - from.strains[at + 1];
    const e2 = to.strains[at + 2] - from.strains[at + 2];
    const e3 = to.strains[at + 3] - from.strains[at + 3];
    const e4 = to.strains[at + 4] - from.strains[at + 4];
    const e5 = to.strains[at + 5] - from.strains[at + 5];
    for (let row = 0, k = 0; row < 6; row++, k += 6) {
      const increment =
        mean[k] * e0 +
        mean[k + 1] * e1 +
        mean[k + 2] * e2 +
        mean[k + 3] * e3 +
        mean[k + 4] * e4 +
        mean[k + 5] * e5;
      to.forces[at + row] = from.forces[at + row] + increment;
    }
  }
}

function collapsed(): KlShellError {
  return new KlShellError('DEGENERATE_GEOMETRY', 'The deformed surface has no tangent plane.');
}

/** ½ (D̂ₙ + D̂) at a point, as a full 6 × 6 matrix. */
export function writeMeanStiffness(
  from: SectionRecords,
  to: SectionRecords,
  point: number,
  out: Float64Array,
): void {
  const before = from.stiffness;
  const after = to.stiffness;
  for (let row = 0, at = TRIANGLE * point; row < 6; row++) {
    for (let column = row; column < 6; column++, at++) {
      out[6 * row + column] = out[6 * column + row] = 0.5 * (before[at] + after[at]);
    }
  }
}

/** The records of the linear theory for a displacement. */
export function linearRecords(
  grid: MaterialGrid,
  unloaded: SectionRecords,
  displacements: Float64Array,
): SectionRecords {
  const records = createRecords(grid.count, unloaded.stiffness);
  const update = new SectionUpdate(grid);
  update.cursor.walk(displacements, () => update.advanceLinearly(unloaded, records));
  return records;
}
