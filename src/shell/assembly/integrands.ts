import { Denominator } from '../mesh/sweep.js';
import { Cursor, type GaussGrid, weightAt } from './material-grid.js';
import { DIAGONAL_LANES } from './node-matrix.js';
import { type SectionRecords, writeMeanStiffness } from './section-records.js';
import type { Integrand } from './sum-factorisation.js';
import { writeTangentBlocks } from './tangent-blocks.js';
import type { ActiveTerm } from './term.js';

/** The tangent of a patch at the end of a step: eq. 96 with the step's mean stiffness, and spread terms. */
export class TangentIntegrand implements Integrand {
  private readonly cursors: Cursor[];
  private readonly stiffness = new Float64Array(36);
  private readonly terms: readonly ActiveTerm[];

  /** @param from - The start of the step. Without it, only the geometric stiffness is left. */
  constructor(
    private readonly grid: GaussGrid,
    private readonly from: SectionRecords | undefined,
    private readonly to: SectionRecords,
    private readonly displacements: Float64Array,
    terms: readonly ActiveTerm[],
  ) {
    this.cursors = Array.from({ length: grid.u.pointsPerElement }, () => new Cursor(grid));
    this.terms = terms.filter(([term]) => term.patch === grid.patch.index);
  }

  startLine(lane: number, i: number): void {
    this.cursors[lane].startLine(i, this.displacements);
  }

  write(lane: number, j: number, heap: Float64Array, base: number, offsets: Int32Array): void {
    const { grid, from, to, stiffness, terms } = this;
    const cursor = this.cursors[lane];
    cursor.moveTo(j);
    cursor.deform();
    const { point } = cursor;
    if (from) writeMeanStiffness(from, to, point, stiffness);
    writeTangentBlocks(
      cursor.metric.data,
      stiffness,
      to.forces,
      6 * point,
      grid.denominators,
      Denominator.Length * point,
      weightAt(grid, cursor),
      heap,
      base,
      offsets,
    );
    for (let k = 0; k < terms.length; k++) terms[k][0].addBlocks?.(cursor, terms[k][1], heap, base, offsets);
  }
}

/** The consistent mass, from the mass that each Gauss point stands for. */
export function massIntegrand(grid: GaussGrid, masses: Float64Array): Integrand {
  const firstPoints: number[] = [];
  return {
    startLine(lane, i) {
      firstPoints[lane] = i * grid.v.parameters.length;
    },
    write(lane, j, heap, base, offsets) {
      const point = firstPoints[lane] + j;
      const mass = masses[point] * grid.denominators[Denominator.Length * point + Denominator.Inverse] ** 2;
      for (const diagonal of DIAGONAL_LANES) heap[base + offsets[0] + diagonal] = mass;
    },
  };
}
