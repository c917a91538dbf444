import ndarray, { type NdArray } from 'ndarray';
import { checkChoice, checkList, checkOptions } from '../internal/checks.js';
import { findSpan, type Side, SIDES, writeBasisDerivatives } from './basis.js';
import {
  type Breakpoint,
  breakpoints as distinctKnots,
  checkKnots,
  checkParameter,
  knotDomain,
} from './knots.js';
import { checkDegree, checkLimited, MAX_DERIVATIVE_ORDER } from './limits.js';

/** Options of {@link bsplineBasis}. */
export interface BsplineBasisOptions {
  /** The highest derivative wanted; 0 by default. */
  readonly order?: number;
  /** The span to use at an inner knot, where derivatives may jump; `'right'` by default. */
  readonly side?: Side;
}

/** The B-splines of one span. */
export interface BsplineBasis {
  /** The index of the first of these degree + 1 functions. All others are zero. */
  readonly first: number;
  /** Their values. */
  readonly values: Float64Array;
  /** (order + 1) × (degree + 1). Row k holds the k-th derivatives, so row 0 holds the values. */
  readonly derivatives: NdArray<Float64Array>;
}

/**
 * The B-splines that are not zero at `t`, with their derivatives to any order.
 * @throws {@link InputError} for an invalid degree or knot vector, or `t` outside the domain (`OUT_OF_DOMAIN`).
 */
export function bsplineBasis(
  knots: ArrayLike<number>,
  degree: number,
  t: number,
  options: BsplineBasisOptions = {},
): BsplineBasis {
  checkOptions(options, 'options', ['order', 'side']);
  const checked = checkBasis(knots, degree);
  const width = degree + 1;
  const order = checkLimited(options.order ?? 0, 'options.order', 0, MAX_DERIVATIVE_ORDER);
  const side = checkChoice(options.side ?? 'right', 'options.side', SIDES);
  const at = checkParameter(t, 't', knotDomain(checked, degree));
  const span = findSpan(checked, degree, at, side);
  const data = new Float64Array((order + 1) * width);
  writeBasisDerivatives(checked, degree, span, at, order, data);
  return {
    first: span - degree,
    values: data.slice(0, width),
    derivatives: ndarray(data, [order + 1, width]),
  };
}

/**
 * The distinct knots of the domain, its ends included, in ascending order. An element lies between each two.
 * @throws {@link InputError} for an invalid degree or knot vector.
 */
export function breakpoints(knots: ArrayLike<number>, degree: number): Breakpoint[] {
  return distinctKnots(checkBasis(knots, degree), degree);
}

function checkBasis(knots: unknown, degree: number): Float64Array {
  const width = checkDegree(degree, 'degree') + 1;
  return checkKnots(knots, 'knots', degree, Math.max(checkList(knots, 'knots').length - width, width));
}
