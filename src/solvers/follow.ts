import { KlShellError } from '../internal/errors.js';
import { stopsAhead } from './aim.js';
import { norm } from './arrays.js';
import { controlConstraint } from './constraints.js';
import { correct } from './corrector.js';
import { createPoint, placeOf, productOf } from './cursor.js';
import type { Cursor, Place } from './cursor.js';
import { readControl } from './gauge.js';
import { findInnerPoints } from './inner-points.js';
import { PathError } from './path-point.js';
import type { PathPoint } from './path-point.js';
import { add, combine, unit, weightedProduct } from './path-vector.js';
import type { PathVector } from './path-vector.js';
import { Run, StepFailure } from './run.js';
import type { Work } from './run.js';
import { Segment } from './segment.js';
import { takeStep } from './stepper.js';
import type { TakenStep } from './stepper.js';
import { modifiedRiks } from './strategies.js';

/** Yields each point of a path, and `undefined` after each iteration. */
export type Progress<State> = Generator<PathPoint<State> | undefined, void, void>;

/** The path of a run. Whatever ends it early becomes a `PathError` with the points so far. */
export function* follow<State>(run: Run<State>): Progress<State> {
  const { until } = run.settings;
  const points: PathPoint<State>[] = [];
  let hidden: PathPoint<State> | undefined;
  try {
    for (const found of findPoints(run)) {
      if (!found) {
        yield;
      } else if (found.isHidden) {
        hidden = found.point;
      } else {
        const { point } = found;
        hidden = undefined;
        points.push(point);
        yield point;
        if (typeof until === 'function' ? until(point) : point.loadFactor === until) return;
        run.checkSignal();
      }
    }
  } catch (error) {
    if (error instanceof PathError || !(error instanceof KlShellError || error instanceof StepFailure)) {
      throw error;
    }
    if (error.name === 'InputError') throw error;
    if (hidden) points.push(hidden);
    const last = points.at(-1);
    const where = last
      ? `stopped at load factor ${Number(last.loadFactor.toPrecision(7))}`
      : 'could not start';
    const isFailure = error instanceof StepFailure;
    const message = `The path ${where}${isFailure ? `, because ${error.message}.` : `. ${error.message}`}`;
    throw new PathError(isFailure ? 'NO_CONVERGENCE' : error.code, message, points, { cause: error.cause });
  }
}

type Found<State> = { point: PathPoint<State>; isHidden?: boolean } | undefined;

function* findPoints<State>(run: Run<State>): Generator<Found<State>, void, void> {
  const { problem, settings } = run;
  const { strategy, from, branch, maxSteps, until, loadFactors } = settings;
  const { values } = strategy;
  const placeAt = (cursor: Cursor<State>): Place<State> => ({ problem, strategyName: strategy.name, cursor });

  function* pointsOf(start: Cursor<State>, { end, inner }: TakenStep<State>): Generator<Found<State>> {
    for (const { station, iterations, fraction, critical } of inner) {
      const cursor = { ...end, station, iterations, previous: undefined, visited: start.visited };
      yield { point: createPoint({ ...placeAt(cursor), within: { start, end, fraction } }, critical) };
    }
    const { loadFactor } = end.station;
    const isWanted = end.visited > start.visited || loadFactor === until || loadFactors.includes(loadFactor);
    yield { point: createPoint(placeAt(end)), isHidden: values && !isWanted };
  }

  run.checkSignal();
  let cursor = from ? placeOf(from, 'options.from').cursor : yield* startCursor(run);
  yield { point: from ?? createPoint(placeAt(cursor)) };
  if (from) {
    const { within, strategyName } = placeOf(from, 'options.from');
    if (branch !== undefined) {
      cursor = ontoBranch(cursor, from, branch);
    } else if (strategyName !== strategy.name) {
      cursor = { ...cursor, length: 0, visited: 0 };
    } else if (within && !wouldTurn(run, within.start)) {
      const { start, end, fraction } = within;
      const inner = yield* findInnerPoints(new Segment(run, start, end));
      yield* pointsOf(start, { end, inner: inner.filter((point) => point.fraction > fraction) });
      cursor = end;
    }
    cursor = { ...cursor, visited: resumedVisits(run, cursor) };
  }

  let counted = run.spent.iterations;
  for (let steps = 0; !values || cursor.visited < values.length; steps++) {
    const switching = branch !== undefined && steps === 0;
    if (values && isAtValue(run, cursor)) {
      // The start is yielded once, even if it is also the first value.
      cursor = { ...cursor, visited: cursor.visited + 1, iterations: 0 };
      if (steps > 0) yield { point: createPoint(placeAt(cursor)) };
      continue;
    }
    if (steps >= maxSteps) throw new KlShellError('STEP_LIMIT', `It took all of maxSteps, ${maxSteps}.`);
    if (!switching && wouldTurn(run, cursor)) cursor = turned(cursor);
    const { end, inner } = yield* takeStep(run, cursor, switching);
    counted += inner.reduce((sum, { iterations }) => sum + iterations, 0);
    const start = cursor;
    cursor = { ...end, iterations: run.spent.iterations - counted };
    if (!values || end.visited > start.visited) counted = run.spent.iterations;
    yield* pointsOf(start, { end: cursor, inner });
  }
}

