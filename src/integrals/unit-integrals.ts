// The integrals of s^n / (1 − t s + d s²) over |s| ≤ 1, where s = 2ζ/h, t = T h/2 and d = b h²/4. The roots
// x = k h/2 are real and below 1 in size. Numbers go in and out through one array, because V8 allocates a box
// for each double that is passed to a function it has not inlined.

/** The layout of the work array. Its first five entries receive the integrals. */
export const enum Unit {
  Trace = 5,
  Determinant = 6,
  Length = 7,
}

/** The series serves up to this max |k| h. From there on the closed form loses under two digits. */
const SERIES_LIMIT = 1;
const NEGLIGIBLE_TERM = 1e-16;

/** max |k| h. */
export function largestCurviness(work: Float64Array): number {
  const t = work[Unit.Trace];
  // Rounding can leave (x1 − x2)² just below zero on a sphere.
  const gap = t * t - 4 * work[Unit.Determinant];
  return Math.abs(t) + (gap <= 0 ? 0 : Math.sqrt(gap));
}

/** Both forms are exact to rounding where they meet, so the switch cannot be seen. */
export function writeUnitIntegrals(work: Float64Array): void {
  if (largestCurviness(work) <= SERIES_LIMIT) writeSeries(work);
  else writeClosedForm(work);
}

/**
 * The series in the curvatures, summed to rounding. With the even denominator (1 − x1² s²)(1 − x2² s²) = 1 / Σ u_j s^2j,
 * all five integrals follow from the sums S_n = Σ u_j / (2j + n), whose terms are positive.
 */
export function writeSeries(work: Float64Array): void {
  const t = work[Unit.Trace];
  const d = work[Unit.Determinant];
  const sum = t * t - 2 * d;
  const product = d * d;
  let s5 = 1 / 5;
  let s7 = 1 / 7;
  let weight = 1 / 7;
  for (let n = 9, before = 1, term = sum; term > NEGLIGIBLE_TERM; n += 2) {
    s5 += term * weight;
    weight = 1 / n;
    s7 += term * weight;
    const next = sum * term - product * before;
    before = term;
    term = next;
  }
  const s3 = 1 / 3 + sum * s5 - product * s7;
  const s1 = 1 + sum * s3 - product * s5;
  work[0] = 2 * (s1 + d * s3);
  work[1] = 2 * t * s3;
  work[2] = 2 * (s3 + d * s5);
  work[3] = 2 * t * s5;
  work[4] = 2 * (s5 + d * s7);
}

/**
 * Eq. B5, corrected and in real terms. It is rearranged to divide only by the larger root x1, not by b or by
 * k1 − k2, so cylinders and spheres are ordinary cases: I_n − x1 I_(n+1) is the integral J_n of s^n / (1 − x2 s).
 * It is taken for the roots' sizes, where nothing vanishes, and the signs are put in afterward.
 */
export function writeClosedForm(work: Float64Array): void {
  const t = work[Unit.Trace];
  const d = work[Unit.Determinant];
  const x1 = 0.5 * largestCurviness(work);
  const x2 = Math.min(x1, Math.abs(d) / x1);
  // I0 = 2 (artanh x1 − artanh x2) / (x1 − x2), as one logarithm, whose limit serves the sphere.
  const ends = (1 - x1) * (1 + x2);
  const z = (2 * (x1 - x2)) / ends;
  const i0 = (2 / ends) * (z === 0 ? 1 : Math.log1p(z) / z);
  const j3 = 2 * x2 * artanhRemainder(x2);
  const j2 = 2 / 3 + x2 * j3;
  const j1 = x2 * j2;
  const i1 = (i0 - 2 - x2 * j1) / x1;
  const i2 = (i1 - j1) / x1;
  const i3 = (i2 - j2) / x1;
  const i4 = (i3 - j3) / x1;
  // The sums S_n of the series do not depend on the signs. Through them I1 and I3 stay exact as T vanishes.
  const s3 = i1 / (2 * (x1 + x2));
  const s5 = i3 / (2 * (x1 + x2));
  work[0] = d < 0 ? i0 + 4 * d * s3 : i0;
  work[1] = 2 * t * s3;
  work[2] = d < 0 ? 4 * s3 - i2 : i2;
  work[3] = 2 * t * s5;
  work[4] = d < 0 ? 4 * s5 - i4 : i4;
}

/** (artanh x − x − x³/3) / x⁵, which is 1/5 on a cylinder. */
function artanhRemainder(x: number): number {
  const square = x * x;
  if (square > 0.25) return ((Math.atanh(x) / x - 1) / square - 1 / 3) / square;
  let sum = 1 / 5;
  for (let n = 7, power = square; power > NEGLIGIBLE_TERM; n += 2, power *= square) sum += power / n;
  return sum;
}
