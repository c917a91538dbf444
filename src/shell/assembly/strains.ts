import { At } from '../../metric/layout.js';
import { Jet } from '../mesh/sweep.js';
import { type Cursor, Reference } from './material-grid.js';

/**
 * The strains ½ (g* − g) and b* − b of eq. 23 and 53, after `cursor.deform()`. They are expanded in the
 * displacement: subtracting the metrics would lose as many digits as the strain is small.
 */
export function writeStrains(cursor: Cursor, out: Float64Array, to: number): void {
  const { jet } = cursor;
  const { data } = cursor.metric;
  const { reference } = cursor.grid;
  const at = Reference.Length * cursor.point;
  const ux = jet[Jet.U];
  const uy = jet[Jet.U + 1];
  const uz = jet[Jet.U + 2];
  const vx = jet[Jet.V];
  const vy = jet[Jet.V + 1];
  const vz = jet[Jet.V + 2];
  // Halfway between the two configurations, products of tangents change exactly linearly.
  const ax = reference[at + At.R1] + 0.5 * ux;
  const ay = reference[at + At.R1 + 1] + 0.5 * uy;
  const az = reference[at + At.R1 + 2] + 0.5 * uz;
  const bx = reference[at + At.R2] + 0.5 * vx;
  const by = reference[at + At.R2 + 1] + 0.5 * vy;
  const bz = reference[at + At.R2 + 2] + 0.5 * vz;
  out[to] = ax * ux + ay * uy + az * uz;
  out[to + 1] = bx * vx + by * vy + bz * vz;
  out[to + 2] = ax * vx + ay * vy + az * vz + bx * ux + by * uy + bz * uz;

  // The change c of g1 × g2, then of its length √g, then of the unit normal.
  const cx = ay * vz - az * vy + uy * bz - uz * by;
  const cy = az * vx - ax * vz + uz * bx - ux * bz;
  const cz = ax * vy - ay * vx + ux * by - uy * bx;
  const nx = reference[at + At.Normal];
  const ny = reference[at + At.Normal + 1];
  const nz = reference[at + At.Normal + 2];
  const area = reference[at + Reference.Area];
  const growth =
    (2 * area * (nx * cx + ny * cy + nz * cz) + cx * cx + cy * cy + cz * cz) / (area + data[At.Area]);
  const inverse = 1 / data[At.Area];
  const dx = (cx - growth * nx) * inverse;
  const dy = (cy - growth * ny) * inverse;
  const dz = (cz - growth * nz) * inverse;
  for (let pair = 0, k = At.R11; pair < 3; pair++, k += 3) {
    const change =
      jet[k] * data[At.Normal] +
      jet[k + 1] * data[At.Normal + 1] +
      jet[k + 2] * data[At.Normal + 2] +
      reference[at + k] * dx +
      reference[at + k + 1] * dy +
      reference[at + k + 2] * dz;
    out[to + 3 + pair] = pair === 2 ? 2 * change : change;
  }
}

/** The part of the strains that is linear in the displacement: H w of eq. 84, on the undeformed surface. */
export function writeLinearStrains(cursor: Cursor, out: Float64Array, to: number): void {
  const { jet } = cursor;
  const { data } = cursor.reference;
  const dot = (base: number, derivative: number): number =>
    data[base] * jet[derivative] +
    data[base + 1] * jet[derivative + 1] +
    data[base + 2] * jet[derivative + 2];
  out[to] = dot(At.R1, Jet.U);
  out[to + 1] = dot(At.R2, Jet.V);
  out[to + 2] = dot(At.R1, Jet.V) + dot(At.R2, Jet.U);
  for (let pair = 0; pair < 3; pair++) {
    const change =
      dot(At.Normal, Jet.UU + 3 * pair) -
      data[At.Christoffel + 2 * pair] * dot(At.Normal, Jet.U) -
      data[At.Christoffel + 2 * pair + 1] * dot(At.Normal, Jet.V);
    out[to + 3 + pair] = pair === 2 ? 2 * change : change;
  }
}
