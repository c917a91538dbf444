import ndarray, { type NdArray } from 'ndarray';

/** The product of two matrices. The zeros of `left` cost nothing. */
export function product(left: NdArray, right: NdArray): NdArray<Float64Array> {
  const [rows, inner] = left.shape;
  const columns = right.shape[1];
  const factor = new Float64Array(columns);
  const entries = new Float64Array(rows * columns);
  for (let k = 0; k < inner; k++) {
    for (let j = 0; j < columns; j++) factor[j] = right.get(k, j);
    for (let i = 0; i < rows; i++) {
      const entry = left.get(i, k);
      if (entry === 0) continue;
      for (let j = 0; j < columns; j++) entries[i * columns + j] += entry * factor[j];
    }
  }
  return ndarray(entries, [rows, columns]);
}

/** Aᵀ M A, as (Aᵀ (Aᵀ M)ᵀ)ᵀ so that both products skip the zeros of A. */
export function congruence(matrix: NdArray, by: NdArray): NdArray<Float64Array> {
  const transposed = by.transpose(1, 0);
  return product(transposed, product(transposed, matrix).transpose(1, 0)).transpose(1, 0);
}
