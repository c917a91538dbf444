// The four constitutive matrices of an isotropic section (eqs. B1 to B3 and C1 to C3).
//
// Split the mixed curvature into its mean H and its deviator b', whose square is δ² = ((k1 − k2)/2)² by
// Cayley-Hamilton. Let Q be the plane-stress tensor, and L the map ε → sym(b' ε). Every block of every model is then
//
//     c0 Q + c1 Q L + c2 Lᵀ Q + c3 Lᵀ Q L,
//
// so the models differ only in twelve numbers, and none needs the principal directions. docs/theory.md derives them.
import { Unit, writeUnitIntegrals } from '../integrals/unit-integrals.js';
import { At } from '../metric/layout.js';
import type { PlaneModuli } from './material.js';
import { writePlaneStress } from './plane-stress.js';
import { checkOverlap } from './thickness.js';

/** Where c0 to c3 of each block start. The coupling block is D_MB: its rows are forces, its columns curvatures. */
const enum Block {
  Membrane = 0,
  Bending = 4,
  Coupling = 8,
}

const coefficients = /* @__PURE__ */ new Float64Array(12);
const integrals = /* @__PURE__ */ new Float64Array(Unit.Length);
const planeStress = /* @__PURE__ */ new Float64Array(9);

/** A section at one point. The thickness travels in an object, as V8 would allocate a box for a bare number. */
export interface Layer extends PlaneModuli {
  thickness: number;
}

/** Writes the 6 × 6 matrix of one model, row by row. */
export type StiffnessWriter = (layer: Layer, data: Float64Array, out: Float64Array) => void;

/** Eq. C1. */
export const writeD0: StiffnessWriter = (layer, data, out) => {
  const h = layer.thickness;
  coefficients[Block.Membrane] = h;
  coefficients[Block.Bending] = (h * h * h) / 12;
  coefficients[Block.Coupling] = 0;
  writeMultiples(layer, data, out);
};

/** Eq. C3, first line. */
export const writeD1: StiffnessWriter = (layer, data, out) => {
  const h = layer.thickness;
  checkOverlap(data, layer);
  const inertia = (h * h * h) / 12;
  coefficients[Block.Membrane] = h;
  coefficients[Block.Bending] = inertia;
  coefficients[Block.Coupling] = inertia * data[At.Trace];
  writeMultiples(layer, data, out);
};

/** Eq. C3, second line, which is D_BM as printed and is transposed here. */
export const writeD2: StiffnessWriter = (layer, data, out) => {
  const h = layer.thickness;
  checkOverlap(data, layer);
  const inertia = (h * h * h) / 12;
  for (let i = 0; i < 12; i++) coefficients[i] = 0;
  coefficients[Block.Membrane] = h;
  coefficients[Block.Bending] = inertia;
  coefficients[Block.Coupling] = -0.5 * inertia * data[At.Trace];
  coefficients[Block.Coupling + 1] = -inertia;
  coefficients[Block.Coupling + 2] = -2 * inertia;
  writeBlocks(layer, data, out);
};

/** Eqs. B1 to B3, with I0 to I2 eliminated by the recurrence among the integrals, and B2 transposed. */
export const writeDa: StiffnessWriter = (layer, data, out) => {
  const h = layer.thickness;
  checkOverlap(data, layer);
  const mean = 0.5 * data[At.Trace];
  const deviation2 = data[At.DeviationSquared];
  const determinant = mean * mean - deviation2;
  const half2 = 0.25 * h * h;
  integrals[Unit.Trace] = mean * h;
  integrals[Unit.Determinant] = determinant * half2;
  writeUnitIntegrals(integrals);

  const inertia = (h * half2) / 3;
  const gamma = integrals[4] * half2 * half2 * 0.5 * h;
  const beta = integrals[3] * half2 * half2 - mean * gamma;
  const alpha = inertia + deviation2 * gamma;
  coefficients[Block.Bending] = alpha;
  coefficients[Block.Bending + 1] = coefficients[Block.Bending + 2] = beta;
  coefficients[Block.Bending + 3] = gamma;

  const p0 = mean * alpha + deviation2 * beta;
  const p1 = mean * beta + deviation2 * gamma;
  const p2 = alpha + mean * beta;
  const p3 = beta + mean * gamma;
  coefficients[Block.Coupling] = inertia * mean - 2 * p0;
  coefficients[Block.Coupling + 1] = -inertia - 2 * p1;
  coefficients[Block.Coupling + 2] = -2 * p2;
  coefficients[Block.Coupling + 3] = -2 * p3;

  coefficients[Block.Membrane] = h - 3 * determinant * inertia + 4 * (mean * p0 + deviation2 * p1);
  coefficients[Block.Membrane + 1] = coefficients[Block.Membrane + 2] = 4 * (p0 + mean * p1);
  coefficients[Block.Membrane + 3] = 4 * (p2 + mean * p3);
  writeBlocks(layer, data, out);
};

