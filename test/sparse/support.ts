import { matrixFromTriplets, multiply } from '../../src/sparse/index.js';

/** Numbers in (-1, 1), the same for each seed. */
export function randomNumbers(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1;
  for (let k = 0; k < 3; k++) next();
  return next;
}

export function randomVector(size, seed = 1) {
  return Float64Array.from({ length: size }, randomNumbers(seed));
}

/**
 * A positive definite matrix with the pattern of a shell: `patches` grids of `rows` × `columns` points with
 * three unknowns each, coupled within ± `degree`, and joined in a row by their last and first two rows.
 */
export function shellLike({ rows, columns = rows, degree = 3, patches = 1, closed = false, hint = true }) {
  const length = rows * patches;
  const size = 3 * length * columns;
  const random = randomNumbers(size);
  const reach = (a, b) => (Math.floor(a / rows) === Math.floor(b / rows) ? degree : 0);
  const isJoint = (a, b) => a % rows >= rows - 2 && b % rows < 2 && b - a < 4;
  const columnStarts = new Int32Array(size + 1);
  const entryRows = new Int32Array(size * 3 * (2 * degree + 1) * (degree + 3));
  const gridPositions = new Int32Array(3 * size);
  let entry = 0;
  for (let unknown = 0; unknown < size; unknown++) {
    const i = Math.floor(unknown / 3 / columns);
    const j = Math.floor(unknown / 3) % columns;
    gridPositions.set([Math.floor(i / rows), i % rows, j], 3 * unknown);
    for (let k = i; k < length; k++) {
      const wraps = closed && (patches > 1 ? i < 2 && k >= length - 2 : i + length - k <= degree);
      if (k - i > reach(i, k) && !(patches > 1 && isJoint(i, k)) && !wraps) continue;
      const end = 3 * (k * columns + Math.min(columns, j + degree + 1));
      const start = Math.max(unknown, 3 * (k * columns + Math.max(0, j - degree)));
      for (let row = start; row < end; row++) entryRows[entry++] = row;
    }
    columnStarts[unknown + 1] = entry;
  }
  const pattern = { size, columnStarts, rows: entryRows.slice(0, entry), ...(hint && { gridPositions }) };
  const values = new Float64Array(entry).map(random);
  for (let i = 0; i < size; i++) values[columnStarts[i]] = 4 * (2 * degree + 1);
  return { pattern, values };
}

/** The five-point Laplacian of a square grid, less `shift` times the identity, with its eigenvalues. */
export function laplacian(side, { shift = 0, free = false } = {}) {
  const triplets = [];
  for (let node = 0; node < side * side; node++) {
    triplets.push([node, node, (free ? 0 : 4) - shift]);
    for (const other of [(node + 1) % side ? node + 1 : Infinity, node + side]) {
      if (other >= side * side) continue;
      triplets.push([node, other, -1]);
      if (free) triplets.push([node, node, 1], [other, other, 1]);
    }
  }
  const angle = (k) => (free ? (k * Math.PI) / side : ((k + 1) * Math.PI) / (side + 1));
  const line = Array.from({ length: side }, (_, k) => 4 * Math.sin(angle(k) / 2) ** 2);
  const eigenvalues = line.flatMap((a) => line.map((b) => a + b - shift)).sort((a, b) => a - b);
  return { ...matrixFromTriplets(side * side, triplets), eigenvalues };
}

/** The matrix on the same pattern whose entries are `entry(value, row, column)`. */
export function mapEntries({ pattern, values }, entry) {
  const mapped = new Float64Array(values.length);
  for (let column = 0; column < pattern.size; column++) {
    for (let k = pattern.columnStarts[column]; k < pattern.columnStarts[column + 1]; k++) {
      mapped[k] = entry(values[k], pattern.rows[k], column);
    }
  }
  return { pattern, values: mapped };
}

export const largest = (vector) => vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** ‖b − A x‖ / (‖A‖ ‖x‖ + ‖b‖), in the maximum norm. */
export function backwardError(matrix, x, b) {
  const rowSums = multiply(mapEntries(matrix, Math.abs), new Float64Array(x.length).fill(1));
  const residual = multiply(matrix, x).map((entry, i) => entry - b[i]);
  return largest(residual) / (largest(rowSums) * largest(x) + largest(b));
}

/** All eigenvalues of a small matrix, ascending, by Householder reflections and Sturm counts. */
export function denseEigenvalues(matrix) {
  const { size } = matrix.pattern;
  const a = Array.from({ length: size }, () => new Float64Array(size));
  mapEntries(matrix, (value, i, j) => (a[i][j] = a[j][i] = value));
  const inner = (u, v) => u.reduce((sum, entry, i) => sum + entry * v[i], 0);
  for (let k = 0; k + 2 < size; k++) {
    const v = a[k].map((entry, i) => (i > k ? entry : 0));
    v[k + 1] += (v[k + 1] < 0 ? -1 : 1) * Math.hypot(...v);
    const length = Math.hypot(...v);
    if (length === 0) continue;
    const unit = v.map((entry) => entry / length);
    const p = a.map((row) => 2 * inner(row, unit));
    const along = inner(p, unit);
    const w = p.map((entry, i) => entry - along * unit[i]);
    a.forEach((row, i) => row.forEach((_, j) => (row[j] -= unit[i] * w[j] + w[i] * unit[j])));
  }
  const countBelow = (x) => {
    let count = 0;
    for (let i = 0, d = 1; i < size; i++) {
      d = a[i][i] - x - (i > 0 ? a[i][i - 1] ** 2 / d : 0) || 1e-300;
      if (d < 0) count++;
    }
    return count;
  };
  const bound = size * largest(matrix.values);
  return a.map((_, k) => {
    let [low, high] = [-bound, bound];
    for (let step = 0; step < 64; step++) {
      const middle = (low + high) / 2;
      if (countBelow(middle) > k) high = middle;
      else low = middle;
    }
    return high;
  });
}