/** The point at load factor 0: the initial state, or the end of the path of the constant loads. */
function* startCursor<State>(run: Run<State>): Work<Cursor<State>> {
  const { problem } = run;
  let start: PathVector & { state: State } = {
    displacements: new Float64Array(problem.pattern.size),
    loadFactor: 0,
    state: problem.initialState,
  };
  if (problem.preload) start = { ...(yield* applyPreload(run, problem.preload)), loadFactor: 0 };
  const cursorAt = (state: State, point: PathVector): Cursor<State> => {
    const station = run.createStation(state, point);
    const loadWeight = norm(station.tangent.displacements) || 1;
    const extent = { displacement: 0, loadFactor: 0, force: station.forceScale, loadWeight };
    const { iterations } = run.spent;
    return { station, origin: point.displacements, extent, length: 0, step: 0, visited: 0, iterations };
  };
  const cursor = cursorAt(start.state, start);
  if (problem.preload || norm(run.evaluate(start.state, start).residual) === 0) return cursor;
  // The problem has forces of its own at no displacement.
  const { point, state } = yield* correct(run, cursor, {
    step: { from: cursor.station, length: Infinity, dot: weightedProduct(1) },
    guess: start,
    constraint: controlConstraint('load'),
    parts: { tangentUpdate: 'iteration', iterationsPerStep: 50 },
  });
  return cursorAt(state, point);
}

function* applyPreload<State>(run: Run<State>, preload: Run<State>['problem']): Work<PathPoint<State>> {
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
  return last as PathPoint<State>;
}

/** Whether the tangent leads away from the goal. An arc-length path chooses its sense only at the start. */
function wouldTurn<State>({ settings }: Run<State>, cursor: Cursor<State>): boolean {
  const { station } = cursor;
  const { control, values } = settings.strategy;
  if (cursor.step > 0 && control !== 'load' && !values) return false;
  const [goal] = stopsAhead(settings, cursor);
  if (!goal) return false;
  return (goal.value - readControl(goal.control, station)) * readControl(goal.control, station.tangent) < 0;
}

function turned<State>(cursor: Cursor<State>): Cursor<State> {
  const { station } = cursor;
  return { ...cursor, station: { ...station, tangent: combine([-1, station.tangent]) }, previous: undefined };
}

function isAtValue<State>({ settings }: Run<State>, cursor: Cursor<State>): boolean {
  const [{ control, value }] = stopsAhead(settings, cursor);
  return Math.abs(readControl(control, cursor.station) - value) <= 1e-13 * Math.abs(value);
}

/** A resumed path goes on in the strategy's values if they can be the same list, and else starts on them. */
function resumedVisits<State>({ settings }: Run<State>, { visited, station }: Cursor<State>): number {
  const { control, values } = settings.strategy;
  if (control === undefined || !values || visited === 0 || visited > values.length) return 0;
  const value = readControl(control, station);
  const [last, next = last] = [values[visited - 1], values[visited]];
  const slack = 1e-12 * Math.abs(last);
  return value >= Math.min(last, next) - slack && value <= Math.max(last, next) + slack ? visited : 0;
}

/** Points the cursor along the mode, less its part along the old branch, which a normal plane then misses. */
function ontoBranch<State>(
  cursor: Cursor<State>,
  { critical }: PathPoint<State>,
  branch: number | ArrayLike<number>,
): Cursor<State> {
  const product = productOf(cursor.extent);
  const displacements =
    typeof branch === 'number'
      ? (critical?.mode as Float64Array).map((entry) => branch * entry)
      : Float64Array.from(branch);
  const mode = { displacements, loadFactor: 0 };
  const old = unit(cursor.station.tangent, product);
  const tangent = add(mode, old, -product(mode, old));
  return { ...cursor, station: { ...cursor.station, tangent }, previous: undefined, length: 0, visited: 0 };
}
