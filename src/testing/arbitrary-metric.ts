import fc, { type Arbitrary } from 'fast-check';
import ndarray from 'ndarray';
import { checkOptions, checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { type Vector3, add, scale, vectorAt } from '../internal/vector3.js';
import { largestCurvature } from '../metric/flat-metric.js';
import { type Metric, midsurfaceMetric } from '../metric/metric.js';
import { type CurvatureKind, type CurvatureOptions, arbitraryCurvatures } from './arbitrary-curvatures.js';
import { arbitraryRigidMotion, rotate } from './arbitrary-motion.js';
import { decimal, decimals, printedAs } from './numbers.js';

/** The options of {@link arbitraryMetric}. */
export interface MetricOptions extends CurvatureOptions {
  /** By default it is drawn from 0.001 to 12.7, and shrinks to 1. */
  readonly thickness?: number;
}

/** The options of {@link arbitraryDeformedMetric}. */
export interface DeformedMetricOptions extends MetricOptions {
  /** The size of the strains, of the rotation, and of the change of k h. It is at most 0.1, and 0.001 by default. */
  readonly strain?: number;
}

/** A point of a shell. */
export interface MetricSample {
  /** The shape of the surface there. */
  readonly kind: CurvatureKind;
  /** The thickness h. */
  readonly thickness: number;
  /** The k1 ≥ k2 from which the metric was made. */
  readonly principalCurvatures: readonly [k1: number, k2: number];
  /** The metric. A counterexample prints it as the code that makes it. */
  readonly metric: Metric;
}

/** A point of a shell, before and after a deformation. */
export interface DeformedMetricSample extends MetricSample {
  /** The deformed metric. It too has max |k| h below 2. */
  readonly deformed: Metric;
}

/** The map from new parameters to old ones: (∂θ¹/∂ξ¹, ∂θ¹/∂ξ², ∂θ²/∂ξ¹, ∂θ²/∂ξ²). */
export type Jacobian = readonly [number, number, number, number];

const KEYS = ['kind', 'curviness', 'curvatureLimit', 'thickness'];
const MOST_STRAIN = 0.1;

/** The five derivatives of a surface, after a linear change of its parameters. */
export function changeParameters(rows: readonly Vector3[], [a, b, c, d]: Jacobian): Vector3[] {
  const mix = (first: number, ...factors: number[]): Vector3 =>
    factors
      .map((factor, i) => scale(rows[first + i], factor))
      .reduce((sum, term) => add(sum, term), [0, 0, 0]);
  return [
    mix(0, a, c),
    mix(0, b, d),
    mix(2, a * a, c * c, 2 * a * c),
    mix(2, b * b, d * d, 2 * b * d),
    mix(2, a * b, c * d, a * d + b * c),
  ];
}

export function metricOfRows(rows: readonly Vector3[]): Metric {
  const entries = rows.flat();
  const metric = midsurfaceMetric(ndarray(entries, [5, 3]));
  return printedAs(metric, () => `midsurfaceMetric(ndarray([${entries.join(', ')}], [5, 3]))`);
}

export function rowsOf(metric: Metric): Vector3[] {
  return [0, 3, 6, 9, 12].map((offset) => vectorAt(metric.data, offset));
}

/** A sample, and the metric that it has once its derivatives by Cartesian parameters are changed. */
function arbitraryShape(options: MetricOptions): Arbitrary<[MetricSample, (changes: number[]) => Metric]> {
  const thicknesses =
    options.thickness === undefined
      ? fc.constantFrom(1, 0.1, 0.35, 0.001, 12.7)
      : fc.constant(checkPositive(options.thickness, 'options.thickness'));
  const length = fc.constantFrom(1, 2, 0.5, 0.3, 7, 0.01, 250);
  const net = fc.tuple(length, length, decimal(-1.5, 1.5));
  return fc
    .tuple(
      arbitraryRigidMotion(),
      decimals(6),
      net,
      fc.integer({ min: -90, max: 90 }),
      thicknesses,
      arbitraryCurvatures(options),
    )
    .map(([motion, drift, [length1, length2, skew], degrees, thickness, { kind, larger, smaller }]) => {
      const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
      const gap = larger - smaller;
      const bends = [larger - gap * sin * sin, smaller + gap * sin * sin, gap * cos * sin];
      // The drift of the net, which makes the Christoffel symbols, also rounds the curvature once the point is
      // turned in space. It is kept in proportion, so that a slight curvature keeps its digits.
      const size = kind === 'flat' ? 1 : Math.abs(larger);
      const cartesian = [
        1,
        0,
        0,
        0,
        1,
        0,
        ...bends.flatMap((bend, i) => [size * drift[2 * i], size * drift[2 * i + 1], bend]),
      ];
      const metricAfter = (changes: number[]): Metric => {
        const entries = cartesian.map((entry, i) => (entry + (changes[i] ?? 0)) / (i < 6 ? 1 : thickness));
        const rows = [0, 3, 6, 9, 12].map((offset) => rotate(motion, vectorAt(entries, offset)));
        return metricOfRows(changeParameters(rows, [length1, skew * length2, 0, length2]));
      };
      const principalCurvatures = [
        Math.max(larger, smaller) / thickness,
        Math.min(larger, smaller) / thickness,
      ] as const;
      return [{ kind, thickness, principalCurvatures, metric: metricAfter([]) }, metricAfter];
    });
}

/**
 * A metric of a chosen kind and curviness, with its thickness, on a skew and unevenly spaced net, turned any way in
 * space. Nearly flat points, and nearly equal or opposite curvatures, are frequent. It shrinks to Cartesian
 * parameters along the lines of curvature, with the normal along z.
 *
 * @throws `InputError` for an unknown option, or a curviness that the kind cannot have.
 */
export function arbitraryMetric(options: MetricOptions = {}): Arbitrary<MetricSample> {
  checkOptions(options, 'options', KEYS);
  return arbitraryShape(options).map(([sample]) => sample);
}

/**
 * A metric as {@link arbitraryMetric} makes it, and the same point after a small deformation, which shrinks to none.
 *
 * @throws `InputError` for an unknown option, a curviness that the kind cannot have, or a strain above 0.1.
 */
export function arbitraryDeformedMetric(
  options: DeformedMetricOptions = {},
): Arbitrary<DeformedMetricSample> {
  checkOptions(options, 'options', [...KEYS, 'strain']);
  const { strain = 0.001 } = options;
  if (checkPositive(strain, 'options.strain') > MOST_STRAIN) {
    throw new InputError('options.strain', `at most ${MOST_STRAIN}`, strain);
  }
  return fc
    .tuple(arbitraryShape(options), decimals(15))
    .map(([[sample, metricAfter], changes]) => ({
      ...sample,
      deformed: metricAfter(changes.map((change) => change * strain)),
    }))
    .filter(({ deformed, thickness }) => largestCurvature(deformed.data) * thickness < 2);
}
