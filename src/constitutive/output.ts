// Sections write D row by row with constant indices. Only an `out` with other strides pays for a copy.
import type { NdArray } from 'ndarray';
import { matrixOf } from '../metric/tensors.js';

const spare = /* @__PURE__ */ new Float64Array(36);

/** Where to write the entries of this 6 × 6 matrix. */
export function entriesFor(matrix: NdArray<Float64Array>): Float64Array {
  return matrix.offset === 0 && matrix.stride[0] === 6 && matrix.stride[1] === 1 ? matrix.data : spare;
}

/** The matrix, holding the entries that were written. */
export function deliver(entries: Float64Array, matrix: NdArray<Float64Array>): NdArray<Float64Array> {
  return entries === spare ? matrixOf(spare, 6, 6, matrix) : matrix;
}
