// Eq. 74 for a stack of orthotropic plies, in closed form.
//
// In the principal axes of curvature, with k = H ± δ, each physical strain at a height depends only on the same
// component of ε and κ. With l = (δ, −δ, 0) for the components (11, 22, 12), eq. 51 becomes
//
//     g0 ē = g0 ε − ζ (1 − ζH) X − ζ² Y,    X = κ − 2 (H + l) ε,    Y = l κ − 2 (H l + δ²) ε.
//
// The energy ∫ ē Q ē g0 dζ then needs five moments of the plies' matrices Q. Classical theory is the case H = δ = 0.
import { Unit, writeUnitIntegrals } from '../integrals/unit-integrals.js';
import { writeLocalFrame, writeStrainTransform } from '../metric/flat-components.js';
import { At } from '../metric/layout.js';
import { type Layup, turnFrame } from './layup.js';

/** The integrands through the thickness. */
const enum Moment {
  /** g0 */
  Volume = 0,
  /** ζ (1 − ζH) */
  First = 1,
  /** ζ² */
  Second = 2,
  /** ζ³ (1 − ζH) / g0 */
  Third = 3,
  /** ζ⁴ / g0 */
  Fourth = 4,
  Count = 5,
}

/** H and δ. */
const curvature = /* @__PURE__ */ new Float64Array(2);
/** The direction of k1 in the local frame. */
const principal = /* @__PURE__ */ new Float64Array(2);
const frame = /* @__PURE__ */ new Float64Array(4);
const transform = /* @__PURE__ */ new Float64Array(9);
const integrals = /* @__PURE__ */ new Float64Array(Unit.Length);
const weights = /* @__PURE__ */ new Float64Array(Moment.Count);
/** For each moment, its entries (11, 22, 66, 26, 16, 12): the pair i ≠ j stands at 6 − i − j. */
const moments = /* @__PURE__ */ new Float64Array(6 * Moment.Count);
/** D_M, D_B and D_MB in the principal axes. */
const blocks = /* @__PURE__ */ new Float64Array(27);

/** Writes D row by row, for plies that have been placed. */
export function writeLaminateStiffness(
  layup: Layup,
  data: Float64Array,
  exact: boolean,
  out: Float64Array,
): void {
  writeLocalFrame(data, 0, frame);
  findPrincipalAxes(data, exact);
  for (let i = 0; i < moments.length; i++) moments[i] = 0;
  for (let ply = 0; ply < layup.plies.length; ply++) {
    writeWeights(layup.heights, ply);
    addPly(layup, ply);
  }
  writePrincipalBlocks();
  turnFrame(frame, principal, 0);
  writeStrainTransform(frame, transform);
  writeConvective(0, 0, 0, out);
  writeConvective(9, 21, 21, out);
  writeConvective(18, 3, 18, out);
}

function findPrincipalAxes(data: Float64Array, exact: boolean): void {
  // The deviator of the curvature in the local frame is [[p, q], [q, −p]].
  const q = exact ? (frame[3] * data[At.Mixed21]) / frame[0] : 0;
  const p = exact ? 0.5 * (data[At.Mixed11] - data[At.Mixed22]) + (q * frame[1]) / frame[3] : 0;
  const deviation = Math.sqrt(p * p + q * q);
  curvature[0] = exact ? 0.5 * data[At.Trace] : 0;
  curvature[1] = deviation;
  // Of the two forms of the eigenvector, take the one that does not cancel. At an umbilic any direction will do.
  principal[0] = deviation === 0 ? 1 : p >= 0 ? 1 + p / deviation : q / deviation;
  principal[1] = deviation === 0 ? 0 : p >= 0 ? q / deviation : 1 - p / deviation;
}

/** The five integrals over one ply. About its middle c, g0 is g0(c) times the shifter of that equidistant surface. */
function writeWeights(heights: Float64Array, ply: number): void {
  const mean = curvature[0];
  const determinant = mean * mean - curvature[1] * curvature[1];
  const c = 0.5 * (heights[ply + 1] + heights[ply]);
  const t = 0.5 * (heights[ply + 1] - heights[ply]);
  const first = 2 * t * c;
  const second = 2 * t * (c * c + (t * t) / 3);
  weights[Moment.Volume] = 2 * t - 2 * mean * first + determinant * second;
  weights[Moment.First] = first - mean * second;
  weights[Moment.Second] = second;

  const scale = t / (1 - c * (2 * mean - c * determinant));
  integrals[Unit.Trace] = 2 * (mean - c * determinant) * scale;
  integrals[Unit.Determinant] = determinant * t * scale;
  writeUnitIntegrals(integrals);
  const i0 = integrals[0];
  const i1 = integrals[1] * t;
  const i2 = integrals[2] * t * t;
  const i3 = integrals[3] * t * t * t;
  const i4 = integrals[4] * t * t * t * t;
  weights[Moment.Fourth] = scale * (i4 + c * (4 * i3 + c * (6 * i2 + c * (4 * i1 + c * i0))));
  weights[Moment.Third] = scale * (i3 + c * (3 * i2 + c * (3 * i1 + c * i0))) - mean * weights[Moment.Fourth];
}

