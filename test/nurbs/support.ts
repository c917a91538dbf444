import fc from 'fast-check';
import { expect } from 'vitest';
import { createSurface, surfaceDomain, surfacePoint } from 'kl-shell/nurbs';
import { arbitrarySurfacePoint } from 'kl-shell/testing';

/** Surfaces of every kind that /nurbs takes, which include degree 1 and C0 knots, each with a place on it. */
export const anyPlace = arbitrarySurfacePoint({ degree: [1, 5], continuity: 0 });

export const fraction = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);

/** The rational quarter circle of radius 1, extruded along z. */
export function quarter({ range: [a, b] = [0, 1], shift: [dx, dy] = [0, 0] } = {}) {
  const plan = [
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  return createSurface({
    degree: [2, 1],
    knots: [
      [a, a, a, b, b, b],
      [0, 0, 1, 1],
    ],
    points: plan.map(([x, y]) => [0, 1].map((z) => [x + dx, y + dy, z])),
    weights: [1, Math.SQRT1_2, 1].map((w) => [w, w]),
  });
}

/** A wavy rational surface on the given knots. */
export function wavy(degree, knots) {
  const [nu, nv] = knots.map((list, axis) => list.length - degree[axis] - 1);
  const grid = (entry) =>
    Array.from({ length: nu }, (_, i) => Array.from({ length: nv }, (_, j) => entry(i, j)));
  return createSurface({
    degree,
    knots,
    points: grid((i, j) => [i, j, Math.sin(2 * i + 3 * j)]),
    weights: grid((i, j) => 1 + 0.4 * Math.cos(i - 2 * j)),
  });
}

/** A B-spline by its recursive definition. */
export function coxDeBoor(knots, i, degree, t) {
  if (degree === 0) return knots[i] <= t && t < knots[i + 1] ? 1 : 0;
  const ramp = (k) => (knots[k + degree] > knots[k] ? (t - knots[k]) / (knots[k + degree] - knots[k]) : 0);
  return (
    ramp(i) * coxDeBoor(knots, i, degree - 1, t) + (1 - ramp(i + 1)) * coxDeBoor(knots, i + 1, degree - 1, t)
  );
}

export const between = ([from, to], part) => (part === 1 ? to : from + part * (to - from));

/** A grid of places that includes the edges. */
export function places(surface, steps = 6) {
  const [us, vs] = surfaceDomain(surface).map((range) =>
    Array.from({ length: steps + 1 }, (_, i) => between(range, i / steps)),
  );
  return us.flatMap((u) => vs.map((v) => [u, v]));
}

/** Equal within a tolerance, relative to the largest expected entry if that is above 1. */
export function expectClose(actual, expected, tolerance = 1e-14) {
  const [got, wanted] = [Array.from(actual), Array.from(expected)];
  expect(got).toHaveLength(wanted.length);
  const scale = Math.max(1, ...wanted.map(Math.abs));
  expect(Math.max(...got.map((value, i) => Math.abs(value - wanted[i]))) / scale).toBeLessThanOrEqual(
    tolerance,
  );
}

export function expectSameShape(actual, expected, tolerance = 1e-14) {
  const sample = (surface) => places(actual).flatMap((at) => surfacePoint(surface, at));
  expectClose(sample(actual), sample(expected), tolerance);
}

/** The vector of an ndarray that the leading indices pick. */
export const row = (array, ...indices) => [0, 1, 2].map((k) => array.get(...indices, k));
