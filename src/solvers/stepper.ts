import { InputError, KlShellError } from '../internal/errors.js';
import { aim, distanceTo, stopsAhead } from './aim.js';
import type { Stop } from './aim.js';
import { normalPlaneConstraint } from './constraints.js';
import { correct } from './corrector.js';
import { productOf, spanOf, widen } from './cursor.js';
import type { Cursor } from './cursor.js';
import { firstBranchLength, firstLength } from './first-step.js';
import { readControl } from './gauge.js';
import { checkForHiddenSnap } from './hidden-snaps.js';
import { findInnerPoints } from './inner-points.js';
import type { InnerPoint } from './inner-points.js';
import { angleBetween, lengthOf, subtract } from './path-vector.js';
import type { PathVector } from './path-vector.js';
import { asStepFailure, StepFailure } from './run.js';
import type { Run, Work } from './run.js';
import { Segment } from './segment.js';

export interface TakenStep<State> {
  readonly end: Cursor<State>;
  readonly inner: readonly InnerPoint<State>[];
}

interface Try<State> {
  readonly end: Cursor<State>;
  /** The growth that the step control allows. */
  readonly factor: number;
  readonly stop?: Stop;
}

/** Shares of the path's extent. Below the first a sharp turn is a corner; below the second a path gives up. */
const CORNER = 1e-6;
const SHORTEST = 1e-9;
const MOST_CUTS = 40;
/** A first step that could be this much longer is taken again, longer. */
const WORTH_REPEATING = 2;
const TURNS_BACK = 'the controlled value turns back';
const USE_ARC_LENGTH = 'Use an arc-length strategy, such as modifiedRiks().';
/** The load's share of the unit tangent below which a failure is put down to a limit point. */
const FLAT = 0.01;

/** Load control can go no further along the path. */
export class LoadLimit extends KlShellError {}

/** Takes one step, cutting it until it converges and can be trusted. */
export function* takeStep<State>(
  run: Run<State>,
  cursor: Cursor<State>,
  switching: boolean,
): Work<TakenStep<State>> {
  const stops = switching ? [] : stopsAhead(run.settings, cursor);
  const nearestStop = Math.min(...stops.map((stop) => distanceTo(stop, cursor)));
  const span = spanOf(cursor.extent);
  let { length } = cursor;
  let isSearching = length === 0;
  if (switching) length = firstBranchLength(run, cursor);
  else if (length === 0 && run.settings.strategy.values && nearestStop < Infinity) length = Infinity;
  else if (length === 0 || (length === Infinity && nearestStop === Infinity)) {
    length = firstLength(run, cursor, nearestStop);
  }

  let shorter: Try<State> | undefined;
  for (let cuts = 0, repeats = 0; ;) {
    try {
      const tried = shorter && !isSearching ? shorter : yield* tryStep(run, cursor, stops, length, switching);
      const isQuiet = switching || tried.end.station.negativePivots === cursor.station.negativePivots;
      if (isSearching && isQuiet && tried.factor >= WORTH_REPEATING && !tried.stop && repeats++ < 12) {
        shorter = tried;
        length *= tried.factor;
        continue;
      }
      if (tried === shorter) shorter = undefined;
      run.problem.checkState?.(tried.end.station.state);
      const inner = switching ? [] : yield* findInnerPoints(new Segment(run, cursor, tried.end));
      // What had to be cut should not grow at once.
      const next = tried.end.length / (cuts > 0 && !tried.stop ? Math.max(1, tried.factor) : 1);
      return { end: { ...tried.end, length: next }, inner };
    } catch (error) {
      const failure = asStepFailure(error);
      isSearching = false;
      length = Math.min(length, nearestStop) * failure.factor;
      const shortest = (failure.message === TURNS_BACK ? 1e-4 : SHORTEST) * span;
      if (++cuts > MOST_CUTS || length < shortest) throw giveUp(run, cursor, failure);
    }
  }
}

