import { checkNumbers } from '../internal/checks.js';
import { checkMatrix, checkVector } from './pattern-checks.js';
import type { SymmetricMatrix } from './symmetric-matrix.js';

/**
 * The product of a symmetric matrix and a vector. Writes into `out`, which may be the vector itself.
 *
 * @throws `InputError` if the matrix is malformed, the vector is not finite, or a length is wrong.
 */
export function multiply(
  matrix: SymmetricMatrix,
  vector: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkMatrix(matrix, 'matrix');
  const { size, columnStarts, rows } = matrix.pattern;
  checkNumbers(vector, 'vector', size);
  if (out !== undefined) checkVector(out, 'out', size);
  const isSafe = vector instanceof Float64Array && vector.buffer !== out?.buffer;
  const x = isSafe ? vector : Float64Array.from(vector);
  const product = out?.fill(0) ?? new Float64Array(size);
  const { values } = matrix;
  for (let column = 0; column < size; column++) {
    const start = columnStarts[column];
    const end = columnStarts[column + 1];
    const factor = x[column];
    let sum = values[start] * factor;
    for (let entry = start + 1; entry < end; entry++) {
      const row = rows[entry];
      const value = values[entry];
      sum += value * x[row];
      product[row] += value * factor;
    }
    product[column] += sum;
  }
  return product;
}
