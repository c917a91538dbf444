import type { NdArray } from 'ndarray';
import { type IntegralParameters, thicknessIntegrals } from '../integrals/thickness-integrals.js';
import { checkList } from '../internal/checks.js';
import { type Vector3, add, cross, distance, dot, norm, scale, vectorAt } from '../internal/vector3.js';
import type { Metric } from '../metric/metric.js';
import { equidistantMetric, reciprocalShiftTensor, shiftTensor, shifter } from '../metric/shift.js';
import { INDICES, contract, largestOverPairs, scaled, scalesOf } from './scales.js';

const delta = (alpha: number, beta: number): number => (alpha === beta ? 1 : 0);
const row = (matrix: NdArray<Float64Array>, index: number): Vector3 => vectorAt(matrix.data, 3 * index);

/**
 * g^α · g_β = δ^α_β and g^α = g^αμ g_μ, with a unit normal that is square to both bases.
 *
 * @throws `InputError` for an empty metric.
 */
export function reciprocalBasisResidual(metric: Metric): number {
  const { tangent, length, skew } = scalesOf(metric);
  const { reciprocalBasis, reciprocalMetricTensor: inverse } = metric;
  const normal = metric.normal.data;
  const errors = INDICES.flatMap((alpha) => {
    const reciprocal = row(reciprocalBasis, alpha);
    const raised = add(scale(tangent[0], inverse.get(alpha, 0)), scale(tangent[1], inverse.get(alpha, 1)));
    return [
      ...INDICES.map(
        (beta) => ((dot(reciprocal, tangent[beta]) - delta(alpha, beta)) * length[alpha]) / length[beta],
      ),
      distance(reciprocal, raised) * length[alpha],
      dot(normal, tangent[alpha]) / length[alpha],
    ];
  });
  return scaled(Math.max(...[...errors, norm(normal) - 1].map(Math.abs)), skew);
}

/**
 * Gauss's formula, r,αβ = Γ^μ_αβ g_μ + b_αβ g_3 (eq. 7).
 *
 * @throws `InputError` for an empty metric.
 */
export function gaussFormulaResidual(metric: Metric): number {
  const { tangent, second, length, bend, skew } = scalesOf(metric);
  const { christoffel, curvature, normal } = metric;
  const error = largestOverPairs((alpha, beta) => {
    const [first, other] = INDICES.map((mu) => scale(tangent[mu], christoffel.get(mu, alpha, beta)));
    const sum = add(add(first, other), scale(normal.data, curvature.get(alpha, beta)));
    return distance(sum, second(alpha, beta)) / (length[alpha] * length[beta]);
  });
  return scaled(error, bend * skew);
}

/**
 * Weingarten's formula, g_3,α = −b^μ_α g_μ (eq. 9), against the derivative of the unit cross product.
 *
 * @throws `InputError` for an empty metric.
 */
export function weingartenResidual(metric: Metric): number {
  const { tangent, normalSlope, length, bend, skew } = scalesOf(metric);
  const mixed = metric.mixedCurvature;
  const errors = INDICES.map((alpha) => {
    const [first, other] = INDICES.map((mu) => scale(tangent[mu], mixed.get(mu, alpha)));
    return norm(add(normalSlope(alpha), add(first, other))) / length[alpha];
  });
  return scaled(Math.max(...errors), bend * skew);
}

/**
 * Cayley-Hamilton, b^α_μ b^μ_β − T b^α_β + b δ^α_β = 0.
 *
 * @throws `InputError` for an empty metric.
 */
export function cayleyHamiltonResidual(metric: Metric): number {
  const { length, skew } = scalesOf(metric);
  const { mixedCurvature, trace, determinant } = metric;
  const b = (alpha: number, beta: number): number =>
    (mixedCurvature.get(alpha, beta) * length[alpha]) / length[beta];
  const error = largestOverPairs(
    (alpha, beta) =>
      contract((mu) => b(alpha, mu) * b(mu, beta)) -
      trace * b(alpha, beta) +
      determinant * delta(alpha, beta),
  );
  return scaled(error, largestOverPairs(b) ** 2 * skew);
}

