import { denseProblem } from 'kl-shell/solvers';

export const cubic = (w) => w * (1 - w) * (2 - w);
export const cubicSlope = (w) => 2 - 6 * w + 3 * w * w;
export const PEAK = { at: 1 - 1 / Math.sqrt(3), load: 2 / Math.sqrt(27) };

export const scalar = (force, slope, load = 1) =>
  denseProblem({ load: [load], internalForce: ([w]) => [force(w)], tangent: ([w]) => [[slope(w)]] });

/** λ = w (1 − w)(2 − w): a snap-through. */
export const fold = (load = 1) => scalar(cubic, cubicSlope, load);

/** The fold, loaded through a soft spring whose end v = w + λ / k snaps back. In any units. */
export function snapBack({ length = 1, force = 1, spring = 0.5 } = {}) {
  return denseProblem({
    load: [0, force],
    internalForce(u) {
      const [w, v] = u.map((x) => x / length);
      return [force * (cubic(w) - spring * (v - w)), force * spring * (v - w)];
    },
    tangent: ([w]) =>
      [
        [cubicSlope(w / length) + spring, -spring],
        [-spring, spring],
      ].map((row) => row.map((k) => (k * force) / length)),
  });
}

/**
 * The energy ½ x² + Σ (½ (c − x) y² + ⅓ skew y³ + ½ y⁴ − imperfection x y) − λ x. The perfect system has
 * y = 0 and x = λ, with a bifurcation at each λ = c; without skew, its branch is λ = c + 3 y² / 2.
 */
export function column({ critical = [0.5], imperfection = 0, skew = 0, load = 1 } = {}) {
  return denseProblem({
    load: [load, ...critical.map(() => 0)],
    internalForce: ([x, ...ys]) => [
      ys.reduce((sum, y) => sum - (y * y) / 2 - imperfection * y, x),
      ...ys.map((y, i) => (critical[i] - x) * y + skew * y * y + 2 * y ** 3 - imperfection * x),
    ],
    tangent: ([x, ...ys]) => [
      [1, ...ys.map((y) => -y - imperfection)],
      ...ys.map((y, i) => [
        -y - imperfection,
        ...ys.map((_, j) => (i === j ? critical[i] - x + 2 * skew * y + 6 * y * y : 0)),
      ]),
    ],
  });
}

/** Two bars of Green strain from (±1, 0) to (0, rise), with EA / L³ = 1; the apex moves by (x, −w). */
export function truss(rise) {
  return denseProblem({
    load: [0, 1],
    internalForce([x, w]) {
      const stretch = x * x + (rise - w) ** 2 - rise * rise;
      return [x * (stretch + 2), -(rise - w) * stretch];
    },
    tangent([x, w]) {
      const y = rise - w;
      const stretch = x * x + y * y - rise * rise;
      return [
        [stretch + 2 + 2 * x * x, -2 * x * y],
        [-2 * x * y, stretch + 2 * y * y],
      ];
    },
  });
}

export const past = (w) => (point) => point.displacements[0] > w;
export const loads = (points) => points.map((point) => point.loadFactor);
export const firstUnknown = (points) => points.map((point) => point.displacements[0]);
export const ascends = (values) => values.every((value, i) => i === 0 || value > values[i - 1]);
export const runs = (values) => values.filter((value, i) => i === 0 || value !== values[i - 1]);
export const pivotRuns = (points) => runs(points.map((point) => point.negativePivots));
