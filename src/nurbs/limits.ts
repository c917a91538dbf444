import { checkInteger } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';

/** The highest degree of a curve, or of a surface in either direction. */
export const MAX_DEGREE = 16;

/** The most control points that one curve or surface may have. */
export const MAX_CONTROL_POINTS = 1_000_000;

/** The highest order of a derivative. */
export const MAX_DERIVATIVE_ORDER = 32;

/** A bound on coordinates, weights, knot ranges and their reciprocals, so that products of them stay finite. */
export const LARGEST = 1e50;

export function isCoordinate(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) <= LARGEST;
}

/** Whether a value will do for a weight, or for the length of a knot range. */
export function isMagnitude(value: unknown): boolean {
  return typeof value === 'number' && value >= 1 / LARGEST && value <= LARGEST;
}

export const MAGNITUDE = 'a positive number from 1e-50 to 1e50';

/** An integer from `least`. One above `most` is well formed but too large, and has a code of its own. */
export function checkLimited(value: unknown, field: string, least: number, most: number): number {
  const integer = checkInteger(value, field, least);
  if (integer > most) throw new InputError(field, `at most ${most}`, value, { code: 'LIMIT_EXCEEDED' });
  return integer;
}

export function checkDegree(value: unknown, field: string): number {
  return checkLimited(value, field, 1, MAX_DEGREE);
}

export function checkPointCount(count: number, field: string): void {
  if (count <= MAX_CONTROL_POINTS) return;
  throw new InputError(field, `at most ${MAX_CONTROL_POINTS} control points in all`, count, {
    code: 'LIMIT_EXCEEDED',
  });
}