function* tryStep<State>(
  run: Run<State>,
  cursor: Cursor<State>,
  stops: readonly Stop[],
  length: number,
  switching: boolean,
): Work<Try<State>> {
  const { strategy } = run.settings;
  const { station: start } = cursor;
  const { stop, ...task } = aim(strategy, cursor, stops, length);
  const { point, state, iterations, factorizations } = yield* correct(
    run,
    cursor,
    switching
      ? { ...task, constraint: normalPlaneConstraint(), parts: { tangentUpdate: 'iteration' } }
      : task,
  );
  const increment = subtract(point, start);
  if (!(task.step.dot(increment, start.tangent) > 0)) throw new StepFailure('the step goes backward');
  const { extent: before } = cursor;
  const station = run.createStation(state, point, {
    extent: before,
    forward: increment,
    product: task.step.dot,
  });
  const extent = widen(cursor, station);
  const product = productOf(extent);
  const angles = [start.tangent, station.tangent].map((tangent) => angleBetween(tangent, increment, product));
  // A branch may leave its bifurcation at any angle to the mode.
  const turn = 2 * (switching ? angles[1] : Math.max(...angles));
  const chord = lengthOf(increment, product);
  const span = spanOf(extent);
  const verdict = strategy.stepControl({ increment, share: chord / span, turn, iterations, factorizations });
  if (!(verdict?.factor > 0)) {
    throw new InputError('options.strategy.stepControl', 'a verdict with a positive factor', verdict);
  }

  const isCorner = chord < CORNER * span;
  if (!switching) checkControl(run, cursor, station, stops, stop);
  if (!isCorner && !verdict.accept) {
    throw new StepFailure('the step control rejects it', Math.min(Math.max(verdict.factor, 0.1), 0.7));
  }
  if (switching && !isCorner) checkFallsShort(run, cursor, station);
  if (!switching && Math.abs(station.negativePivots - start.negativePivots) > 2 && chord > 0.02 * span) {
    throw new StepFailure('the step passes many critical points', 0.3);
  }

  const factor = isCorner ? Math.max(verdict.factor, 1) : verdict.factor;
  const grown = Math.min(chord * Math.min(factor, 2), span);
  const { displacements, loadFactor, tangent } = start;
  const end: Cursor<State> = {
    ...cursor,
    station,
    previous: switching ? undefined : { displacements, loadFactor, tangent },
    extent,
    // A step that a stop has shortened says little about the next.
    length: stop?.isScheduled ? Math.max(length, chord * factor) : grown,
    step: cursor.step + 1,
    visited: cursor.visited + (stop?.isScheduled ? 1 : 0),
  };
  if (!isCorner && !switching) yield* checkForHiddenSnap(new Segment(run, cursor, end));
  return { end, factor, stop };
}

/** Under load or displacement control, the controlled value must move one way, and not pass its next stop. */
function checkControl<State>(
  run: Run<State>,
  { station: start }: Cursor<State>,
  end: Cursor<State>['station'],
  stops: readonly Stop[],
  reached?: Stop,
): void {
  const { control } = run.settings.strategy;
  if (control === undefined) return;
  if (readControl(control, start.tangent) * readControl(control, end.tangent) < 0) {
    throw new StepFailure(TURNS_BACK);
  }
  const stop = stops.find(({ isScheduled }) => isScheduled);
  if (!stop || stop === reached) return;
  if ((stop.value - readControl(control, start)) * (stop.value - readControl(control, end)) <= 0) {
    throw new StepFailure('the step passes its value', 0.7);
  }
}

/** The first step on a new branch is not searched for inner points, so it must stop short of any. */
function checkFallsShort<State>({ settings }: Run<State>, cursor: Cursor<State>, end: PathVector): void {
  const levels = settings.loadFactors.map((value) => ({ control: 'load' as const, value }));
  for (const { control, value } of [...stopsAhead(settings, cursor), ...levels]) {
    if ((value - readControl(control, cursor.station)) * (value - readControl(control, end)) < 0) {
      throw new StepFailure('the step passes a wanted point', 0.25);
    }
  }
}

function giveUp<State>(run: Run<State>, { station, extent }: Cursor<State>, failure: StepFailure): Error {
  const { control, name } = run.settings.strategy;
  const { cause } = failure;
  const loadRate = extent.loadWeight / lengthOf(station.tangent, productOf(extent));
  const code = cause?.code ?? 'NO_CONVERGENCE';
  if (control === 'load' && (failure.message === TURNS_BACK || loadRate < FLAT)) {
    const message = `This is a limit point of the load, and ${name} found no equilibrium beyond it.`;
    return new LoadLimit(code, `${message} ${USE_ARC_LENGTH}`, { cause });
  }
  const message =
    failure.message === TURNS_BACK
      ? `This is a snap-back of the controlled value, which ${name} cannot pass. ${USE_ARC_LENGTH}`
      : `The step was cut to nothing and ${name} still failed, because ${failure.message}.`;
  return new KlShellError(code, message, { cause });
}
