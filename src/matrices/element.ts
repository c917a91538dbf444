import ndarray, { type NdArray } from 'ndarray';
import ops from 'ndarray-ops';
import { checkNumbers, checkOptions, checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { type Metric, metricData } from '../metric/metric.js';
import { checkMatrix, outputMatrix, outputVector } from '../metric/tensors.js';
import { gMatrix } from './geometric-matrix.js';
import { congruence, product } from './products.js';
import { type BasisDerivatives, bMatrix, blMatrix, checkBasis, hMatrix } from './strain-matrices.js';

/** One quadrature point of an element. */
export interface IntegrationPoint {
  /** The element's basis functions there. */
  readonly basis: BasisDerivatives;
  /** The current metric there. */
  readonly metric: Metric;
  /**
   * The area that the point stands for: its weight in the parameter plane times an `areaElement`. That is the
   * current metric's in the updated Lagrangian formulation, and the undeformed one's in the total.
   */
  readonly area: number;
  /** D, 6 × 6. Without it the point adds no material stiffness. */
  readonly stiffness?: NdArray;
  /** (N11, N22, N12, M11, M22, M12). Without them the point adds no geometric stiffness. */
  readonly forces?: ArrayLike<number>;
}

/**
 * The tangent stiffness K = Σ (B_Lᵀ D B_L + Bᵀ G B) × area (eq. 96), 3n × 3n. Its index is 3 × point + axis.
 *
 * @throws `InputError` if the points differ in their number of functions, or one has neither `stiffness` nor `forces`.
 */
export function elementStiffness(
  points: readonly IntegrationPoint[],
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  const size = checkPoints(points, ['stiffness', 'forces']);
  const matrix = outputMatrix(out, size, size);
  ops.assigns(matrix, 0);
  for (const { basis, metric, area, stiffness, forces } of points) {
    const core = forces ? gMatrix(metric, forces) : outputMatrix(undefined, 15, 15);
    if (stiffness) ops.addeq(core, congruence(stiffness, hMatrix(metric)));
    ops.mulseq(core, area);
    ops.addeq(matrix, congruence(core, bMatrix(basis)));
  }
  return matrix;
}

/**
 * The internal forces F = Σ B_Lᵀ f × area (eq. 97), 3n of them. Their index is 3 × point + axis.
 *
 * @throws `InputError` if the points differ in their number of functions, or one has no `forces`.
 */
export function elementForces(points: readonly IntegrationPoint[], out?: Float64Array): Float64Array {
  const size = checkPoints(points, ['forces']);
  const vector = outputVector(out, size).fill(0);
  for (const { basis, metric, area, forces = [] } of points) {
    const weighted = ndarray(
      Float64Array.from(forces, (force) => force * area),
      [1, 6],
    );
    ops.addeq(ndarray(vector, [1, size]), product(weighted, blMatrix(basis, metric)));
  }
  return vector;
}

/** Checks that each point has one of the `needed` fields, and returns the element's number of unknowns. */
function checkPoints(
  points: readonly IntegrationPoint[],
  needed: readonly (keyof IntegrationPoint)[],
): number {
  if (!Array.isArray(points) || points.length === 0) {
    throw new InputError('points', 'an array of one integration point or more', points);
  }
  let count: number | undefined;
  for (const [index, point] of points.entries()) {
    const field = `points[${index}]`;
    checkOptions(point, field, ['basis', 'metric', 'area', 'stiffness', 'forces']);
    const functions = checkBasis(point.basis, `${field}.basis`).shape[1];
    count ??= functions;
    if (functions !== count)
      throw new InputError(`${field}.basis`, `${count} functions, as points[0] has`, functions);
    metricData(point.metric, `${field}.metric`);
    checkPositive(point.area, `${field}.area`);
    if (point.stiffness !== undefined) checkMatrix(point.stiffness, `${field}.stiffness`, 6, 6);
    if (point.forces !== undefined) checkNumbers(point.forces, `${field}.forces`, 6);
    if (needed.every((key) => point[key] === undefined)) {
      throw new InputError(field, `a point with ${needed.join(' or ')}`, point);
    }
  }
  return 3 * (count ?? 0);
}
