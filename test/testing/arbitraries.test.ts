import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curviness, midsurfaceMetric, midsurfaceStrains, localStrain } from 'kl-shell/metric';
import { surfaceDerivatives, surfaceDomain } from 'kl-shell/nurbs';
import * as kit from 'kl-shell/testing';
import { cross } from '../../src/internal/vector3.js';
import { dot, errorOf } from '../metric/support.js';
import { thrownBy } from '../support/errors.js';

const simplest = (arbitrary, holds = () => false) =>
  fc.check(fc.property(arbitrary, holds), { numRuns: 500 }).counterexample[0];

test('knots have the degree, spans and continuity asked for', () => {
  fc.assert(
    fc.property(kit.arbitraryKnots({ degree: [3, 6], elements: 4, continuity: 2 }), ({ degree, knots }) => {
      const domain = knots.slice(degree, -degree);
      expect(knots).toEqual(knots.toSorted((a, b) => a - b));
      expect(new Set(domain).size).toBe(5);
      for (const knot of domain.slice(1, -1))
        expect(degree - domain.filter((other) => other === knot).length).toBeGreaterThanOrEqual(2);
    }),
  );
});

test('knots come clamped and not, repeated and not', () => {
  const traits = fc
    .sample(kit.arbitraryKnots(), { numRuns: 200 })
    .map(
      ({ degree, knots }) =>
        `${knots[0] === knots[1]} ${new Set(knots.slice(degree, -degree)).size === knots.length - 2 * degree}`,
    );
  expect(new Set(traits).size).toBe(4);
});

test('surfaces are regular, of any degree and continuity', () => {
  fc.assert(
    fc.property(
      kit.arbitrarySurfacePoint({ degree: [1, 6], continuity: 0, elements: [1, 4] }),
      ({ surface, at }) => {
        const { metricTensor: g, areaElement } = midsurfaceMetric(surfaceDerivatives(surface, at));
        expect(areaElement / Math.sqrt(g.get(0, 0) * g.get(1, 1))).toBeGreaterThan(0.1);
      },
    ),
  );
});

test('parameters lie in the domain, and reach both its ends', () => {
  const [surface] = fc.sample(kit.arbitrarySurface({ clamped: false, elements: 2 }), { numRuns: 1 });
  const us = fc.sample(kit.arbitraryParameters(surface), { numRuns: 300 }).map(([u]) => u);
  expect([Math.min(...us), Math.max(...us)]).toEqual(surfaceDomain(surface)[0]);
});

const IS_OF_KIND = {
  flat: (k1, k2) => k1 === 0 && k2 === 0,
  cylindrical: (k1, k2) => k1 * k2 === 0 && k1 !== k2,
  spherical: (k1, k2) => k1 === k2 && k1 !== 0,
  elliptic: (k1, k2) => k1 * k2 > 0 && k1 !== k2,
  saddle: (k1, k2) => k1 * k2 < 0,
};

test.each([
  ...Object.keys(IS_OF_KIND).map((kind) => ({ kind })),
  ...Object.keys(IS_OF_KIND)
    .slice(1)
    .map((kind) => ({ kind, curviness: 0.25 })),
  { curviness: 0 },
  { curviness: 3 },
  { curvatureLimit: 0.1, thickness: 4 },
])('metrics are as %o asks', (options) => {
  fc.assert(
    fc.property(kit.arbitraryMetric(options), ({ kind, metric, thickness, principalCurvatures }) => {
      expect([kind, thickness]).toEqual([options.kind ?? kind, options.thickness ?? thickness]);
      expect(IS_OF_KIND[kind](...principalCurvatures)).toBe(true);
      expect(Math.max(...metric.principalCurvatures.map(Math.abs)) * thickness).toBeLessThan(
        (options.curvatureLimit ?? 1.9) + 1e-12,
      );
      if ('curviness' in options) expect(curviness(metric, thickness)).toBeCloseTo(options.curviness, 12);
    }),
  );
});

test('a rigid motion is a rotation', () => {
  fc.assert(
    fc.property(kit.arbitraryRigidMotion(), ({ matrix: [a, b, c] }) => {
      expect(errorOf([dot(a, a), dot(b, b), dot(a, b), ...cross(a, b)], [1, 1, 0, ...c])).toBeLessThan(1e-15);
    }),
  );
});

test('a deformation is as small as asked', () => {
  fc.assert(
    fc.property(kit.arbitraryDeformedMetric({ strain: 1e-5 }), ({ metric, deformed }) => {
      const strain = localStrain(metric, midsurfaceStrains(metric, deformed).subarray(0, 3));
      expect(errorOf(strain, [0, 0, 0], 1e-5)).toBeLessThan(2.001);
    }),
  );
});

test('each shrinks to a plain case', () => {
  expect(simplest(kit.arbitraryKnots())).toEqual({ degree: 2, knots: [0, 0, 0, 1, 1, 1] });
  expect(simplest(kit.arbitraryMaterial())).toEqual({ youngsModulus: 1, poissonRatio: 0, density: 1 });
  expect(simplest(kit.arbitraryPly())).toMatchObject({ thickness: 1, angle: 0, youngsModulus: [1, 1] });
  expect(simplest(kit.arbitraryRigidMotion())).toEqual({
    matrix: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    translation: [0, 0, 0],
  });
  const { surface, deformed, at } = simplest(kit.arbitraryDeformedSurface());
  expect(surface.points).toEqual([0, 1, 2].map((x) => [0, 1, 2].map((y) => [x, y, 0])));
  expect([deformed, at]).toEqual([surface, [0, 0]]);
});

test('a false law about metrics shrinks to a short case, printed as code', () => {
  const sample = simplest(
    kit.arbitraryMetric(),
    ({ metric, thickness }) => metric.determinant * thickness ** 2 > -0.01,
  );
  expect(fc.stringify(sample.metric)).toBe(
    'midsurfaceMetric(ndarray([1, 0, 0, 0, 1, 0, 0, 0, 0.95, 0, 0, -0.475, 0, 0, 0], [5, 3]))',
  );
});

test.each([
  [() => kit.arbitraryKnots({ degree: [3, 2] }), 'options.degree'],
  [() => kit.arbitrarySurface({ degrees: 3 }), 'options.degrees'],
  [() => kit.arbitraryMetric({ kind: 'sphere' }), 'options.kind'],
  [() => kit.arbitraryMetric({ kind: 'flat', curviness: 0.1 }), 'options.curviness'],
  [() => kit.arbitraryMetric({ kind: 'cylindrical', curviness: 2 }), 'options.curviness'],
  [() => kit.arbitraryDeformedMetric({ strain: 1 }), 'options.strain'],
])('bad options %# are refused at once', (call, field) => expect(thrownBy(call).field).toBe(field));
