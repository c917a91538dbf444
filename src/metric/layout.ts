/**
 * Where each quantity stands in the flat array of a metric. A vector takes three entries. The bundler
 * inlines these, so the loops over Gauss points index with constants.
 */
export const enum At {
  /** r,1 r,2 r,11 r,22 r,12 */
  R1 = 0,
  R2 = 3,
  R11 = 6,
  R22 = 9,
  R12 = 12,
  Normal = 15,
  /** g^1, g^2 */
  Reciprocal1 = 18,
  Reciprocal2 = 21,
  /** g_αβ */
  G11 = 24,
  G22 = 25,
  G12 = 26,
  /** g^αβ */
  Inverse11 = 27,
  Inverse22 = 28,
  Inverse12 = 29,
  /** b_αβ */
  B11 = 30,
  B22 = 31,
  B12 = 32,
  /** b^α_β, the upper index first */
  Mixed11 = 33,
  Mixed12 = 34,
  Mixed21 = 35,
  Mixed22 = 36,
  /** Γ^μ_αβ at `Christoffel + 2 k + μ − 1`, for the pair k of (11, 22, 12) */
  Christoffel = 37,
  /** √g */
  Area = 43,
  Trace = 44,
  Determinant = 45,
  /** ((k1 − k2) / 2)² */
  DeviationSquared = 46,
  Length = 47,
}
