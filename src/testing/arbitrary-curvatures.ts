import fc, { type Arbitrary } from 'fast-check';
import { checkChoice, checkFinite, checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { decimal } from './numbers.js';

/** The shape of a surface at a point. An elliptic point has two unequal curvatures of one sign. */
export type CurvatureKind = 'flat' | 'cylindrical' | 'spherical' | 'elliptic' | 'saddle';

/** How a generated metric is curved. */
export interface CurvatureOptions {
  /** By default, every kind that can have the curviness. */
  readonly kind?: CurvatureKind;
  /** The paper's Kh = |k1 + k2| h, met to rounding. By default it is free. */
  readonly curviness?: number;
  /** The greatest max |k| h, below 2. The default is 1.9. */
  readonly curvatureLimit?: number;
}

/** A kind, and the principal curvatures times the thickness. */
export interface Curvatures {
  readonly kind: CurvatureKind;
  readonly larger: number;
  readonly smaller: number;
}

const KINDS: readonly CurvatureKind[] = ['flat', 'cylindrical', 'spherical', 'elliptic', 'saddle'];

/** A number strictly between 0 and 1: mostly a decimal, and at times very near an end, where formulas cancel. */
function arbitraryFraction(): Arbitrary<number> {
  const tiny = fc.integer({ min: 2, max: 12 }).map((power) => Number(`1e-${power}`));
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: decimal(-0.499, 0.499).map((offset) => Number((0.5 + offset).toFixed(3))), weight: 4 },
    { arbitrary: tiny, weight: 1 },
    { arbitrary: tiny.map((gap) => 1 - gap), weight: 1 },
  );
}

function canHave(kind: CurvatureKind, curviness: number, limit: number): boolean {
  if (kind === 'flat') return curviness === 0;
  if (kind === 'saddle') return curviness < limit;
  if (kind === 'elliptic') return curviness > 0 && curviness < 2 * limit;
  return curviness > 0 && curviness <= (kind === 'spherical' ? 2 : 1) * limit;
}

export function arbitraryCurvatures(options: CurvatureOptions): Arbitrary<Curvatures> {
  const { curviness, curvatureLimit: limit = 1.9 } = options;
  if (checkPositive(limit, 'options.curvatureLimit') >= 2) {
    throw new InputError('options.curvatureLimit', 'a number below 2', limit);
  }
  let kinds = options.kind === undefined ? KINDS : [checkChoice(options.kind, 'options.kind', KINDS)];
  if (curviness !== undefined) {
    checkFinite(curviness, 'options.curviness');
    kinds = kinds.filter((kind) => curviness >= 0 && canHave(kind, curviness, limit));
    if (kinds.length === 0) {
      const expected = `a curviness that a ${options.kind ?? 'regular'} point with max |k| h ≤ ${limit} can have`;
      throw new InputError('options.curviness', expected, curviness);
    }
  }
  const size = fc.oneof(
    { withCrossShrink: true },
    { arbitrary: arbitraryFraction(), weight: 9 },
    { arbitrary: fc.constant(1), weight: 1 },
  );
  return fc
    .tuple(fc.nat(kinds.length - 1), size, arbitraryFraction(), fc.boolean())
    .map(([index, part, fraction, flipped]) => {
      const kind = kinds[index];
      const [larger, smaller] =
        curviness === undefined || curviness === 0
          ? freeCurvatures(kind, part * limit, curviness === 0 ? 1 : fraction)
          : curvaturesWithSum(kind, curviness, limit, fraction);
      return flipped ? { kind, larger: 0 - larger, smaller: 0 - smaller } : { kind, larger, smaller };
    });
}

function freeCurvatures(kind: CurvatureKind, size: number, ratio: number): number[] {
  const larger = kind === 'flat' ? 0 : size;
  return [larger, larger * { flat: 0, cylindrical: 0, spherical: 1, elliptic: ratio, saddle: -ratio }[kind]];
}

function curvaturesWithSum(kind: CurvatureKind, sum: number, limit: number, fraction: number): number[] {
  if (kind === 'spherical') return [sum / 2, sum / 2];
  if (kind === 'cylindrical') return [sum, 0];
  const [least, greatest] = kind === 'saddle' ? [sum, limit] : [sum / 2, Math.min(sum, limit)];
  const larger = least + fraction * (greatest - least);
  return [larger, sum - larger];
}
