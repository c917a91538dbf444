import { checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';

/** A linear elastic isotropic material. */
export interface IsotropicMaterial {
  /** E, positive. */
  readonly youngsModulus: number;
  /** ν, above −1 and at most 0.5. */
  readonly poissonRatio: number;
  /** Mass per volume. Needed for self-weight and vibration. */
  readonly density?: number;
}

export const ISOTROPIC_KEYS = ['youngsModulus', 'poissonRatio', 'density'] as const;

/** The two moduli of plane stress. */
export interface PlaneModuli {
  /** μ */
  readonly shear: number;
  /** K = E / (2 (1 − ν)), the mean stress per change of area. */
  readonly bulk: number;
}

/** Checks a material, whose fields are named from `prefix` on, and gives its moduli. */
export function planeModuli(material: IsotropicMaterial, prefix = ''): PlaneModuli {
  const youngsModulus = checkPositive(material.youngsModulus, `${prefix}youngsModulus`);
  const { poissonRatio, density } = material;
  if (typeof poissonRatio !== 'number' || !(poissonRatio > -1 && poissonRatio <= 0.5)) {
    throw new InputError(`${prefix}poissonRatio`, 'a number above -1 and at most 0.5', poissonRatio);
  }
  if (density !== undefined) checkPositive(density, `${prefix}density`);
  return { shear: youngsModulus / (2 + 2 * poissonRatio), bulk: youngsModulus / (2 - 2 * poissonRatio) };
}
