import { checkNumbers } from '../internal/checks.js';
import {
  writeLocalStrain,
  writeLocalStress,
  writePhysicalStrain,
  writePhysicalStress,
} from './flat-components.js';
import type { Metric } from './metric.js';
import { dataAtHeight } from './shift.js';
import { outputVector } from './tensors.js';

function convert(
  write: typeof writeLocalStrain,
  metric: Metric,
  tensor: ArrayLike<number>,
  zeta: number,
  out?: Float64Array,
): Float64Array {
  const components = outputVector(out, 3);
  write(dataAtHeight(metric, zeta), tensor, zeta, components);
  return components;
}

/**
 * The physical components ε_αβ / √(ḡ_αα ḡ_ββ) (eq. 56) of a covariant strain (ε11, ε22, 2ε12) at the height ζ.
 * The shear stays doubled. They belong to the coordinate lines, which need not be orthogonal.
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function physicalStrain(
  metric: Metric,
  strain: ArrayLike<number>,
  zeta = 0,
  out?: Float64Array,
): Float64Array {
  return convert(writePhysicalStrain, metric, checkNumbers(strain, 'strain', 3), zeta, out);
}

/**
 * The physical components σ^αβ √(ḡ_αα ḡ_ββ) of a contravariant stress (σ11, σ22, σ12) at the height ζ, which
 * do work on those of {@link physicalStrain}. Section forces and moments take ζ = 0.
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function physicalStress(
  metric: Metric,
  stress: ArrayLike<number>,
  zeta = 0,
  out?: Float64Array,
): Float64Array {
  return convert(writePhysicalStress, metric, checkNumbers(stress, 'stress', 3), zeta, out);
}

/**
 * A covariant strain (ε11, ε22, 2ε12) at the height ζ, in the orthonormal frame with e1 along g_1 and
 * e2 = g_3 × e1, which is the same at every height. The shear stays doubled.
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function localStrain(
  metric: Metric,
  strain: ArrayLike<number>,
  zeta = 0,
  out?: Float64Array,
): Float64Array {
  return convert(writeLocalStrain, metric, checkNumbers(strain, 'strain', 3), zeta, out);
}

/**
 * A contravariant stress (σ11, σ22, σ12) at the height ζ, in the frame of {@link localStrain}. Section forces
 * and moments take ζ = 0.
 *
 * @throws `InputError`, with the code `SELF_OVERLAP` if ζ reaches a centre of curvature.
 */
export function localStress(
  metric: Metric,
  stress: ArrayLike<number>,
  zeta = 0,
  out?: Float64Array,
): Float64Array {
  return convert(writeLocalStress, metric, checkNumbers(stress, 'stress', 3), zeta, out);
}
