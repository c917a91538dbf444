import { At } from '../../metric/layout.js';
import { Denominator } from '../mesh/sweep.js';
import { Derivative } from './sum-factorisation.js';

/**
 * How one of the three low derivatives of the polynomial basis (none, u, v) moves the surface: its share of
 * the two tangents (τ), of the three covariant second derivatives (σ, the mixed one doubled), then
 * M^αβ σ_αβ and the vector τ_μ g^μ.
 */
const enum Low {
  Tau1 = 0,
  Tau2 = 1,
  Sigma = 2,
  Moment = 5,
  Reciprocal = 6,
  Length = 9,
}

const low = new Float64Array(3 * Low.Length);
/** The section forces that a unit of one low derivative causes, 6 × 3. */
const response = new Float64Array(18);

/**
 * The blocks of Hᵀ D̂ H + G(f̂) (eq. 84, 89 and 96) for the derivatives of the polynomial basis. Second
 * derivatives act along the normal only, so most blocks are one or two outer products.
 *
 * @param d - D̂, 6 × 6.
 * @param f - f̂, from `at` on.
 * @param w - The NURBS denominators, this point's from `wAt` on.
 */
export function writeTangentBlocks(
  data: Float64Array,
  d: Float64Array,
  f: Float64Array,
  at: number,
  w: Float64Array,
  wAt: number,
  weight: number,
  heap: Float64Array,
  base: number,
  offsets: Int32Array,
): void {
  const scale = weight * w[wAt + Denominator.Inverse] * w[wAt + Denominator.Inverse];
  writeLowDerivatives(data, f, at, w, wAt);
  for (let l = 0; l < 3; l++) {
    writeResponse(data, d, l * Low.Length, scale);
    writeLowBlocks(data, f, at, l, scale, heap, base, offsets);
    writeMixedBlocks(data, f, at, l, scale, heap, base, offsets);
  }
  writeHighBlocks(data, d, scale, heap, base, offsets);
}

function writeLowDerivatives(
  data: Float64Array,
  f: Float64Array,
  at: number,
  w: Float64Array,
  wAt: number,
): void {
  const wu = w[wAt + Denominator.U];
  const wv = w[wAt + Denominator.V];
  const u = Derivative.U * Low.Length;
  const v = Derivative.V * Low.Length;
  low[Low.Tau1] = -wu;
  low[Low.Tau2] = -wv;
  low[u + Low.Tau1] = 1;
  low[v + Low.Tau2] = 1;
  low[u + Low.Sigma] = -2 * wu - data[At.Christoffel];
  low[v + Low.Sigma] = -data[At.Christoffel + 1];
  low[u + Low.Sigma + 1] = -data[At.Christoffel + 2];
  low[v + Low.Sigma + 1] = -2 * wv - data[At.Christoffel + 3];
  low[u + Low.Sigma + 2] = -2 * (wv + data[At.Christoffel + 4]);
  low[v + Low.Sigma + 2] = -2 * (wu + data[At.Christoffel + 5]);
  for (let pair = 0; pair < 3; pair++) {
    const second = (pair === 2 ? 2 : 1) * w[wAt + Denominator.UU + pair];
    low[Low.Sigma + pair] = -wu * low[u + Low.Sigma + pair] - wv * low[v + Low.Sigma + pair] - second;
  }
  for (let k = 0; k < 3 * Low.Length; k += Low.Length) {
    low[k + Low.Moment] =
      f[at + 3] * low[k + Low.Sigma] +
      f[at + 4] * low[k + Low.Sigma + 1] +
      f[at + 5] * low[k + Low.Sigma + 2];
    for (let axis = 0; axis < 3; axis++) {
      low[k + Low.Reciprocal + axis] =
        low[k + Low.Tau1] * data[At.Reciprocal1 + axis] + low[k + Low.Tau2] * data[At.Reciprocal2 + axis];
    }
  }
}

