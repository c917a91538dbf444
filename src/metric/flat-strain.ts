// Strains at a height, on flat arrays, with no checks. Midsurface strains are (ε11, ε22, 2ε12, κ11, κ22, 2κ12);
// the strain at a height is (ε11, ε22, 2ε12).
import { At } from './layout.js';

/** ε − ζκ (eq. 55). */
export function writeLinearizedStrain(strains: ArrayLike<number>, zeta: number, out: Float64Array): void {
  out[0] = strains[0] - zeta * strains[3];
  out[1] = strains[1] - zeta * strains[4];
  out[2] = strains[2] - zeta * strains[5];
}

/** The exact relation between rates (eqs. 51 and 52): ε − ζκ + ζ² (sym(bᵀκ) − bᵀεb), with b mixed. */
export function writeExactStrainRate(
  data: Float64Array,
  rates: ArrayLike<number>,
  zeta: number,
  out: Float64Array,
): void {
  const b11 = data[At.Mixed11];
  const b12 = data[At.Mixed12];
  const b21 = data[At.Mixed21];
  const b22 = data[At.Mixed22];
  const e12 = 0.5 * rates[2];
  const k12 = 0.5 * rates[5];
  // κ − εb
  const w11 = rates[3] - rates[0] * b11 - e12 * b21;
  const w12 = k12 - rates[0] * b12 - e12 * b22;
  const w21 = k12 - e12 * b11 - rates[1] * b21;
  const w22 = rates[4] - e12 * b12 - rates[1] * b22;
  const square = zeta * zeta;
  writeLinearizedStrain(rates, zeta, out);
  out[0] += square * (b11 * w11 + b21 * w21);
  out[1] += square * (b12 * w12 + b22 * w22);
  out[2] += square * (b11 * w12 + b21 * w22 + b12 * w11 + b22 * w21);
}

/**
 * ½ (ḡ* − ḡ), the integral of eq. 51, from the undeformed metric. It is eq. 51 plus ½ ζ² wᵀ g*⁻¹ w with
 * w = κ − 2εb, so no two metrics are subtracted and a small strain keeps all its digits.
 */
export function writeExactStrain(
  reference: Float64Array,
  strains: ArrayLike<number>,
  zeta: number,
  out: Float64Array,
): void {
  const b11 = reference[At.Mixed11];
  const b12 = reference[At.Mixed12];
  const b21 = reference[At.Mixed21];
  const b22 = reference[At.Mixed22];
  const k12 = 0.5 * strains[5];
  const w11 = strains[3] - 2 * strains[0] * b11 - strains[2] * b21;
  const w12 = k12 - 2 * strains[0] * b12 - strains[2] * b22;
  const w21 = k12 - strains[2] * b11 - 2 * strains[1] * b21;
  const w22 = strains[4] - strains[2] * b12 - 2 * strains[1] * b22;
  const g11 = reference[At.G11] + 2 * strains[0];
  const g22 = reference[At.G22] + 2 * strains[1];
  const g12 = reference[At.G12] + strains[2];
  const factor = (0.5 * zeta * zeta) / (g11 * g22 - g12 * g12);
  writeExactStrainRate(reference, strains, zeta, out);
  out[0] += factor * (g22 * w11 * w11 - 2 * g12 * w11 * w21 + g11 * w21 * w21);
  out[1] += factor * (g22 * w12 * w12 - 2 * g12 * w12 * w22 + g11 * w22 * w22);
  out[2] += 2 * factor * (g22 * w11 * w12 - g12 * (w11 * w22 + w21 * w12) + g11 * w21 * w22);
}
