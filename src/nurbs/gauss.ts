import { checkLimited } from './limits.js';

/** A quadrature rule on [−1, 1]. */
export interface GaussRule {
  /** The abscissae, in ascending order. */
  readonly points: Float64Array;
  /** Their weights, which sum to 2. */
  readonly weights: Float64Array;
}

const MAX_POINTS = 1000;

/** Newton's method gains rounding accuracy from the asymptotic estimate of a root in five steps or fewer. */
const NEWTON_STEPS = 6;

/**
 * The Gauss-Legendre rule with `count` points, which is exact up to degree `2 count − 1`.
 * @throws {@link InputError} unless `count` is an integer from 1 to 1000.
 */
export function gaussRule(count: number): GaussRule {
  checkLimited(count, 'count', 1, MAX_POINTS);
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; 2 * i < count; i++) {
    let x = Math.sin((Math.PI * (count - 1 - 2 * i)) / (2 * count + 1));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    points[i] = -x;
    points[count - 1 - i] = x;
    weights[i] = weights[count - 1 - i] = 2 / ((1 - x) * (1 + x) * legendre(count, x)[1] ** 2);
  }
  return { points, weights };
}

function legendre(degree: number, x: number): [value: number, slope: number] {
  let previous = 1;
  let value = x;
  for (let n = 2; n <= degree; n++) {
    const next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
    previous = value;
    value = next;
  }
  return [value, (degree * (previous - x * value)) / ((1 - x) * (1 + x))];
}
