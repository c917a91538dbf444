import ndarray from 'ndarray';
import { midsurfaceMetric } from 'kl-shell/metric';
import { gaussRule } from 'kl-shell/nurbs';

export const rowsOf = (matrix) =>
  Array.from({ length: matrix.shape[0] }, (_, i) =>
    Array.from({ length: matrix.shape[1] }, (_, j) => matrix.get(i, j)),
  );

export const metricOf = (rows) => midsurfaceMetric(ndarray(rows.flat(), [5, 3]));

/** Cartesian parameters along the lines of curvature. */
export const principalMetric = (k1, k2) =>
  metricOf([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, k1],
    [0, 0, k2],
    [0, 0, 0],
  ]);

export const dot = (a, b) => Array.from(a).reduce((sum, entry, i) => sum + entry * b[i], 0);

const entriesOf = (value) =>
  (value.shape?.length === 2 ? rowsOf(value) : Array.from(value.data ?? value)).flat();

/** The largest difference over the largest expected entry, or over `size`. */
export function errorOf(actual, expected, size = Math.max(...entriesOf(expected).map(Math.abs))) {
  const [found, wanted] = [entriesOf(actual), entriesOf(expected)];
  if (found.length !== wanted.length) return Infinity;
  const error = Math.max(...found.map((entry, i) => Math.abs(entry - wanted[i])));
  return error === 0 ? 0 : error / size;
}

/** The same for a stiffness, each entry over the diagonal entries that give it its unit. */
export function stiffnessError(actual, expected) {
  const rows = expected.shape ? rowsOf(expected) : expected;
  return Math.max(
    ...rows.flatMap((row, i) =>
      row.map((entry, j) => Math.abs(actual.get(i, j) - entry) / Math.sqrt(rows[i][i] * rows[j][j])),
    ),
  );
}

/** Central differences of fourth order, of a list. */
export function derivative(list, step) {
  const [a, b, c, d] = [-2, -1, 1, 2].map((times) => Array.from(list(times * step)));
  return a.map((_, i) => (8 * (c[i] - b[i]) - (d[i] - a[i])) / (12 * step));
}

const rule = gaussRule(64);

/** Pairs of a height and its weight. They are exact to rounding up to |k| h = 1.9. */
export const heightsBetween = (bottom, top) =>
  Array.from(rule.points, (x, i) => [
    (bottom + top + x * (top - bottom)) / 2,
    (rule.weights[i] * (top - bottom)) / 2,
  ]);

/** An array full of NaN, stored by columns, backwards and with gaps. */
export const awkwardOut = (rows, columns) =>
  ndarray(new Float64Array(2 * rows * columns + 1).fill(NaN), [rows, columns], [-2, 2 * rows], 2 * rows - 1);
