export { breakpoints, grevillePoints } from './knots.js';

/** Which of the two spans that meet at a knot is meant: the one below it, or the one above. */
export type Side = 'left' | 'right';

export const SIDES: readonly Side[] = ['left', 'right'];

/**
 * The index of the knot that starts the span of `t`: always a non-empty span of the domain, so at the
 * domain's ends the side does not count. Functions `span − degree` to `span` are not zero on it.
 */
export function findSpan(knots: ArrayLike<number>, degree: number, t: number, side: Side = 'right'): number {
  let low = degree;
  let high = knots.length - 1 - degree;
  // Most knots are uniform, and a right guess spares the search its mispredicted branches.
  const guess = (low + ((t - knots[low]) / (knots[high] - knots[low])) * (high - low)) | 0;
  if (guess >= low && guess < high && knots[guess] < t && t < knots[guess + 1]) return guess;
  const at = t < knots[low] ? knots[low] : t > knots[high] ? knots[high] : t;
  const takeAbove = at === knots[low] || (side === 'right' && at < knots[high]);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] < at || (takeAbove && knots[middle] === at)) low = middle;
    else high = middle;
  }
  return low;
}

/** One step of the Cox-de Boor recurrence, in place: from the values of `degree − 1` to those of `degree`. */
export function raiseValues(
  knots: ArrayLike<number>,
  degree: number,
  span: number,
  t: number,
  out: Float64Array,
  offset: number,
): void {
  let carried = 0;
  for (let i = 0; i < degree; i++) {
    const low = knots[span + i + 1 - degree];
    const value = out[offset + i];
    const passed = value * ((t - low) / (knots[span + i + 1] - low));
    out[offset + i] = carried + (value - passed);
    carried = passed;
  }
  out[offset + degree] = carried;
}

/** Writes the k-th derivative of function `span − degree + i` to `out[offset + k (degree + 1) + i]`. */
export function writeBasisDerivatives(
  knots: ArrayLike<number>,
  degree: number,
  span: number,
  t: number,
  order: number,
  out: Float64Array,
  offset = 0,
): void {
  const width = degree + 1;
  const highest = Math.min(order, degree);
  out[offset] = 1;
  for (let step = 1; step <= degree; step++) {
    // The k-th derivatives are the values of degree − k, differenced in each of the last k steps.
    for (let k = width - step; k <= highest; k++) {
      const row = offset + k * width;
      const source = k === width - step ? offset : row;
      let carried = 0;
      for (let i = 0; i < step; i++) {
        const slope = (step * out[source + i]) / (knots[span + i + 1] - knots[span + i + 1 - step]);
        out[row + i] = carried - slope;
        carried = slope;
      }
      out[row + step] = carried;
    }
    raiseValues(knots, step, span, t, out, offset);
  }
  for (let i = (highest + 1) * width; i < (order + 1) * width; i++) out[offset + i] = 0;
}