function writeResponse(data: Float64Array, d: Float64Array, l: number, scale: number): void {
  const tau1 = scale * low[l + Low.Tau1];
  const tau2 = scale * low[l + Low.Tau2];
  const sigma11 = scale * low[l + Low.Sigma];
  const sigma22 = scale * low[l + Low.Sigma + 1];
  const sigma12 = scale * low[l + Low.Sigma + 2];
  const g1x = data[At.R1];
  const g1y = data[At.R1 + 1];
  const g1z = data[At.R1 + 2];
  const g2x = data[At.R2];
  const g2y = data[At.R2 + 1];
  const g2z = data[At.R2 + 2];
  const nx = data[At.Normal];
  const ny = data[At.Normal + 1];
  const nz = data[At.Normal + 2];
  for (let row = 0; row < 6; row++) {
    const along1 = d[6 * row] * tau1 + d[6 * row + 2] * tau2;
    const along2 = d[6 * row + 1] * tau2 + d[6 * row + 2] * tau1;
    const normal = d[6 * row + 3] * sigma11 + d[6 * row + 4] * sigma22 + d[6 * row + 5] * sigma12;
    response[3 * row] = along1 * g1x + along2 * g2x + normal * nx;
    response[3 * row + 1] = along1 * g1y + along2 * g2y + normal * ny;
    response[3 * row + 2] = along1 * g1z + along2 * g2z + normal * nz;
  }
}

/** The blocks between the low derivative l and those up to it, column by column. */
function writeLowBlocks(
  data: Float64Array,
  f: Float64Array,
  at: number,
  l: number,
  scale: number,
  heap: Float64Array,
  base: number,
  offsets: Int32Array,
): void {
  const right = l * Low.Length;
  const tx = low[right + Low.Reciprocal];
  const ty = low[right + Low.Reciprocal + 1];
  const tz = low[right + Low.Reciprocal + 2];
  const moment = scale * low[right + Low.Moment];
  const force1 = scale * (f[at] * low[right + Low.Tau1] + f[at + 2] * low[right + Low.Tau2]);
  const force2 = scale * (f[at + 2] * low[right + Low.Tau1] + f[at + 1] * low[right + Low.Tau2]);
  // M^αβ b_αβ: the term that the paper's G leaves out.
  const work = scale * (f[at + 3] * data[At.B11] + f[at + 4] * data[At.B22] + 2 * f[at + 5] * data[At.B12]);
  const g1x = data[At.R1];
  const g1y = data[At.R1 + 1];
  const g1z = data[At.R1 + 2];
  const g2x = data[At.R2];
  const g2y = data[At.R2 + 1];
  const g2z = data[At.R2 + 2];
  const nx = data[At.Normal];
  const ny = data[At.Normal + 1];
  const nz = data[At.Normal + 2];
  for (let k = 0, left = 0; k <= l; k++, left += Low.Length) {
    const tau1 = low[left + Low.Tau1];
    const tau2 = low[left + Low.Tau2];
    const s11 = low[left + Low.Sigma];
    const s22 = low[left + Low.Sigma + 1];
    const s12 = low[left + Low.Sigma + 2];
    const sx = low[left + Low.Reciprocal];
    const sy = low[left + Low.Reciprocal + 1];
    const sz = low[left + Low.Reciprocal + 2];
    const tilt = work * (sx * tx + sy * ty + sz * tz);
    const membrane = tau1 * force1 + tau2 * force2;
    const own = -scale * low[left + Low.Moment];
    // The block is g1 ⊗ a + g2 ⊗ b + n ⊗ c + t ⊗ e + membrane I.
    const ax = tau1 * response[0] + tau2 * response[6];
    const ay = tau1 * response[1] + tau2 * response[7];
    const az = tau1 * response[2] + tau2 * response[8];
    const bx = tau2 * response[3] + tau1 * response[6];
    const by = tau2 * response[4] + tau1 * response[7];
    const bz = tau2 * response[5] + tau1 * response[8];
    const cx = s11 * response[9] + s22 * response[12] + s12 * response[15] - moment * sx - tilt * nx;
    const cy = s11 * response[10] + s22 * response[13] + s12 * response[16] - moment * sy - tilt * ny;
    const cz = s11 * response[11] + s22 * response[14] + s12 * response[17] - moment * sz - tilt * nz;
    const ex = own * nx;
    const ey = own * ny;
    const ez = own * nz;
    const upper = base + offsets[Derivative.Count * k + l];
    const lower = base + offsets[Derivative.Count * l + k];
    heap[upper] = heap[lower] = g1x * ax + g2x * bx + nx * cx + tx * ex + membrane;
    heap[upper + 3] = heap[lower + 3] = g1y * ay + g2y * by + ny * cy + ty * ey + membrane;
    heap[upper + 5] = heap[lower + 5] = g1z * az + g2z * bz + nz * cz + tz * ez + membrane;
    heap[upper + 1] = g1x * ay + g2x * by + nx * cy + tx * ey;
    heap[upper + 2] = g1x * az + g2x * bz + nx * cz + tx * ez;
    heap[upper + 4] = g1y * az + g2y * bz + ny * cz + ty * ez;
    if (k === l) break;
    heap[lower + 1] = g1y * ax + g2y * bx + ny * cx + ty * ex;
    heap[lower + 2] = g1z * ax + g2z * bx + nz * cx + tz * ex;
    heap[lower + 4] = g1z * ay + g2z * by + nz * cy + tz * ey;
  }
}

