import fc from 'fast-check';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import { isotropic } from 'kl-shell/constitutive';
import { blMatrix, bMatrix, elementForces, elementStiffness, gMatrix, hMatrix } from 'kl-shell/matrices';
import { midsurfaceMetric, midsurfaceStrains } from 'kl-shell/metric';
import {
  createSurface,
  gaussRule,
  rationalBasis,
  reparametrize,
  surfaceDerivatives,
  surfaceDomain,
  transformSurface,
} from 'kl-shell/nurbs';
import { arbitraryDeformedSurface, arbitraryRigidMotion, arbitrarySurface } from 'kl-shell/testing';
import { add, cross } from '../../src/internal/vector3.js';
import {
  awkwardOut,
  derivative,
  dot,
  errorOf,
  metricOf,
  principalMetric,
  rowsOf,
} from '../metric/support.js';
import { thrownBy } from '../support/errors.js';
import { readFixture } from '../support/fixtures.js';

const section = isotropic({ thickness: 0.3, youngsModulus: 100, poissonRatio: 0.3 });
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const metricAt = (surface, at) => midsurfaceMetric(surfaceDerivatives(surface, at));
const times = (matrix, vector) => rowsOf(matrix).map((row) => dot(row, vector));
const velocitiesOf = (surface) => surface.points.flat(2).map((_, i) => Math.sin(1 + i * i));

function moved(surface, velocities, time) {
  const move = (point, index) =>
    add(
      point,
      velocities.slice(3 * index, 3 * index + 3).map((v) => v * time),
    );
  return createSurface({
    ...surface,
    points: surface.points.map((row, i) => row.map((point, j) => move(point, i * row.length + j))),
  });
}

/** The integration points of a one-element surface, in the total Lagrangian formulation. */
function pointsOf(surface, deformed = surface) {
  const [us, vs] = surfaceDomain(surface).map(([from, to], axis) => {
    const { points, weights } = gaussRule(surface.degree[axis] + 1);
    return Array.from(points, (x, i) => [(from + to + x * (to - from)) / 2, (weights[i] * (to - from)) / 2]);
  });
  return us.flatMap(([u, du]) =>
    vs.map(([v, dv]) => {
      const [reference, metric] = [metricAt(surface, [u, v]), metricAt(deformed, [u, v])];
      const stiffness = section.stiffness(reference);
      const forces = times(stiffness, midsurfaceStrains(reference, metric));
      return {
        basis: rationalBasis(surface, [u, v]),
        metric,
        area: du * dv * reference.areaElement,
        stiffness,
        forces,
      };
    }),
  );
}

/** The number of pivots that Cholesky's method, taking the largest first, finds clear of rounding. */
function rankOf(matrix) {
  const rows = rowsOf(matrix);
  const rounding = 1e-12 * Math.max(...rows.flat());
  for (let rank = 0; ; rank++) {
    const k = rows.reduce((best, row, i) => (row[i] > rows[best][best] ? i : best), 0);
    const pivot = [...rows[k]];
    if (pivot[k] <= rounding) return rank;
    rows.forEach((row, i) => pivot.forEach((entry, j) => (row[j] -= (pivot[i] * entry) / pivot[k])));
  }
}

describe('at a point', () => {
  test('H and G agree with the reference points, in an `out` of any strides', () => {
    for (const { derivatives, forces, H, G } of readFixture('points.json').cases) {
      const metric = metricOf(derivatives);
      expect(errorOf(hMatrix(metric, awkwardOut(6, 15)), H)).toBeLessThan(1e-13);
      expect(errorOf(gMatrix(metric, forces, awkwardOut(15, 15)), G)).toBeLessThan(1e-13);
      expect(errorOf(gMatrix(metric, forces), gMatrix(metric, forces).transpose(1, 0))).toBe(0);
    }
  });

  test("B is in the paper's order", () => {
    const derivatives = ndarray([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], [5, 2]);
    const rows = rowsOf(bMatrix(derivatives, awkwardOut(15, 6)));
    expect([rows[0], rows[6], rows[14]]).toEqual([
      [1, 0, 0, 2, 0, 0],
      [0, 3, 0, 0, 4, 0],
      [0, 0, 9, 0, 0, 10],
    ]);
    expect(rowsOf(bMatrix({ derivatives }))).toEqual(rows);
  });

  test('B_L gives the rates of the strains', () => {
    fc.assert(
      fc.property(arbitraryDeformedSurface(), ({ surface, deformed, at }) => {
        const velocities = velocitiesOf(surface);
        const basis = rationalBasis(surface, at);
        const local = [...basis.indices].flatMap((index) => velocities.slice(3 * index, 3 * index + 3));
        const strains = (time) =>
          midsurfaceStrains(metricAt(surface, at), metricAt(moved(deformed, velocities, time), at));
        const matrix = blMatrix(basis, metricAt(deformed, at), awkwardOut(6, local.length));
        expect(errorOf(times(matrix, local), derivative(strains, 1e-3))).toBeLessThan(1e-8);
      }),
    );
  });
});

