import { norm } from './arrays.js';
import { controlConstraint } from './constraints.js';
import { correct } from './corrector.js';
import type { Cursor } from './cursor.js';
import type { PathPoint } from './path-point.js';
import { weightedProduct } from './path-vector.js';
import type { Run, Work } from './run.js';

/** The cursor at load factor 0: at the end of the constant loads' path, or else at the initial state. */
export function* startCursor<State>(run: Run<State>, preloaded?: PathPoint<State>): Work<Cursor<State>> {
  if (preloaded) return cursorAt(run, preloaded.state, preloaded.displacements);
  const { initialState, pattern } = run.problem;
  const cursor = cursorAt(run, initialState, new Float64Array(pattern.size));
  const { station } = cursor;
  const { residual, forceScale } = run.evaluate(initialState, station);
  if (norm(residual) <= run.settings.tolerance * forceScale) return cursor;
  // The problem has forces of its own at no displacement.
  const { point, state } = yield* correct(run, cursor, {
    step: { from: station, length: Infinity, dot: weightedProduct(1) },
    guess: station,
    constraint: controlConstraint('load'),
    parts: { tangentUpdate: 'iteration', iterationsPerStep: 50 },
  });
  return cursorAt(run, state, point.displacements);
}

function cursorAt<State>(run: Run<State>, state: State, displacements: Float64Array): Cursor<State> {
  const station = run.createStation(state, { displacements, loadFactor: 0 });
  const loadWeight = norm(station.tangent.displacements) || 1;
  return {
    station,
    origin: displacements,
    extent: { displacement: 0, loadFactor: 0, force: station.forceScale, loadWeight },
    length: 0,
    step: 0,
    visited: 0,
    iterations: run.spent.iterations,
    snapped: false,
  };
}
