import { type Configuration, stepsTo } from '../state.js';
import { addInternalForces } from './internal-forces.js';
import type { GaussGrid } from './material-grid.js';
import { createRecords, type SectionRecords } from './section-records.js';

/** The sections of all patches in one configuration, and the nodal forces that they add up to. */
export interface Sections {
  readonly records: readonly SectionRecords[];
  readonly forces: Float64Array;
}

interface Slot extends Sections {
  /** What the slot holds: the step from `from` to these very displacements. */
  from?: Configuration;
  displacements?: Float64Array;
}

/** How many states keep their section forces, so that several paths can be stepped in turn. */
const REMEMBERED_STATES = 8;

/**
 * Gives the sections at both ends of a step. It is a cache: states hold no section forces, so those of a
 * state that is not at hand are found by repeating the steps that led to it, with the same result.
 */
export class History {
  private readonly unloaded: Sections;
  private origin?: Slot;
  private trial?: Slot;
  private readonly remembered = new Map<Configuration, Float64Array[]>();

  /** @param updated - Whether the stiffness follows the deformed metric. Without that, no history counts. */
  constructor(
    private readonly grids: readonly GaussGrid[],
    unloaded: readonly SectionRecords[],
    private readonly freedomCount: number,
    private readonly updated: boolean,
  ) {
    this.unloaded = { records: unloaded, forces: new Float64Array(freedomCount) };
  }

  /** The result holds until the next call. No `from` means the undeformed shell. */
  step(from: Configuration | undefined, displacements: Float64Array): { start: Sections; end: Sections } {
    const start = this.sectionsAt(from);
    if (displacements === from?.displacements) return { start, end: start };
    if (!holds(this.trial, from, displacements)) this.advance(start, from, displacements);
    return { start, end: this.trial as Slot };
  }

  private sectionsAt(state: Configuration | undefined): Sections {
    if (!state) return this.unloaded;
    const atHand = (step: Configuration): boolean => holds(this.origin, step.previous, step.displacements);
    if (atHand(state)) return this.origin as Slot;

    if (!holds(this.trial, state.previous, state.displacements)) {
      const steps = stepsTo(state, (step) => atHand(step) || this.remembered.has(step));
      const base = steps.length > 0 ? steps[0].previous : state;
      if (base && !atHand(base)) this.recall(base);
      for (const { previous, displacements } of steps) {
        this.advance(previous ? (this.origin as Slot) : this.unloaded, previous, displacements);
        this.accept();
      }
    } else {
      this.accept();
    }
    this.remember(state);
    return this.origin as Slot;
  }

  private advance(
    start: Sections,
    from: Configuration | undefined,
    displacements: Float64Array,
    given?: Float64Array[],
  ): void {
    const trial = (this.trial ??= this.createSlot());
    trial.displacements = undefined;
    trial.forces.fill(0);
    this.grids.forEach((grid, patch) =>
      addInternalForces(
        grid,
        start.records[patch],
        trial.records[patch],
        displacements,
        trial.forces,
        given?.[patch],
      ),
    );
    trial.from = from;
    trial.displacements = displacements;
  }

  private accept(): void {
    [this.origin, this.trial] = [this.trial, this.origin];
  }

  private recall(state: Configuration): void {
    this.advance(this.unloaded, state.previous, state.displacements, this.remembered.get(state));
    this.accept();
  }

  private remember(state: Configuration): void {
    if (this.remembered.has(state)) return;
    // A path needs its last two states only; failing such a state, the oldest makes room.
    const full = this.remembered.size >= REMEMBERED_STATES;
    const replaced = state.previous?.previous;
    const old =
      replaced && this.remembered.has(replaced)
        ? replaced
        : full
          ? [...this.remembered.keys()][0]
          : undefined;
    const arrays =
      (old && this.remembered.get(old)) ?? this.grids.map(({ count }) => new Float64Array(6 * count));
    if (old) this.remembered.delete(old);
    (this.origin as Slot).records.forEach(({ forces }, patch) => arrays[patch].set(forces));
    this.remembered.set(state, arrays);
  }

  private createSlot(): Slot {
    const records = this.grids.map(({ count }, patch) =>
      createRecords(count, this.updated ? undefined : this.unloaded.records[patch].stiffness),
    );
    return { records, forces: new Float64Array(this.freedomCount) };
  }
}

function holds(
  slot: Slot | undefined,
  from: Configuration | undefined,
  displacements: Float64Array,
): boolean {
  return slot !== undefined && slot.displacements === displacements && slot.from === from;
}
