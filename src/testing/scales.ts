// What the identities measure their errors against, so that a residual has no unit and does not change with the
// lengths of the parameters.
import { type Vector3, cross, dot, norm, scale, subtract, add, vectorAt } from '../internal/vector3.js';
import { At } from '../metric/layout.js';
import { type Metric, metricData } from '../metric/metric.js';

export const INDICES = [0, 1] as const;

/** A point's derivatives and sizes, taken from the derivatives alone. */
export interface Scales {
  /** r,α */
  readonly tangent: readonly Vector3[];
  /** r,αβ */
  second(alpha: number, beta: number): Vector3;
  /** g_3,α, by differentiating the unit cross product, with no use of the curvature. */
  normalSlope(alpha: number): Vector3;
  /** |r,α| */
  readonly length: readonly number[];
  /** The largest |r,αβ| / (|r,α| |r,β|), which sets the rounding of curvatures and Christoffel symbols. */
  readonly bend: number;
  /** 1 / sin² of the angle between the tangents, by which raising an index magnifies rounding. */
  readonly skew: number;
}

export function scalesOf(metric: Metric): Scales {
  const data = metricData(metric);
  const tangent = [vectorAt(data, At.R1), vectorAt(data, At.R2)];
  const second = (alpha: number, beta: number): Vector3 =>
    vectorAt(data, At.R11 + 3 * (alpha === beta ? alpha : 2));
  const length = tangent.map(norm);
  const product = cross(tangent[0], tangent[1]);
  const area = norm(product);
  return {
    tangent,
    second,
    length,
    bend: largestOverPairs((alpha, beta) => norm(second(alpha, beta)) / (length[alpha] * length[beta])),
    skew: ((length[0] * length[1]) / area) ** 2,
    normalSlope(alpha) {
      const slope = add(cross(second(0, alpha), tangent[1]), cross(tangent[0], second(1, alpha)));
      return scale(subtract(slope, scale(product, dot(product, slope) / area ** 2)), 1 / area);
    },
  };
}

/** The largest size over both values of two indices. A NaN comes through. */
export function largestOverPairs(entry: (alpha: number, beta: number) => number): number {
  return Math.max(...INDICES.flatMap((alpha) => INDICES.map((beta) => Math.abs(entry(alpha, beta)))));
}

/** The sum over a repeated index. */
export function contract(term: (mu: number) => number): number {
  return term(0) + term(1);
}

/** An error over its scale: 0 if there is no error, and infinite, so that it fails any bound, if it is NaN. */
export function scaled(error: number, size: number): number {
  const residual = error === 0 ? 0 : Math.abs(error) / size;
  return Number.isNaN(residual) ? Infinity : residual;
}
