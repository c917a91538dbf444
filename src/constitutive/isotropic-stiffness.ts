// The four constitutive matrices of an isotropic section (eqs. B1 to B3 and C1 to C3).
//
// Split the mixed curvature into its mean H and its deviator b', whose square is δ² = ((k1 − k2)/2)² by
// Cayley-Hamilton. Let Q be the plane-stress tensor, and L the map ε → sym(b' ε). Every block of every model is then
//
//     c0 Q + c1 Q L + c2 Lᵀ Q + c3 Lᵀ Q L,
//
// so the models differ only in twelve numbers, and none needs the principal directions. docs/theory.md derives them.
import type { NdArray } from 'ndarray';
import { selfOverlap } from '../integrals/overlap.js';
import { Unit, writeUnitIntegrals } from '../integrals/unit-integrals.js';
import { curvatureDeviationSquared, largestCurvature } from '../metric/flat-metric.js';
import { At } from '../metric/layout.js';
import type { PlaneModuli } from './material.js';
import { writePlaneStress } from './plane-stress.js';

/** Where c0 to c3 of each block start. The coupling block is D_MB: its rows are forces, its columns curvatures. */
const enum Block {
  Membrane = 0,
  Bending = 4,
  Coupling = 8,
}

const coefficients = /* @__PURE__ */ new Float64Array(12);
const integrals = /* @__PURE__ */ new Float64Array(Unit.Length);
const planeStress = /* @__PURE__ */ new Float64Array(9);

/** Writes the 6 × 6 matrix of one model. */
export type StiffnessWriter = (
  moduli: PlaneModuli,
  data: Float64Array,
  thickness: number,
  out: NdArray<Float64Array>,
) => void;

/** Throws if the thickness reaches a centre of curvature. */
export function checkOverlap(data: Float64Array, thickness: number): void {
  if (!(largestCurvature(data) * thickness < 2)) throw selfOverlap(largestCurvature(data), thickness);
}

/** Eq. C1. */
export const writeD0: StiffnessWriter = (moduli, data, h, out) => {
  coefficients[Block.Membrane] = h;
  coefficients[Block.Bending] = (h * h * h) / 12;
  coefficients[Block.Coupling] = 0;
  writeMultiples(moduli, data, out);
};

/** Eq. C3, first line. */
export const writeD1: StiffnessWriter = (moduli, data, h, out) => {
  checkOverlap(data, h);
  const inertia = (h * h * h) / 12;
  coefficients[Block.Membrane] = h;
  coefficients[Block.Bending] = inertia;
  coefficients[Block.Coupling] = inertia * data[At.Trace];
  writeMultiples(moduli, data, out);
};

/** Eq. C3, second line, which is D_BM as printed and is transposed here. */
export const writeD2: StiffnessWriter = (moduli, data, h, out) => {
  checkOverlap(data, h);
  const inertia = (h * h * h) / 12;
  for (let i = 0; i < 12; i++) coefficients[i] = 0;
  coefficients[Block.Membrane] = h;
  coefficients[Block.Bending] = inertia;
  coefficients[Block.Coupling] = -0.5 * inertia * data[At.Trace];
  coefficients[Block.Coupling + 1] = -inertia;
  coefficients[Block.Coupling + 2] = -2 * inertia;
  writeBlocks(moduli, data, out);
};

/** Eqs. B1 to B3, with I0 to I2 eliminated by the recurrence among the integrals, and B2 transposed. */
export const writeDa: StiffnessWriter = (moduli, data, h, out) => {
  checkOverlap(data, h);
  const mean = 0.5 * data[At.Trace];
  const deviation2 = curvatureDeviationSquared(data);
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
  writeBlocks(moduli, data, out);
};

/** The matrix whose blocks are c0 Q alone. */
function writeMultiples(moduli: PlaneModuli, data: Float64Array, out: NdArray<Float64Array>): void {
  writePlaneStress(moduli, data, At.Inverse11, planeStress);
  const entries = out.data;
  const down = out.stride[0];
  const across = out.stride[1];
  const membrane = coefficients[Block.Membrane];
  const bending = coefficients[Block.Bending];
  const coupling = coefficients[Block.Coupling];
  for (let i = 0; i < 3; i++) {
    for (let j = 0, at = out.offset + i * down; j < 3; j++, at += across) {
      const q = planeStress[3 * i + j];
      entries[at] = membrane * q;
      entries[at + 3 * across] = entries[at + 3 * down] = coupling * q + 0; // + 0 turns −0 into 0
      entries[at + 3 * (down + across)] = bending * q;
    }
  }
}

/**
 * The matrix of all twelve coefficients. With G = g^αβ and B = b'^αβ as vectors (11, 22, 12), and the moduli K and μ,
 * Q L = K G Bᵀ + μ B Gᵀ and Lᵀ Q L = K B Bᵀ + μ δ² G Gᵀ.
 */
function writeBlocks(moduli: PlaneModuli, data: Float64Array, out: NdArray<Float64Array>): void {
  writePlaneStress(moduli, data, At.Inverse11, planeStress);
  const { shear, bulk } = moduli;
  const shearDeviation2 = shear * curvatureDeviationSquared(data);
  const g0 = data[At.Inverse11];
  const g1 = data[At.Inverse22];
  const g2 = data[At.Inverse12];
  const half = 0.5 * (data[At.Mixed11] - data[At.Mixed22]);
  const b0 = half * g0 + data[At.Mixed12] * g2;
  const b1 = data[At.Mixed21] * g2 - half * g1;
  const b2 = half * g2 + data[At.Mixed12] * g1;
  const entries = out.data;
  const down = out.stride[0];
  const across = out.stride[1];

  for (let block = Block.Membrane; block <= Block.Coupling; block += 4) {
    const c0 = coefficients[block];
    const gg = coefficients[block + 3] * shearDeviation2;
    const gb = coefficients[block + 1] * bulk + coefficients[block + 2] * shear;
    const bg = coefficients[block + 1] * shear + coefficients[block + 2] * bulk;
    const bb = coefficients[block + 3] * bulk;
    const row = block === Block.Bending ? 3 : 0;
    const column = block === Block.Membrane ? 0 : 3;
    let at = out.offset + row * down + column * across;
    let mirror = out.offset + column * down + row * across;
    for (let i = 0; i < 3; i++, at += down, mirror += across) {
      const g = i === 0 ? g0 : i === 1 ? g1 : g2;
      const b = i === 0 ? b0 : i === 1 ? b1 : b2;
      const onG = gg * g + bg * b;
      const onB = gb * g + bb * b;
      entries[at] = entries[mirror] = c0 * planeStress[3 * i] + onG * g0 + onB * b0;
      entries[at + across] = entries[mirror + down] = c0 * planeStress[3 * i + 1] + onG * g1 + onB * b1;
      entries[at + 2 * across] = entries[mirror + 2 * down] =
        c0 * planeStress[3 * i + 2] + onG * g2 + onB * b2;
    }
  }
}