/**
 * The shift tensor times its reciprocal is the identity (eqs. 10 and 18).
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function shiftTensorResidual(metric: Metric, zeta: number): number {
  const { length, bend, skew } = scalesOf(metric);
  const [shift, reciprocal] = [shiftTensor(metric, zeta), reciprocalShiftTensor(metric, zeta)];
  const error = largestOverPairs((alpha, beta) => {
    const product = contract((mu) => shift.get(alpha, mu) * reciprocal.get(mu, beta));
    return ((product - delta(alpha, beta)) * length[alpha]) / length[beta];
  });
  return scaled(error, ((1 + Math.abs(zeta) * bend) ** 2 * skew) / shifter(metric, zeta));
}

/** The tangents of the offset surface r + ζ g_3, by differentiating it. */
function offsetTangents(metric: Metric, zeta: number): Vector3[] {
  const { tangent, normalSlope } = scalesOf(metric);
  return INDICES.map((alpha) => add(tangent[alpha], scale(normalSlope(alpha), zeta)));
}

/**
 * g0 = 1 − ζT + ζ²b (eq. 13) is the determinant of the shift tensor, and the offset surface's ratio of areas.
 *
 * @throws `InputError` for an empty metric or a height that is not finite.
 */
export function shifterResidual(metric: Metric, zeta: number): number {
  const { bend, skew } = scalesOf(metric);
  const g0 = shifter(metric, zeta);
  const [a, b, c, d] = shiftTensor(metric, zeta).data;
  const [first, second] = offsetTangents(metric, zeta);
  const ratio = dot(cross(first, second), metric.normal.data) / metric.areaElement;
  return scaled(
    Math.max(Math.abs(a * d - b * c - g0), Math.abs(ratio - g0)),
    (1 + Math.abs(zeta) * bend) ** 2 * skew,
  );
}

/**
 * The equidistant metric (eq. 12) is that of the offset surface r + ζ g_3 itself.
 *
 * @throws `InputError` for an empty metric or a height that is not finite.
 */
export function equidistantMetricResidual(metric: Metric, zeta: number): number {
  const { length, bend, skew } = scalesOf(metric);
  const shifted = equidistantMetric(metric, zeta);
  const offset = offsetTangents(metric, zeta);
  const error = largestOverPairs(
    (alpha, beta) =>
      (shifted.get(alpha, beta) - dot(offset[alpha], offset[beta])) / (length[alpha] * length[beta]),
  );
  return scaled(error, (1 + Math.abs(zeta) * bend) ** 2 * skew);
}

/**
 * I_n − T I_(n+1) + b I_(n+2) is the integral of ζⁿ, for n = 0, 1 and 2.
 *
 * @param integrals - Five values of your own to judge. The default is those of `thicknessIntegrals`.
 * @throws As `thicknessIntegrals` does, and `InputError` unless there are five integrals.
 */
export function integralRecurrenceResidual(
  parameters: IntegralParameters,
  integrals?: ArrayLike<number>,
): number {
  const own = thicknessIntegrals(parameters);
  const values = integrals === undefined ? own : Array.from(checkList(integrals, 'integrals', 5), Number);
  const { trace, determinant, thickness } = parameters;
  const residuals = [0, 1, 2].map((n) => {
    const moment = (2 * (thickness / 2) ** (n + 1)) / (n + 1);
    const terms = [values[n], -trace * values[n + 1], determinant * values[n + 2]];
    const size = terms.reduce((sum, term) => sum + Math.abs(term), moment);
    return scaled(terms[0] + terms[1] + terms[2] - (n === 1 ? 0 : moment), size);
  });
  return Math.max(...residuals);
}
