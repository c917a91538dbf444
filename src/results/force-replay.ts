import { KlShellError } from '../internal/errors.js';
import type { MaterialGrid } from '../shell/assembly/material-grid.js';
import { createRecords, type SectionRecords, SectionUpdate } from '../shell/assembly/section-records.js';
import { type Configuration, stepsTo } from '../shell/state.js';
import type { Structure } from '../shell/structure.js';

/**
 * Finds the section forces on any grid by taking the solver's own steps there, so that at a Gauss point they
 * are the solver's. It goes on from the last state asked for, so a whole path costs one pass.
 */
export class ForceReplay {
  private readonly update: SectionUpdate;
  private readonly unloaded: SectionRecords;
  private current: SectionRecords;
  private spare: SectionRecords;
  private reached?: Configuration;

  /** @param regular - For each point of the grid, whether it has a metric. The others are left out. */
  constructor(
    { updated, zeros }: Structure,
    grid: MaterialGrid,
    private readonly regular: Uint8Array,
  ) {
    const update = (this.update = new SectionUpdate(grid));
    const unloaded = (this.unloaded = createRecords(grid.count));
    this.walk(zeros, () => update.recordStiffness(update.cursor.reference, unloaded));
    [this.current, this.spare] = [0, 1].map(() =>
      createRecords(grid.count, updated ? undefined : unloaded.stiffness),
    );
  }

  /** f̂, six for each point. The array holds until the next call. */
  forcesAt(last: Configuration): Float64Array {
    const { update, unloaded } = this;
    const steps = stepsTo(last, (step) => step === this.reached);
    for (const step of steps) {
      const from = step.previous ? this.current : unloaded;
      const to = this.spare;
      if (step.kind === 'nonlinear') {
        this.walk(step.displacements, () => update.advance(from, to));
      } else {
        const linear = { ...to, stiffness: unloaded.stiffness };
        this.walk(step.displacements, () => update.advanceLinearly(unloaded, linear));
      }
      [this.current, this.spare, this.reached] = [to, this.current, step];
    }
    return this.current.forces;
  }

  private walk(displacements: Float64Array, visit: () => void): void {
    const { cursor } = this.update;
    try {
      cursor.walk(displacements, () => {
        if (this.regular[cursor.point]) visit();
      });
    } catch (cause) {
      if (!(cause instanceof KlShellError && cause.code === 'SELF_OVERLAP')) throw cause;
      throw new KlShellError(cause.code, `${cause.message} ${WITHOUT_THICKNESS}`, { cause });
    }
  }
}

export const WITHOUT_THICKNESS =
  "Forces and stresses do not exist there. To sample or export the rest, ask for fields: ['displacement', 'curviness'].";
