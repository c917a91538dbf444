import { Arc } from './arc.js';
import { controlConstraint } from './constraints.js';
import { correct } from './corrector.js';
import { productOf, spanOf } from './cursor.js';
import type { Cursor, Station } from './cursor.js';
import { combine, lengthOf, subtract, unit } from './path-vector.js';
import type { InnerProduct, PathVector } from './path-vector.js';
import { StepFailure } from './run.js';
import type { Run, Work } from './run.js';
import type { Constraint, ConvergenceTest } from './strategy.js';

/** A station at some fraction of a step. */
export interface Sample<State> {
  readonly fraction: number;
  readonly station: Station<State>;
}

/** A sample this share of the step's length away from its guess is on another branch. */
const LARGEST_DEVIATION = 0.2;

/** The piece of path that a converged step has passed, on which more points can be found. */
export class Segment<State> {
  readonly arc: Arc;
  readonly product: InnerProduct;
  readonly first: Sample<State>;
  readonly last: Sample<State>;
  /** The path's extent at the step's start, as an arc length. */
  readonly spanBefore: number;
  private readonly cursor: Cursor<State>;

  constructor(
    readonly run: Run<State>,
    start: Cursor<State>,
    readonly end: Cursor<State>,
  ) {
    this.cursor = { ...start, extent: end.extent };
    this.product = productOf(end.extent);
    this.arc = new Arc(start.station, end.station, this.product);
    this.spanBefore = spanOf(start.extent);
    this.first = { fraction: 0, station: start.station };
    this.last = { fraction: 1, station: end.station };
  }

  /** The point between two samples on the plane, normal to the chord, at this fraction. */
  *sampleAt(fraction: number, low: Sample<State>, high: Sample<State>): Work<Sample<State>> {
    const { product, arc } = this;
    const { convergence } = this.run.settings.strategy;
    // Beside a bifurcation, corrections are rounding noise along the mode: a small residual must do.
    const test: ConvergenceTest = (history, tolerance) => {
      const { residual, forceScale, roundingResidual } = history[history.length - 1];
      const allowed = Math.max(Math.min(tolerance, 1e-9) * forceScale, roundingResidual);
      return residual <= allowed || convergence(history, tolerance);
    };
    const onPlane: Constraint = ({ residualSolution, loadSolution }) =>
      -product(arc.chord, residualSolution) / product(arc.chord, loadSolution);
    return { fraction, station: yield* this.solve(this.guessAt(fraction, low, high), onPlane, test) };
  }

  /** The point with this load factor, between two samples between which the load only rises or falls. */
  *sampleAtLoad(
    loadFactor: number,
    fraction: number,
    low: Sample<State>,
    high: Sample<State>,
  ): Work<Sample<State>> {
    const guess = { ...this.guessAt(fraction, low, high), loadFactor };
    const { convergence } = this.run.settings.strategy;
    return { fraction, station: yield* this.solve(guess, controlConstraint('load'), convergence) };
  }

  /** The load factor of `guessAt`. */
  loadFactorAt(fraction: number, low: Sample<State>, high: Sample<State>): number {
    const share = (fraction - low.fraction) / (high.fraction - low.fraction);
    const offset = (sample: Sample<State>): number =>
      sample.station.loadFactor - this.arc.loadFactorAt(sample.fraction);
    return this.arc.loadFactorAt(fraction) + (1 - share) * offset(low) + share * offset(high);
  }

  /** The cubic, shifted to pass through both samples. Their tangents are not used: they may be noise. */
  private guessAt(fraction: number, low: Sample<State>, high: Sample<State>): PathVector {
    const share = (fraction - low.fraction) / (high.fraction - low.fraction);
    const offset = (sample: Sample<State>): PathVector =>
      subtract(sample.station, this.arc.at(sample.fraction));
    return combine([1, this.arc.at(fraction)], [1 - share, offset(low)], [share, offset(high)]);
  }

  private *solve(
    guess: PathVector,
    constraint: Constraint,
    convergence: ConvergenceTest,
  ): Work<Station<State>> {
    const { run, cursor, product, arc } = this;
    const from = { ...cursor.station, tangent: unit(cursor.station.tangent, product) };
    const { point, state } = yield* correct(run, cursor, {
      step: { from, length: arc.length, dot: product },
      guess,
      constraint,
      parts: { convergence, tangentUpdate: 'adaptive', lineSearch: false, iterationsPerStep: 40 },
    });
    if (lengthOf(subtract(point, guess), product) > LARGEST_DEVIATION * arc.length) {
      throw new StepFailure('the step leaves its branch');
    }
    return run.createStation(state, point, { extent: cursor.extent, forward: arc.chord, product });
  }
}
