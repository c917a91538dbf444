/**
 * Sparse symmetric matrices, their LDLᵀ factorisation and their eigenpairs.
 *
 * @module sparse
 */
export { InputError, KlShellError, type ErrorCode } from '../internal/errors.js';
export { matrixFromRows, matrixFromTriplets } from './builders.js';
export {
  bucklingEigenpairs,
  lowestEigenpairs,
  type BucklingEigenpairsOptions,
  type Eigenpair,
  type LowestEigenpairsOptions,
} from './eigen/eigenpairs.js';
export {
  factorStatistics,
  simdAvailable,
  sparseLdlt,
  type FactorStatistics,
  type SparseLdltOptions,
} from './ldlt.js';
export type { Factorization, LinearSolver } from './linear-solver.js';
export { multiply } from './multiply.js';
export type { SparsePattern, SymmetricMatrix } from './symmetric-matrix.js';
