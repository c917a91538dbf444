import { KlShellError } from '../../internal/errors.js';

const SWEEPS_PER_EIGENVALUE = 60;

/**
 * The eigenvalues of a symmetric tridiagonal matrix, in no order, by QR steps with Wilkinson's shift.
 *
 * @param couplings Entry `i` couples `i` and `i + 1`.
 * @param rows Each is multiplied by the matrix of eigenvectors: pass the rows of the identity that are wanted.
 */
export function tridiagonalEigenvalues(
  diagonal: readonly number[],
  couplings: readonly number[],
  rows: readonly Float64Array[],
): Float64Array {
  const d = Float64Array.from(diagonal);
  const e = Float64Array.from(couplings);
  const isNegligible = (i: number): boolean =>
    Math.abs(e[i]) <= Number.EPSILON * (Math.abs(d[i]) + Math.abs(d[i + 1]));
  for (let last = d.length - 1, sweeps = 0; last > 0;) {
    let first = last;
    while (first > 0 && !isNegligible(first - 1)) first--;
    if (first === last) {
      last--;
      sweeps = 0;
    } else if (sweeps++ < SWEEPS_PER_EIGENVALUE) {
      sweep(d, e, first, last, rows);
    } else {
      throw new KlShellError(
        'NO_CONVERGENCE',
        'The Lanczos coefficients are not finite. Check the linearSolver.',
      );
    }
  }
  return d;
}

/** Chases the bulge of one implicit shift down an unreduced block. */
function sweep(
  d: Float64Array,
  e: Float64Array,
  first: number,
  last: number,
  rows: readonly Float64Array[],
): void {
  const half = (d[last - 1] - d[last]) / 2;
  const corner = e[last - 1];
  const shift = d[last] - corner * (corner / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner)));
  let lead = d[first] - shift;
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const length = Math.hypot(lead, bulge);
    const cosine = length > 0 ? lead / length : 1;
    const sine = length > 0 ? bulge / length : 0;
    if (k > first) e[k - 1] = length;
    const turn = sine * (d[k + 1] - d[k]) + 2 * cosine * e[k];
    d[k] += sine * turn;
    d[k + 1] -= sine * turn;
    lead = e[k] = cosine * turn - e[k];
    if (k + 1 < last) {
      bulge = sine * e[k + 1];
      e[k + 1] *= cosine;
    }
    for (const row of rows) {
      const entry = row[k];
      row[k] = cosine * entry + sine * row[k + 1];
      row[k + 1] = cosine * row[k + 1] - sine * entry;
    }
  }
}
