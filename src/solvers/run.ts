import { KlShellError } from '../internal/errors.js';
import type { ErrorCode } from '../internal/errors.js';
import { norm } from './arrays.js';
import type { Extent, Station } from './cursor.js';
import type { IterationReport, Settings } from './options.js';
import { combine } from './path-vector.js';
import type { InnerProduct, PathVector } from './path-vector.js';
import type { Evaluation, Problem } from './problem.js';
import { TangentSystem } from './tangent-system.js';

/** Work that pauses after each iteration, so that an asynchronous caller can let a page repaint. */
export type Work<Result> = Generator<undefined, Result, void>;

/** A try at a step has failed, and a shorter one may do. The message completes "because …". */
export class StepFailure extends Error {
  constructor(
    reason: string,
    /** The share of its length at which to try again. */
    readonly factor = 0.5,
    override readonly cause?: KlShellError,
  ) {
    super(reason);
  }
}

export const CURED_BY_A_CUT: readonly ErrorCode[] = [
  'SELF_OVERLAP',
  'DEGENERATE_GEOMETRY',
  'SINGULAR_MATRIX',
];

/** Rethrows any error that a shorter step would not cure. */
export function asStepFailure(error: unknown): StepFailure {
  if (error instanceof StepFailure) return error;
  if (!(error instanceof KlShellError && CURED_BY_A_CUT.includes(error.code))) throw error;
  return new StepFailure(`of this: ${error.message.replace(/\.$/, '')}`, 0.5, error);
}

/** The working parts of one call of `tracePath`. */
export class Run<State> {
  /** The station whose tangent the system holds, if it is one's. */
  private factored?: Station<State>;

  constructor(
    readonly problem: Problem<State>,
    readonly settings: Settings<State>,
    readonly system = new TangentSystem(problem.pattern, settings.linearSolver),
    readonly spent = { iterations: 0 },
  ) {}

  checkSignal(): void {
    const { signal } = this.settings;
    if (signal?.aborted) throw new KlShellError('ABORTED', 'It was aborted.', { cause: signal.reason });
  }

  beginIteration(): void {
    this.checkSignal();
    const { maxIterations } = this.settings;
    if (this.spent.iterations >= maxIterations) {
      throw new KlShellError('ITERATION_LIMIT', `It used all of maxIterations, ${maxIterations}.`);
    }
  }

  endIteration(report: IterationReport): void {
    this.spent.iterations++;
    this.settings.onIteration?.(report);
  }

  evaluate(from: State, { displacements, loadFactor }: PathVector): Evaluation<State> {
    const evaluation = this.problem.evaluate(from, displacements, loadFactor);
    if (!Number.isFinite(norm(evaluation.residual) + evaluation.forceScale)) {
      throw new StepFailure('the forces are not finite', 0.25);
    }
    return evaluation;
  }

  /** Factors a tangent, and returns its solution for the reference load (eq. 99). */
  factor(evaluation: Evaluation<State>, extent?: Extent): PathVector {
    this.factored = undefined;
    const stiffnessScale = extent && (extent.displacement > 0 ? extent.force / extent.displacement : 0);
    this.system.factor(evaluation, stiffnessScale);
    return this.loadSolution(evaluation);
  }

  loadSolution(evaluation: Evaluation<State>): PathVector {
    const displacements = this.system.solve(evaluation.load());
    if (!Number.isFinite(norm(displacements))) throw new StepFailure('the tangent is singular or not finite');
    return { displacements, loadFactor: 1 };
  }

  /** Makes the system hold the tangent of a station. */
  factorAt(station: Station<State>, extent: Extent): void {
    if (this.factored === station) return;
    this.factor(this.evaluate(station.state, station), extent);
    this.factored = station;
  }

  /**
   * Completes a converged point with its pivots and tangent, which points along `forward` (eq. 101).
   * A step of no length from the point's own state gives the exact tangent of a problem with history.
   */
  createStation(
    state: State,
    point: PathVector,
    path?: { extent: Extent; forward: PathVector; product: InnerProduct },
  ): Station<State> {
    const evaluation = this.evaluate(state, point);
    const rising = this.factor(evaluation, path?.extent);
    this.factored = {
      displacements: point.displacements,
      loadFactor: point.loadFactor,
      state,
      tangent: path && path.product(rising, path.forward) < 0 ? combine([-1, rising]) : rising,
      negativePivots: this.system.negativePivots,
      forceScale: evaluation.forceScale,
    };
    return this.factored;
  }
}
