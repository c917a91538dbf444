import { checkOptions, checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import type { StepControl } from './strategy.js';

/** The options of {@link curvatureStepControl}. */
export interface CurvatureStepOptions {
  /** The angle through which a step should turn, in radians, up to 1. 0.25 by default. */
  readonly turn?: number;
  /** The largest change of the load factor in one step. No limit by default. */
  readonly maxLoadStep?: number;
}

const LARGEST_GROWTH = 16;
/** A step that takes more effort is near the edge of Newton's reach. A tangent counts 1, and an iteration ¼. */
const DESIRED_EFFORT = 7.5;

/**
 * Sizes steps so that each turns through the same angle, and rejects one that turns twice as far. It also
 * shortens the step after one that converged with difficulty.
 *
 * @throws `InputError` if an option is unknown or out of range.
 */
export function curvatureStepControl(options: CurvatureStepOptions = {}): StepControl {
  checkOptions(options, 'options', ['turn', 'maxLoadStep']);
  const { turn: desiredTurn = 0.25, maxLoadStep = Infinity } = options;
  if (checkPositive(desiredTurn, 'options.turn') > 1) {
    throw new InputError('options.turn', 'an angle of at most 1 radian', desiredTurn);
  }
  if (maxLoadStep !== Infinity) checkPositive(maxLoadStep, 'options.maxLoadStep');
  return ({ increment, turn, iterations, factorizations }) => {
    const loadRoom = maxLoadStep / Math.abs(increment.loadFactor);
    const factor = Math.min(desiredTurn / turn, 0.95 * loadRoom, LARGEST_GROWTH);
    if (turn > 2 * desiredTurn || loadRoom < 1) return { accept: false, factor };
    const ease = DESIRED_EFFORT / (factorizations + iterations / 4);
    return { accept: true, factor: Math.min(factor, Math.max(0.5, ease * ease)) };
  };
}