/** The blocks between each second derivative and the low derivative l: n ⊗ c + t ⊗ n. */
function writeMixedBlocks(
  data: Float64Array,
  f: Float64Array,
  at: number,
  l: number,
  scale: number,
  heap: Float64Array,
  base: number,
  offsets: Int32Array,
): void {
  const nx = data[At.Normal];
  const ny = data[At.Normal + 1];
  const nz = data[At.Normal + 2];
  const reciprocal = l * Low.Length + Low.Reciprocal;
  for (let pair = 0; pair < 3; pair++) {
    const twice = pair === 2 ? 2 : 1;
    const moment = -twice * scale * f[at + 3 + pair];
    const cx = twice * response[9 + 3 * pair];
    const cy = twice * response[10 + 3 * pair];
    const cz = twice * response[11 + 3 * pair];
    const tx = moment * low[reciprocal];
    const ty = moment * low[reciprocal + 1];
    const tz = moment * low[reciprocal + 2];
    const upper = base + offsets[Derivative.Count * (Derivative.UU + pair) + l];
    const lower = base + offsets[Derivative.Count * l + Derivative.UU + pair];
    heap[upper] = heap[lower] = nx * (cx + tx);
    heap[upper + 3] = heap[lower + 3] = ny * (cy + ty);
    heap[upper + 5] = heap[lower + 5] = nz * (cz + tz);
    heap[upper + 1] = nx * cy + tx * ny;
    heap[upper + 2] = nx * cz + tx * nz;
    heap[upper + 4] = ny * cz + ty * nz;
    heap[lower + 1] = ny * cx + ty * nx;
    heap[lower + 2] = nz * cx + tz * nx;
    heap[lower + 4] = nz * cy + tz * ny;
  }
}

/** The blocks among the second derivatives: the bending stiffness times n ⊗ n. */
function writeHighBlocks(
  data: Float64Array,
  d: Float64Array,
  scale: number,
  heap: Float64Array,
  base: number,
  offsets: Int32Array,
): void {
  const nx = data[At.Normal];
  const ny = data[At.Normal + 1];
  const nz = data[At.Normal + 2];
  for (let k = Derivative.UU; k < Derivative.Count; k++) {
    for (let l = k; l < Derivative.Count; l++) {
      const bending = (k === Derivative.UV ? 2 : 1) * (l === Derivative.UV ? 2 : 1) * scale * d[6 * k + l];
      const upper = base + offsets[Derivative.Count * k + l];
      const lower = base + offsets[Derivative.Count * l + k];
      const bx = bending * nx;
      const by = bending * ny;
      heap[upper] = heap[lower] = bx * nx;
      heap[upper + 1] = heap[lower + 1] = bx * ny;
      heap[upper + 2] = heap[lower + 2] = bx * nz;
      heap[upper + 3] = heap[lower + 3] = by * ny;
      heap[upper + 4] = heap[lower + 4] = by * nz;
      heap[upper + 5] = heap[lower + 5] = bending * nz * nz;
    }
  }
}
