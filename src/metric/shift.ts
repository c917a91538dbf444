import type { NdArray } from 'ndarray';
import { checkFinite, checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { shifterAt, writeMetricAtHeight, writeReciprocalMetricAtHeight, writeShift } from './flat-metric.js';
import { At } from './layout.js';
import { type Metric, metricData } from './metric.js';
import { matrixOf, symmetricAt } from './tensors.js';

const entries = /* @__PURE__ */ new Float64Array(4);

/** The flat array of a metric, once ζ is known to lie short of both centres of curvature. */
export function dataAtHeight(metric: Metric, zeta: number): Float64Array {
  const data = metricData(metric);
  checkFinite(zeta, 'zeta');
  // Both 1 − ζ k_i are positive if their product and their sum are.
  if (!(shifterAt(data, zeta) > 0 && zeta * data[At.Trace] < 2)) {
    throw new InputError('zeta', 'a height short of the centres of curvature', zeta, {
      code: 'SELF_OVERLAP',
      remedy: `The principal curvatures are ${metric.principalCurvatures.join(' and ')}.`,
    });
  }
  return data;
}

/**
 * The paper's curviness Kh = |k1 + k2| h. It is zero on a minimal surface, however strongly curved.
 *
 * @throws `InputError` for an empty metric or a thickness that is not positive.
 */
export function curviness(metric: Metric, thickness: number): number {
  return Math.abs(metricData(metric)[At.Trace]) * checkPositive(thickness, 'thickness');
}

/**
 * The shift tensor δ^ν_α − ζ b^ν_α (eq. 10), 2 × 2, the upper index first. Column α holds ḡ_α in the basis g_ν.
 *
 * @throws `InputError` for an empty metric, a height that is not finite, or an `out` of another shape.
 */
export function shiftTensor(
  metric: Metric,
  zeta: number,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  writeShift(metricData(metric), checkFinite(zeta, 'zeta'), entries);
  return matrixOf(entries, 2, 2, out);
}

/**
 * The determinant of the shift tensor, g0 = 1 − ζT + ζ²b (eq. 13): the area at ζ per area of midsurface.
 *
 * @throws `InputError` for an empty metric or a height that is not finite.
 */
export function shifter(metric: Metric, zeta: number): number {
  return shifterAt(metricData(metric), checkFinite(zeta, 'zeta'));
}

/**
 * The inverse of the shift tensor (eq. 18), 2 × 2, the upper index first. Row α holds ḡ^α in the basis g^ν.
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function reciprocalShiftTensor(
  metric: Metric,
  zeta: number,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  const data = dataAtHeight(metric, zeta);
  writeShift(data, zeta, entries);
  const g0 = shifterAt(data, zeta);
  return matrixOf([entries[3] / g0, -entries[1] / g0, -entries[2] / g0, entries[0] / g0], 2, 2, out);
}

/**
 * The metric ḡ_αβ of the equidistant surface r + ζ g_3 (eq. 12), 2 × 2.
 *
 * @throws `InputError` for an empty metric, a height that is not finite, or an `out` of another shape.
 */
export function equidistantMetric(
  metric: Metric,
  zeta: number,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  writeMetricAtHeight(metricData(metric), checkFinite(zeta, 'zeta'), entries);
  return symmetricAt(entries, 0, out);
}

/**
 * The reciprocal metric ḡ^αβ of the equidistant surface (eq. 19), 2 × 2.
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function reciprocalEquidistantMetric(
  metric: Metric,
  zeta: number,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  writeReciprocalMetricAtHeight(dataAtHeight(metric, zeta), zeta, entries);
  return symmetricAt(entries, 0, out);
}
