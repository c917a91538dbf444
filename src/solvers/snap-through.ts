import { KlShellError } from '../internal/errors.js';
import type { ErrorCode } from '../internal/errors.js';
import { stopsAhead } from './aim.js';
import { spanOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { CURED_BY_A_CUT, Run } from './run.js';
import type { Work } from './run.js';
import { LoadLimit, takeStep } from './stepper.js';
import type { TakenStep } from './stepper.js';
import { modifiedRiks } from './strategies.js';

/** A snap lands this share of the load's range beyond the limit load, so that an equal peak is no way on. */
const MARGIN = 1e-3;
/** Shares of the path's extent at the limit point. */
const FIRST_LENGTH = 0.01;
const FARTHEST = 1000;
const MOST_STEPS = 500;
const DEAD_ENDS: readonly ErrorCode[] = ['NO_CONVERGENCE', ...CURED_BY_A_CUT];

/** Takes a step. Where load control meets a limit point, the step is a snap to the far side, if there is one. */
export function* stepOrSnap<State>(
  run: Run<State>,
  cursor: Cursor<State>,
  switching: boolean,
): Work<TakenStep<State>> {
  try {
    const { end, inner } = yield* takeStep(run, cursor, switching);
    return { end: { ...end, snapped: false }, inner };
  } catch (error) {
    const landing = error instanceof LoadLimit ? yield* regainLoad(run, cursor) : undefined;
    if (!landing) throw error;
    return { end: { ...landing, step: cursor.step + 1 }, inner: [] };
  }
}

/** Follows the path from a limit point, by arc length, to where it first carries a little more load. */
function* regainLoad<State>(run: Run<State>, limit: Cursor<State>): Work<Cursor<State> | undefined> {
  const { problem, settings, system, spent } = run;
  const { loadFactor, tangent } = limit.station;
  const sense = Math.sign(tangent.loadFactor);
  const [until] = [
    loadFactor + sense * MARGIN * limit.extent.loadFactor,
    ...stopsAhead(settings, limit).map(({ value }) => value),
    ...settings.loadFactors,
  ]
    .filter((level) => sense * (level - loadFactor) > 0)
    .sort((a, b) => sense * (a - b));
  const strategy = modifiedRiks({ convergence: settings.strategy.convergence });
  const detour = new Run(
    problem,
    { ...settings, strategy, until, loadFactors: [], criticalPoints: false },
    system,
    spent,
  );

  const span = spanOf(limit.extent);
  let cursor: Cursor<State> = { ...limit, length: FIRST_LENGTH * span, snapped: false };
  try {
    for (let steps = 0; steps < MOST_STEPS && spanOf(cursor.extent) < FARTHEST * span; steps++) {
      const { end, inner } = yield* takeStep(detour, cursor, false);
      const station = [...inner, end].find(({ station }) => station.loadFactor === until)?.station;
      if (station) return { ...end, station, previous: undefined };
      // A path that only flattens, and never turns back, is no snap.
      cursor = { ...end, snapped: end.snapped || sense * end.station.tangent.loadFactor < 0 };
    }
  } catch (error) {
    if (!(error instanceof KlShellError && DEAD_ENDS.includes(error.code))) throw error;
  }
  return undefined;
}
