// The formulas of the metric, on the flat array that `At` lays out. They check and allocate nothing.
import { At } from './layout.js';

/** Fills a metric from the 15 derivatives at its start (eqs. 3 to 9). `data[At.Area]` tells if it exists. */
export function completeMetric(data: Float64Array): void {
  const x1 = data[At.R1];
  const y1 = data[At.R1 + 1];
  const z1 = data[At.R1 + 2];
  const x2 = data[At.R2];
  const y2 = data[At.R2 + 1];
  const z2 = data[At.R2 + 2];

  // The length of g1 × g2 is √g without the cancellation of g11 g22 − g12² on a skew net.
  const crossX = y1 * z2 - z1 * y2;
  const crossY = z1 * x2 - x1 * z2;
  const crossZ = x1 * y2 - y1 * x2;
  const area = Math.sqrt(crossX * crossX + crossY * crossY + crossZ * crossZ);
  const perArea = 1 / area;
  data[At.Area] = area;
  const x3 = (data[At.Normal] = crossX * perArea);
  const y3 = (data[At.Normal + 1] = crossY * perArea);
  const z3 = (data[At.Normal + 2] = crossZ * perArea);

  const g11 = (data[At.G11] = x1 * x1 + y1 * y1 + z1 * z1);
  const g22 = (data[At.G22] = x2 * x2 + y2 * y2 + z2 * z2);
  const g12 = (data[At.G12] = x1 * x2 + y1 * y2 + z1 * z2);
  const perG = perArea * perArea;
  const inverse11 = (data[At.Inverse11] = g22 * perG);
  const inverse22 = (data[At.Inverse22] = g11 * perG);
  const inverse12 = (data[At.Inverse12] = -g12 * perG);

  const upX1 = (data[At.Reciprocal1] = (y2 * z3 - z2 * y3) * perArea);
  const upY1 = (data[At.Reciprocal1 + 1] = (z2 * x3 - x2 * z3) * perArea);
  const upZ1 = (data[At.Reciprocal1 + 2] = (x2 * y3 - y2 * x3) * perArea);
  const upX2 = (data[At.Reciprocal2] = (y3 * z1 - z3 * y1) * perArea);
  const upY2 = (data[At.Reciprocal2 + 1] = (z3 * x1 - x3 * z1) * perArea);
  const upZ2 = (data[At.Reciprocal2 + 2] = (x3 * y1 - y3 * x1) * perArea);

  for (let pair = 0; pair < 3; pair++) {
    const x = data[At.R11 + 3 * pair];
    const y = data[At.R11 + 3 * pair + 1];
    const z = data[At.R11 + 3 * pair + 2];
    data[At.B11 + pair] = x * x3 + y * y3 + z * z3;
    data[At.Christoffel + 2 * pair] = x * upX1 + y * upY1 + z * upZ1;
    data[At.Christoffel + 2 * pair + 1] = x * upX2 + y * upY2 + z * upZ2;
  }

  const b11 = data[At.B11];
  const b22 = data[At.B22];
  const b12 = data[At.B12];
  const mixed11 = (data[At.Mixed11] = inverse11 * b11 + inverse12 * b12);
  const mixed22 = (data[At.Mixed22] = inverse12 * b12 + inverse22 * b22);
  const mixed12 = (data[At.Mixed12] = inverse11 * b12 + inverse12 * b22);
  const mixed21 = (data[At.Mixed21] = inverse12 * b11 + inverse22 * b12);
  data[At.Trace] = mixed11 + mixed22;
  data[At.Determinant] = (b11 * b22 - b12 * b12) * perG;

  // From the deviator of b^α_β. As T²/4 − b it would lose half its digits at an umbilic.
  const half = 0.5 * (mixed11 - mixed22);
  const square = half * half + mixed12 * mixed21;
  data[At.DeviationSquared] = square < 0 ? 0 : square;
}

/** max |k_i|. */
export function largestCurvature(data: Float64Array): number {
  return 0.5 * Math.abs(data[At.Trace]) + Math.sqrt(data[At.DeviationSquared]);
}

/** Writes k1 ≥ k2. */
export function writePrincipalCurvatures(data: Float64Array, out: Float64Array): void {
  const mean = 0.5 * data[At.Trace];
  const deviation = Math.sqrt(data[At.DeviationSquared]);
  out[0] = mean + deviation;
  out[1] = mean - deviation;
}

/** g0 = 1 − ζT + ζ²b (eq. 13). */
export function shifterAt(data: Float64Array, zeta: number): number {
  return 1 - zeta * (data[At.Trace] - zeta * data[At.Determinant]);
}

/** Writes the shift tensor δ − ζ b^α_β (eq. 10) row by row, the upper index first. */
export function writeShift(data: Float64Array, zeta: number, out: Float64Array): void {
  out[0] = 1 - zeta * data[At.Mixed11];
  out[1] = -zeta * data[At.Mixed12];
  out[2] = -zeta * data[At.Mixed21];
  out[3] = 1 - zeta * data[At.Mixed22];
}

const shift = /* @__PURE__ */ new Float64Array(4);

/** Writes (ḡ11, ḡ22, ḡ12) at the height ζ (eq. 12). */
export function writeMetricAtHeight(data: Float64Array, zeta: number, out: Float64Array): void {
  writeShift(data, zeta, shift);
  // ḡ = Cᵀ (g C), and g C = g − ζ b.
  const s11 = data[At.G11] - zeta * data[At.B11];
  const s22 = data[At.G22] - zeta * data[At.B22];
  const s12 = data[At.G12] - zeta * data[At.B12];
  out[0] = shift[0] * s11 + shift[2] * s12;
  out[1] = shift[1] * s12 + shift[3] * s22;
  out[2] = shift[0] * s12 + shift[2] * s22;
}

/** Writes (ḡ^11, ḡ^22, ḡ^12) at the height ζ (eqs. 14 and 19). */
export function writeReciprocalMetricAtHeight(data: Float64Array, zeta: number, out: Float64Array): void {
  writeMetricAtHeight(data, zeta, out);
  const area = shifterAt(data, zeta) * data[At.Area];
  const perG = 1 / (area * area);
  const g11 = out[0];
  out[0] = out[1] * perG;
  out[1] = g11 * perG;
  out[2] *= -perG;
}