/** The matrix whose blocks are c0 Q alone. */
function writeMultiples(moduli: PlaneModuli, data: Float64Array, out: Float64Array): void {
  writePlaneStress(moduli, data, At.Inverse11, planeStress);
  const membrane = coefficients[Block.Membrane];
  const bending = coefficients[Block.Bending];
  const coupling = coefficients[Block.Coupling];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const q = planeStress[3 * i + j];
      const at = 6 * i + j;
      out[at] = membrane * q;
      out[at + 3] = out[at + 18] = coupling * q + 0; // Adding 0 turns −0 into 0.
      out[at + 21] = bending * q;
    }
  }
}

/**
 * The matrix of all twelve coefficients. With G = g^αβ and B = b'^αβ as vectors (11, 22, 12), and the moduli K and μ,
 * Q L = K G Bᵀ + μ B Gᵀ and Lᵀ Q L = K B Bᵀ + μ δ² G Gᵀ.
 */
function writeBlocks(moduli: PlaneModuli, data: Float64Array, out: Float64Array): void {
  writePlaneStress(moduli, data, At.Inverse11, planeStress);
  const { shear, bulk } = moduli;
  const shearDeviation2 = shear * data[At.DeviationSquared];
  const g0 = data[At.Inverse11];
  const g1 = data[At.Inverse22];
  const g2 = data[At.Inverse12];
  const half = 0.5 * (data[At.Mixed11] - data[At.Mixed22]);
  const b0 = half * g0 + data[At.Mixed12] * g2;
  const b1 = data[At.Mixed21] * g2 - half * g1;
  const b2 = half * g2 + data[At.Mixed12] * g1;

  for (let block = Block.Membrane; block <= Block.Coupling; block += 4) {
    const c0 = coefficients[block];
    const gg = coefficients[block + 3] * shearDeviation2;
    const gb = coefficients[block + 1] * bulk + coefficients[block + 2] * shear;
    const bg = coefficients[block + 1] * shear + coefficients[block + 2] * bulk;
    const bb = coefficients[block + 3] * bulk;
    // The block is c0 Q + u Gᵀ + v Bᵀ.
    const u0 = gg * g0 + bg * b0;
    const u1 = gg * g1 + bg * b1;
    const u2 = gg * g2 + bg * b2;
    const v0 = gb * g0 + bb * b0;
    const v1 = gb * g1 + bb * b1;
    const v2 = gb * g2 + bb * b2;
    const at = block === Block.Membrane ? 0 : block === Block.Bending ? 21 : 3;
    const mirror = block === Block.Coupling ? 18 : at;
    out[at] = out[mirror] = c0 * planeStress[0] + u0 * g0 + v0 * b0;
    out[at + 1] = out[mirror + 6] = c0 * planeStress[1] + u0 * g1 + v0 * b1;
    out[at + 2] = out[mirror + 12] = c0 * planeStress[2] + u0 * g2 + v0 * b2;
    out[at + 7] = out[mirror + 7] = c0 * planeStress[4] + u1 * g1 + v1 * b1;
    out[at + 8] = out[mirror + 13] = c0 * planeStress[5] + u1 * g2 + v1 * b2;
    out[at + 14] = out[mirror + 14] = c0 * planeStress[8] + u2 * g2 + v2 * b2;
    if (block !== Block.Coupling) continue;
    out[9] = out[19] = c0 * planeStress[3] + u1 * g0 + v1 * b0;
    out[15] = out[20] = c0 * planeStress[6] + u2 * g0 + v2 * b0;
    out[16] = out[26] = c0 * planeStress[7] + u2 * g1 + v2 * b1;
  }
}