/** Turns a ply's matrix into the principal axes, and adds it to each moment. */
function addPly({ plies, fibres }: Layup, ply: number): void {
  const { q11, q22, q12, q66 } = plies[ply];
  const x = fibres[2 * ply] * principal[0] + fibres[2 * ply + 1] * principal[1];
  const y = fibres[2 * ply + 1] * principal[0] - fibres[2 * ply] * principal[1];
  const perSquare = 1 / (x * x + y * y);
  const cc = x * x * perSquare;
  const ss = y * y * perSquare;
  const cs = x * y * perSquare;
  const along = q11 - q12 - 2 * q66;
  const across = q22 - q12 - 2 * q66;
  const excess = (along + across) * cc * ss;
  const turned11 = q11 * cc + q22 * ss - excess;
  const turned22 = q11 * ss + q22 * cc - excess;
  const turned26 = (along * ss - across * cc) * cs;
  const turned16 = (along * cc - across * ss) * cs;
  for (let moment = 0; moment < Moment.Count; moment++) {
    const weight = weights[moment];
    const at = 6 * moment;
    moments[at] += weight * turned11;
    moments[at + 1] += weight * turned22;
    moments[at + 2] += weight * (q66 + excess);
    moments[at + 3] += weight * turned26;
    moments[at + 4] += weight * turned16;
    moments[at + 5] += weight * (q12 + excess);
  }
}

function writePrincipalBlocks(): void {
  const mean = curvature[0];
  const deviation = curvature[1];
  const deviation2 = deviation * deviation;
  for (let i = 0; i < 3; i++) {
    const li = i === 0 ? deviation : i === 1 ? -deviation : 0;
    const xi = -2 * (mean + li);
    const yi = -2 * (mean * li + deviation2);
    for (let j = 0; j < 3; j++) {
      const lj = j === 0 ? deviation : j === 1 ? -deviation : 0;
      const at = i === j ? i : 6 - i - j;
      const first = moments[6 * Moment.First + at];
      const second = moments[6 * Moment.Second + at];
      const third = moments[6 * Moment.Third + at];
      const fourth = moments[6 * Moment.Fourth + at];
      // (1 − ζH)² = g0 + ζ²δ²
      const squared = second + deviation2 * fourth;
      // What a unit ε_i contributes to the forces conjugate to ε_j, X_j and Y_j.
      const onStrain = moments[6 * Moment.Volume + at] - first * xi - second * yi;
      const onX = squared * xi + third * yi - first;
      const onY = third * xi + fourth * yi - second;
      blocks[3 * i + j] = onStrain - 2 * (onX * (mean + lj) + onY * (mean * lj + deviation2));
      blocks[9 + 3 * i + j] = squared + third * (li + lj) + fourth * li * lj;
      blocks[18 + 3 * i + j] = onX + onY * lj;
    }
  }
}

/** Writes Tᵀ block T into D from the entry `at`, and its transpose from `mirror`. */
function writeConvective(block: number, at: number, mirror: number, out: Float64Array): void {
  for (let i = 0; i < 3; i++) {
    const t0 = transform[i];
    const t1 = transform[3 + i];
    const t2 = transform[6 + i];
    const row0 = t0 * blocks[block] + t1 * blocks[block + 3] + t2 * blocks[block + 6];
    const row1 = t0 * blocks[block + 1] + t1 * blocks[block + 4] + t2 * blocks[block + 7];
    const row2 = t0 * blocks[block + 2] + t1 * blocks[block + 5] + t2 * blocks[block + 8];
    for (let j = at === mirror ? i : 0; j < 3; j++) {
      const entry = row0 * transform[j] + row1 * transform[3 + j] + row2 * transform[6 + j];
      out[at + 6 * i + j] = out[mirror + 6 * j + i] = entry;
    }
  }
}
