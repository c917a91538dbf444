import type { SparsePattern } from './symmetric-matrix.js';

/** A direct solver for symmetric, possibly indefinite, sparse matrices. */
export interface LinearSolver {
  /** Orders and analyses a pattern. Each call gives a factorisation that is independent of all others. */
  analyze(pattern: SparsePattern): Factorization;
}

/** The factors of one matrix at a time, among those with one pattern. */
export interface Factorization {
  /**
   * Factors the matrix with these entries, in place of the one before. The caller leaves `values`
   * unchanged until it has done solving.
   *
   * @returns The number of negative pivots, which is the number of negative eigenvalues.
   * @throws `KlShellError` with the code `SINGULAR_MATRIX`; the next `factor` must still work.
   */
  factor(values: Float64Array): number;
  /** Solves with the matrix last factored. Writes into `out`, which may be the right-hand side itself. */
  solve(rightHandSide: Float64Array, out?: Float64Array): Float64Array;
}
