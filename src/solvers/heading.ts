import { stopsAhead } from './aim.js';
import { productOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { readControl } from './gauge.js';
import type { Settings } from './options.js';
import type { CriticalPoint } from './path-point.js';
import { add, combine, unit } from './path-vector.js';
import type { PathVector } from './path-vector.js';

/** A control within this share of a value has that value. */
const ROUNDING = 1e-12;

/** Turns the cursor round if it leads away from the goal. An arc-length path does so only at its start. */
export function towardGoal<State>(settings: Settings<State>, cursor: Cursor<State>): Cursor<State> {
  const { station } = cursor;
  const { control, values } = settings.strategy;
  const [goal] = stopsAhead(settings, cursor);
  if (!goal || (cursor.step > 0 && control !== 'load' && !values)) return cursor;
  const remaining = goal.value - readControl(goal.control, station);
  const isAway = remaining * readControl(goal.control, station.tangent) < 0;
  return isAway ? redirect(cursor, combine([-1, station.tangent])) : cursor;
}

/** Points the cursor along the mode, less its part along the old branch, which a normal plane then misses. */
export function ontoBranch<State>(
  cursor: Cursor<State>,
  { mode }: CriticalPoint,
  branch: number | ArrayLike<number>,
): Cursor<State> {
  const product = productOf(cursor.extent);
  const displacements = typeof branch === 'number' ? mode.map((x) => branch * x) : Float64Array.from(branch);
  const wanted = { displacements, loadFactor: 0 };
  const old = unit(cursor.station.tangent, product);
  return { ...redirect(cursor, add(wanted, old, -product(wanted, old))), length: 0, visited: 0 };
}

function redirect<State>(cursor: Cursor<State>, tangent: PathVector): Cursor<State> {
  return { ...cursor, station: { ...cursor.station, tangent }, previous: undefined };
}

/** Whether the cursor is at the next of the strategy's values already. */
export function isAtNextValue<State>(settings: Settings<State>, cursor: Cursor<State>): boolean {
  const [{ control, value }] = stopsAhead(settings, cursor);
  return Math.abs(readControl(control, cursor.station) - value) <= ROUNDING * Math.abs(value);
}

/** Whether the cursor lies where the strategy's values say, so that they can be the list it was made with. */
export function fitsValues<State>(
  { strategy }: Settings<State>,
  { visited, station }: Cursor<State>,
): boolean {
  const { control, values } = strategy;
  if (control === undefined || !values) return true;
  if (visited > values.length) return false;
  const value = readControl(control, station);
  const [last = 0, next = last] = [values[visited - 1], values[visited]];
  const slack = ROUNDING * (Math.abs(last) + Math.abs(next));
  return value >= Math.min(last, next) - slack && value <= Math.max(last, next) + slack;
}
