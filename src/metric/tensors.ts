import ndarray, { type NdArray } from 'ndarray';
import { checkFinite } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';

/** The caller's `out`, checked, or a new matrix. */
export function outputMatrix(
  out: NdArray<Float64Array> | undefined,
  rows: number,
  columns: number,
): NdArray<Float64Array> {
  if (out === undefined) return ndarray(new Float64Array(rows * columns), [rows, columns]);
  if (!hasShape(out, rows, columns) || out.dtype !== 'float64' || out.data.length < rows * columns) {
    throw new InputError('out', `a ${rows} × ${columns} ndarray over a Float64Array`, out);
  }
  return out;
}

/** The caller's `out`, checked, or a new vector. */
export function outputVector(out: Float64Array | undefined, length: number): Float64Array {
  if (out === undefined) return new Float64Array(length);
  if (!(out instanceof Float64Array) || out.length !== length) {
    throw new InputError('out', `a Float64Array of length ${length}`, out);
  }
  return out;
}

/** A matrix with these entries, row by row, in `out` if there is one. */
export function matrixOf(
  entries: ArrayLike<number>,
  rows: number,
  columns: number,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  const matrix = outputMatrix(out, rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) matrix.set(i, j, entries[i * columns + j]);
  }
  return matrix;
}

/** The symmetric 2 × 2 matrix whose entries (11, 22, 12) start at `offset`. */
export function symmetricAt(
  data: ArrayLike<number>,
  offset: number,
  out?: NdArray<Float64Array>,
): NdArray<Float64Array> {
  return matrixOf([data[offset], data[offset + 2], data[offset + 2], data[offset + 1]], 2, 2, out);
}

/** An ndarray of finite numbers with this shape. Without `columns`, any number of them will do. */
export function checkMatrix(value: unknown, field: string, rows: number, columns?: number): NdArray {
  if (!hasShape(value, rows, columns)) {
    const shape = (value as Partial<NdArray> | undefined)?.shape;
    throw new InputError(field, `a ${rows} × ${columns ?? 'n'} ndarray`, value, {
      remedy: Array.isArray(shape)
        ? `Its shape is ${shape.join(' × ')}.`
        : 'Make one with ndarray(entries, [rows, columns]).',
    });
  }
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < value.shape[1]; j++) {
      if (!Number.isFinite(value.get(i, j))) checkFinite(value.get(i, j), `${field}[${i}][${j}]`);
    }
  }
  return value;
}

function hasShape(value: unknown, rows: number, columns?: number): value is NdArray {
  const matrix = value as Partial<NdArray> | null | undefined;
  const shape = matrix?.shape;
  return (
    typeof matrix?.get === 'function' &&
    shape?.length === 2 &&
    shape[0] === rows &&
    (columns === undefined || shape[1] === columns)
  );
}
