// Arbitraries are made of integers, so that a counterexample has few digits and shrinks to zeros and ones.
import fc, { type Arbitrary } from 'fast-check';
import { checkInteger, checkList } from '../internal/checks.js';
import { InputError, isList } from '../internal/errors.js';

/** One integer, or the least and the greatest to draw from. */
export type IntegerRange = number | readonly [least: number, greatest: number];

/** A number of three decimals, which shrinks toward 0. */
export function decimal(least: number, greatest: number): Arbitrary<number> {
  const [min, max] = [Math.ceil(1000 * least), Math.floor(1000 * greatest)];
  return fc.integer({ min, max }).map((thousandths) => thousandths / 1000);
}

/** A list of decimals within ±1. */
export function decimals(length: number): Arbitrary<number[]> {
  return fc.array(decimal(-1, 1), { minLength: length, maxLength: length });
}

export function checkRange(
  range: IntegerRange,
  field: string,
  least: number,
  most: number,
): { min: number; max: number } {
  const ends = isList(range) ? checkList(range, field, 2) : [range, range];
  const [min, max] = Array.from(ends, (end) => checkInteger(end, field, least, most));
  if (min > max) throw new InputError(field, 'the least and then the greatest value', range);
  return { min, max };
}

/** Makes fast-check print a value as the given code. */
export function printedAs<Value extends object>(value: Value, code: () => string): Value {
  return Object.defineProperty(value, fc.toStringMethod, { value: code });
}
