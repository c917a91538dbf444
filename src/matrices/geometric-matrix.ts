import type { NdArray } from 'ndarray';
import ops from 'ndarray-ops';
import { checkNumbers } from '../internal/checks.js';
import { At } from '../metric/layout.js';
import { type Metric, metricData } from '../metric/metric.js';
import { outputMatrix } from '../metric/tensors.js';

/**
 * G (eqs. 89 to 91), 15 × 15 and symmetric: the derivative of Hᵀf by the derivatives of the position, at
 * fixed forces f. Rows and columns are 5 × axis + derivative. It has the term −M^αβ b_αβ g^μν x_m,3 x_n,3,
 * which the paper loses in the variation of the Christoffel symbols.
 *
 * @param forces - (N11, N22, N12, M11, M22, M12), contravariant.
 * @throws `InputError` for an empty metric, forces that are not six finite numbers, or an `out` of another shape.
 */
export function gMatrix(
  metric: Metric,
  forces: ArrayLike<number>,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  const data = metricData(metric);
  checkNumbers(forces, 'forces', 6);
  const matrix = outputMatrix(out, 15, 15);
  const moments = [forces[3], forces[4], 2 * forces[5]];
  const contracted = (first: number, step: number): number =>
    moments[0] * data[first] + moments[1] * data[first + step] + moments[2] * data[first + 2 * step];
  const christoffel = [contracted(At.Christoffel, 2), contracted(At.Christoffel + 1, 2)];
  const curvature = contracted(At.B11, 1);
  const normal = (axis: number): number => data[At.Normal + axis];
  const reciprocal = (mu: number, axis: number): number => data[At.Reciprocal1 + 3 * mu + axis];

  ops.assigns(matrix, 0);
  for (let m = 0; m < 3; m++) {
    for (let n = 0; n < 3; n++) {
      for (let mu = 0; mu < 2; mu++) {
        for (let nu = 0; nu < 2; nu++) {
          const pair = mu === nu ? mu : 2;
          const turning =
            christoffel[mu] * normal(n) * reciprocal(nu, m) + christoffel[nu] * normal(m) * reciprocal(mu, n);
          const missing = curvature * data[At.Inverse11 + pair] * (normal(m) * normal(n));
          matrix.set(5 * m + mu, 5 * n + nu, turning - missing + (m === n ? forces[pair] : 0));
        }
        for (let pair = 0; pair < 3; pair++) {
          const entry = -moments[pair] * normal(m) * reciprocal(mu, n);
          matrix.set(5 * m + mu, 5 * n + 2 + pair, entry);
          matrix.set(5 * n + 2 + pair, 5 * m + mu, entry);
        }
      }
    }
  }
  return matrix;
}
