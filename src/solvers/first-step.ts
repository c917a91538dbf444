import { norm } from './arrays.js';
import { productOf, spanOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { add, lengthOf, unit } from './path-vector.js';
import { asStepFailure } from './run.js';
import type { Run } from './run.js';

/** The relative error of the linear solution at which a first step is surely safe. */
const SAFE_NONLINEARITY = 0.05;
/** An error this small is rounding. */
const LINEAR = 1e-9;
const DECADES = 24;

/**
 * A length over which the problem is still nearly linear, up to `longest`. It takes residuals and solves,
 * but no new tangent.
 */
export function firstLength<State>(run: Run<State>, cursor: Cursor<State>, longest: number): number {
  const { station, extent } = cursor;
  const product = productOf(extent);
  const direction = unit(station.tangent, product);
  const errorAt = guarded((length) => {
    const { residual } = run.evaluate(station.state, add(station, direction, length));
    return norm(run.system.solve(residual)) / length;
  });
  run.factorAt(station, extent);
  const unitLoad = lengthOf(station.tangent, product) / Math.abs(station.tangent.loadFactor);
  return lengthWithError(errorAt, longest < Infinity ? longest : unitLoad, longest);
}

/** The same along a critical mode, where the tangent is singular and the residual must serve. */
export function firstBranchLength<State>(run: Run<State>, { station, extent }: Cursor<State>): number {
  const direction = unit(station.tangent, productOf(extent));
  if (extent.force === 0) return SAFE_NONLINEARITY * spanOf(extent);
  const errorAt = guarded(
    (length) => norm(run.evaluate(station.state, add(station, direction, length)).residual) / extent.force,
  );
  return lengthWithError(errorAt, spanOf(extent), Infinity);
}

function guarded(errorAt: (length: number) => number): (length: number) => number {
  return (length) => {
    try {
      return errorAt(length);
    } catch (error) {
      asStepFailure(error);
      return Infinity;
    }
  };
}

/** The shortest length at which the error reaches `SAFE_NONLINEARITY`, or `start` if it never does. */
function lengthWithError(errorAt: (length: number) => number, start: number, longest: number): number {
  // A small error alone proves nothing: a path can come back to its first tangent after a snap. So go
  // down until the error also falls as a smooth function's does.
  let low = start;
  let lowError = errorAt(low);
  let high = Infinity;
  let highError = Infinity;
  let [safe, safeError] = [low, lowError];
  for (let decade = 0, falls = 0; decade < DECADES && falls < 2; decade++) {
    const error = errorAt(low / 10);
    if (lowError > SAFE_NONLINEARITY) {
      [high, highError, safe, safeError] = [low, lowError, low / 10, error];
    }
    falls = lowError <= SAFE_NONLINEARITY && error <= Math.max(lowError / 5, 1e3 * LINEAR) ? falls + 1 : 0;
    // An error that grows as the step shrinks, and was never large, is rounding in the forces.
    if (decade >= 3 && error > lowError && error < SAFE_NONLINEARITY && safeError < 1e3 * LINEAR) break;
    [low, lowError] = [low / 10, error];
  }
  if (safeError > SAFE_NONLINEARITY) return start;
  for (let decade = 0; high === Infinity; decade++) {
    if (safe >= longest || decade === DECADES / 2) return start;
    const error = errorAt(10 * safe);
    if (error > SAFE_NONLINEARITY) [high, highError] = [10 * safe, error];
    else [safe, safeError] = [10 * safe, error];
  }
  // The error is nearly a power of the length, so interpolate their logarithms.
  for (let i = 0; i < 3; i++) {
    const power = Math.log(SAFE_NONLINEARITY / safeError) / Math.log(highError / safeError);
    const length = safe * (high / safe) ** (power > 0 && power < 1 ? power : 0.5);
    const error = errorAt(length);
    if (Math.abs(error / SAFE_NONLINEARITY - 1) < 0.01) return length;
    if (error > SAFE_NONLINEARITY) [high, highError] = [length, error];
    else [safe, safeError] = [length, error];
  }
  return SAFE_NONLINEARITY ** 2 < safeError * highError ? safe : Math.sqrt(safe * high);
}