describe('an element', () => {
  const ONE = { elements: 1, degree: [2, 3] };

  test('has the six rigid motions as its only modes of zero energy', () => {
    fc.assert(
      fc.property(arbitrarySurface(ONE), (surface) => {
        const stiffness = elementStiffness(pointsOf(surface));
        const size = Math.max(...stiffness.data);
        for (const axis of AXES) {
          for (const motion of [() => axis, (point) => cross(axis, point)]) {
            const forces = times(stiffness, surface.points.flat().flatMap(motion));
            expect(Math.max(...forces.map(Math.abs)) / size).toBeLessThan(1e-12);
          }
        }
        expect(rankOf(stiffness)).toBe(stiffness.shape[0] - 6);
      }),
    );
  });

  test('has a total Lagrangian tangent that equals finite differences of its forces', () => {
    fc.assert(
      fc.property(
        arbitraryDeformedSurface({ ...ONE, degree: 2, amplitude: 0.1 }),
        ({ surface, deformed }) => {
          const velocities = velocitiesOf(surface);
          const forces = (time) => elementForces(pointsOf(surface, moved(deformed, velocities, time)));
          const tangent = elementStiffness(pointsOf(surface, deformed));
          expect(errorOf(times(tangent, velocities), derivative(forces, 2e-4))).toBeLessThan(1e-9);
        },
      ),
    );
  });

  test('has forces that turn with the shell, and do not depend on its parameters', () => {
    fc.assert(
      fc.property(
        arbitraryDeformedSurface({ ...ONE, amplitude: 0.1 }),
        arbitraryRigidMotion(),
        ({ surface, deformed }, motion) => {
          const changed = (shape) =>
            reparametrize(transformSurface(shape, motion), { u: [2, 7], v: [-1e-3, 0] });
          const forces = elementForces(pointsOf(surface, deformed));
          const turned = surface.points
            .flat()
            .flatMap((_, i) => motion.matrix.map((row) => dot(row, forces.subarray(3 * i))));
          expect(
            errorOf(elementForces(pointsOf(changed(surface), changed(deformed))), turned, 100),
          ).toBeLessThan(1e-12);
        },
      ),
    );
  });

  const point = {
    basis: ndarray([1, 2, 3, 4, 5], [5, 1]),
    metric: principalMetric(1, 0.5),
    area: 2,
    stiffness: section.stiffness(principalMetric(1, 0.5)),
    forces: [1, 2, 3, 4, 5, 6],
  };

  test('has a material and a geometric part that add up, and overwrites `out`', () => {
    const [material, geometric] = ['forces', 'stiffness'].map(
      (key) => elementStiffness([{ ...point, [key]: undefined }]).data,
    );
    expect(
      errorOf(
        elementStiffness([point], awkwardOut(3, 3)),
        material.map((entry, i) => entry + geometric[i]),
      ),
    ).toBeLessThan(1e-15);
    expect(elementForces([point], new Float64Array(3).fill(NaN))).toEqual(elementForces([point]));
  });

  test.each([
    ['no points', () => elementStiffness([]), 'points'],
    ['no forces', () => elementForces([{ ...point, forces: undefined }]), 'points[0]'],
    [
      'two sizes',
      () => elementStiffness([point, { ...point, basis: ndarray(new Float64Array(10), [5, 2]) }]),
      'points[1].basis',
    ],
    ['a negative area', () => elementStiffness([{ ...point, area: -1 }]), 'points[0].area'],
    ['a basis with its values as a row', () => bMatrix(ndarray(new Float64Array(12), [6, 2])), 'basis'],
    ['five forces', () => gMatrix(point.metric, [1, 2, 3, 4, 5]), 'forces'],
    [
      'an `out` in single precision',
      () => hMatrix(point.metric, ndarray(new Float32Array(90), [6, 15])),
      'out',
    ],
  ])('refuses %s', (_, call, field) => expect(thrownBy(call).field).toBe(field));
});
