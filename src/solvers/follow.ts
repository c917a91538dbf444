import { InputError, KlShellError } from '../internal/errors.js';
import { createPoint, placeOf } from './cursor.js';
import type { Cursor, Place } from './cursor.js';
import { fitsValues, isAtNextValue, ontoBranch, towardGoal } from './heading.js';
import { findInnerPoints } from './inner-points.js';
import { PathError } from './path-point.js';
import type { PathPoint } from './path-point.js';
import type { Problem } from './problem.js';
import { Run, StepFailure } from './run.js';
import type { Work } from './run.js';
import { Segment } from './segment.js';
import { stepOrSnap } from './snap-through.js';
import { startCursor } from './start.js';
import type { TakenStep } from './stepper.js';
import { modifiedRiks } from './strategies.js';

/** Yields each point of a path, and `undefined` after each iteration. */
export type Progress<State> = Generator<PathPoint<State> | undefined, void, void>;

/** The same, with the steps between a strategy's values too. */
type Findings<State, Result = void> = Generator<
  { point: PathPoint<State>; isHidden?: boolean } | undefined,
  Result,
  void
>;

/** What happened in hidden steps, which the next point reports. */
type Unreported = Pick<Cursor<unknown>, 'iterations' | 'snapped'>;
const NOTHING: Unreported = { iterations: 0, snapped: false };

/** The path of a run. Whatever ends it early becomes a `PathError` with the points so far. */
export function* follow<State>(run: Run<State>): Progress<State> {
  const { until } = run.settings;
  const points: PathPoint<State>[] = [];
  let hidden: PathPoint<State>[] = [];
  try {
    for (const found of findPoints(run)) {
      if (!found) {
        yield;
      } else if (found.isHidden) {
        hidden = [found.point];
      } else {
        const { point } = found;
        hidden = [];
        points.push(point);
        yield point;
        if (typeof until === 'function' ? until(point) : point.loadFactor === until) return;
        run.checkSignal();
      }
    }
  } catch (error) {
    throw explain(error, [...points, ...hidden]);
  }
}

function explain<State>(error: unknown, points: PathPoint<State>[]): unknown {
  const last = points.at(-1);
  const what = `The path ${last ? `stopped at load factor ${Number(last.loadFactor.toPrecision(7))}` : 'could not start'}`;
  if (error instanceof StepFailure) {
    return new PathError('NO_CONVERGENCE', `${what}, because ${error.message}.`, points);
  }
  if (!(error instanceof KlShellError) || error instanceof PathError) return error;
  if (error instanceof InputError && points.length < 2) return error;
  return new PathError(error.code, `${what}. ${error.message}`, points, { cause: error.cause ?? error });
}

function* findPoints<State>(run: Run<State>): Findings<State> {
  const { problem, settings, spent } = run;
  const { strategy, from, branch, maxSteps } = settings;
  const { values } = strategy;
  run.checkSignal();
  let cursor: Cursor<State>;
  let carried = NOTHING;
  if (from) {
    yield { point: from };
    [cursor, carried] = yield* resume(run, from);
  } else {
    cursor = yield* startCursor(run, problem.preload && (yield* applyPreload(run, problem.preload)));
    yield { point: createPoint(placeAt(run, cursor)) };
  }
  // The start is yielded once, even if it is also the first value.
  if (values && cursor.visited === 0 && isAtNextValue(settings, cursor)) cursor = { ...cursor, visited: 1 };

  for (let steps = 0; !values || cursor.visited < values.length;) {
    if (values && isAtNextValue(settings, cursor)) {
      cursor = { ...cursor, visited: cursor.visited + 1, ...carried };
      carried = NOTHING;
      yield { point: createPoint(placeAt(run, cursor)) };
      continue;
    }
    if (steps >= maxSteps) throw new KlShellError('STEP_LIMIT', `It took all of maxSteps, ${maxSteps}.`);
    const switching = steps++ === 0 && branch !== undefined;
    const start = switching ? cursor : towardGoal(settings, cursor);
    const before = spent.iterations;
    const { end, inner } = yield* stepOrSnap(run, start, switching);
    const reported = inner.reduce((sum, { iterations }) => sum + iterations, 0);
    const iterations = carried.iterations + spent.iterations - before - reported;
    cursor = { ...end, iterations, snapped: carried.snapped || end.snapped };
    carried = yield* pointsOfStep(run, start, { end: cursor, inner });
  }
}

/** Returns what no yielded point has reported. */
function* pointsOfStep<State>(
  run: Run<State>,
  start: Cursor<State>,
  { end, inner }: TakenStep<State>,
): Findings<State, Unreported> {
  const { strategy, until, loadFactors } = run.settings;
  for (const { station, iterations, fraction, critical } of inner) {
    const cursor = { ...end, station, iterations, previous: undefined, visited: start.visited };
    end = { ...end, snapped: false };
    yield { point: createPoint({ ...placeAt(run, cursor), within: { start, end, fraction } }, critical) };
  }
  const { loadFactor } = end.station;
  const isWanted = end.visited > start.visited || loadFactor === until || loadFactors.includes(loadFactor);
  const isHidden = strategy.values !== undefined && !isWanted;
  yield { point: createPoint(placeAt(run, end)), isHidden };
  return isHidden ? { iterations: end.iterations, snapped: end.snapped } : NOTHING;
}

function placeAt<State>({ problem, settings }: Run<State>, cursor: Cursor<State>): Place<State> {
  return { problem, strategyName: settings.strategy.name, cursor };
}

/** Takes up a path at one of its points. If that lies within a step, the rest of the step comes first. */
function* resume<State>(
  run: Run<State>,
  from: PathPoint<State>,
): Findings<State, [cursor: Cursor<State>, carried: Unreported]> {
  const { settings } = run;
  const { cursor, within, strategyName } = placeOf(from, 'options.from');
  if (from.critical && settings.branch !== undefined) {
    return [ontoBranch(cursor, from.critical, settings.branch), NOTHING];
  }
  const isSamePath =
    strategyName === settings.strategy.name &&
    [cursor, within?.end ?? cursor].every((at) => fitsValues(settings, at));
  if (!isSamePath) return [{ ...cursor, length: 0, visited: 0 }, NOTHING];
  if (!within || towardGoal(settings, cursor) !== cursor) return [cursor, NOTHING];
  const { start, end, fraction } = within;
  const inner = yield* findInnerPoints(new Segment(run, start, end));
  const rest = inner.filter((point) => point.fraction > fraction);
  return [end, yield* pointsOfStep(run, start, { end, inner: rest })];
}

/** Traces the constant loads to their full value, by arc length as they may snap. */
function* applyPreload<State>(run: Run<State>, preload: Problem<State>): Work<PathPoint<State> | undefined> {
  const settings = {
    ...run.settings,
    strategy: modifiedRiks(),
    until: 1,
    loadFactors: [],
    criticalPoints: false,
  };
  let last: PathPoint<State> | undefined;
  try {
    for (const point of follow(new Run(preload, settings, run.system, run.spent))) {
      last = point ?? last;
      yield;
    }
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    const message = `The constant loads could not be applied; the points are on their path. ${error.message}`;
    throw new PathError(error.code, message, error.points, { cause: error.cause });
  }
  return last;
}
