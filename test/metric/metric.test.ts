import fc from 'fast-check';
import ndarray from 'ndarray';
import { describe, expect, test } from 'vitest';
import {
  createMetric,
  curviness,
  equidistantMetric,
  midsurfaceMetric,
  reciprocalEquidistantMetric,
  reciprocalShiftTensor,
  shifter,
  shiftTensor,
} from 'kl-shell/metric';
import { sphere, surfaceDerivatives, surfacePoint } from 'kl-shell/nurbs';
import { arbitraryMetric, arbitrarySurface } from 'kl-shell/testing';
import { thrownBy } from '../support/errors.js';
import { readFixture } from '../support/fixtures.js';
import { awkwardOut, derivative, dot, errorOf, metricOf, principalMetric, rowsOf } from './support.js';

const { cases } = readFixture('points.json');

describe('the midsurface', () => {
  test('agrees with the reference points', () => {
    for (const point of cases) {
      const metric = metricOf(point.derivatives);
      expect(rowsOf(metric.derivatives)).toEqual(point.derivatives);
      expect(rowsOf(metric.covariantBasis)).toEqual(point.derivatives.slice(0, 2));
      expect(errorOf(metric.normal, point.normal)).toBeLessThan(1e-14);
      expect(errorOf(metric.metricTensor, point.metric)).toBeLessThan(1e-14);
      expect(errorOf(metric.curvature, point.curvature, 10)).toBeLessThan(1e-14);
      const symbols = [
        [0, 0],
        [1, 1],
        [1, 0],
      ].map((pair) => [0, 1].map((mu) => metric.christoffel.get(mu, ...pair)));
      expect(errorOf(symbols, point.christoffel)).toBeLessThan(1e-13);
      const expected = point.principalCurvaturesTimesThickness.toSorted((a, b) => b - a);
      expect(
        errorOf(
          metric.principalCurvatures.map((k) => k * point.thickness),
          expected,
          1,
        ),
      ).toBeLessThan(1e-13);
    }
  });

  test('has the principal curvatures that it was made with, to rounding at umbilics too', () => {
    fc.assert(
      fc.property(arbitraryMetric(), ({ metric, thickness, principalCurvatures: [k1, k2] }) => {
        expect(errorOf(metric.principalCurvatures, [k1, k2], 1 / thickness)).toBeLessThan(1e-13);
        expect(curviness(metric, thickness)).toBeCloseTo(Math.abs(k1 + k2) * thickness, 12);
      }),
    );
  });

  test('is refilled in place, from any strides, while copies read before stay', () => {
    const metric = createMetric();
    const byColumns = ndarray([1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 3, 0, 0], [3, 5]).transpose(1, 0);
    expect(midsurfaceMetric(byColumns, metric)).toBe(metric);
    const before = metric.metricTensor;
    expect([metric.areaElement, metric.trace]).toEqual([2, 3]);
    midsurfaceMetric(ndarray(cases[3].derivatives.flat(), [5, 3]), metric);
    expect(errorOf(metric.metricTensor, cases[3].metric)).toBeLessThan(1e-14);
    expect(rowsOf(before)).toEqual([
      [1, 0],
      [0, 4],
    ]);
  });

  test('is refused at the pole of a sphere, and exact just beside it', () => {
    const ball = sphere({ radius: 2 });
    const at = (v) => midsurfaceMetric(surfaceDerivatives(ball, [0.1, v]));
    expect(thrownBy(() => at(1)).code).toBe('DEGENERATE_GEOMETRY');
    expect(at(0.999).determinant).toBeCloseTo(0.25, 8);
  });

  test.each([
    ['rows in an array', () => midsurfaceMetric(cases[0].derivatives), { field: 'derivatives' }],
    [
      'a transposed array',
      () => midsurfaceMetric(ndarray(new Float64Array(15), [3, 5])),
      { field: 'derivatives' },
    ],
    ['a NaN', () => principalMetric(1, NaN), { field: 'derivatives[3][2]' }],
    [
      'parallel tangents',
      () => metricOf([[1, 2, 3], [0.1, 0.2, 0.3], ...cases[0].derivatives.slice(2)]),
      { code: 'DEGENERATE_GEOMETRY' },
    ],
    [
      'an overflow',
      () => metricOf(cases[2].derivatives.map((row) => row.map((x) => x * 1e100))),
      { code: 'DEGENERATE_GEOMETRY' },
    ],
    ['another `out`', () => midsurfaceMetric(principalMetric(0, 0).derivatives, {}), { field: 'out' }],
    ['an empty metric', () => shifter(createMetric(), 0), { field: 'metric' }],
    ['a height that is NaN', () => shiftTensor(principalMetric(0, 0), NaN), { field: 'zeta' }],
    ['a thickness of zero', () => curviness(principalMetric(0, 0), 0), { field: 'thickness' }],
    [
      'a centre of curvature',
      () => reciprocalShiftTensor(principalMetric(2, 0), 0.5),
      { code: 'SELF_OVERLAP' },
    ],
    [
      'a height past both centres',
      () => reciprocalShiftTensor(principalMetric(2, 3), 1),
      { code: 'SELF_OVERLAP' },
    ],
  ])('refuses %s', (_, call, error) => expect(thrownBy(call)).toMatchObject(error));
});

describe('an equidistant surface', () => {
  test('has the metric that differences of r + ζ g3 give', () => {
    const surfaces = arbitrarySurface({ elements: 1, clamped: true });
    fc.assert(
      fc.property(surfaces, fc.constantFrom(0.2, -0.3), (surface, zeta) => {
        const spans = surface.knots.map((knots) => knots.at(-1) - knots[0]);
        const at = surface.knots.map((knots, axis) => knots[0] + 0.4 * spans[axis]);
        const metricAt = (place) => midsurfaceMetric(surfaceDerivatives(surface, place));
        const offset = (place) =>
          surfacePoint(surface, place).map((x, i) => x + zeta * metricAt(place).normal.get(i));
        const tangents = spans.map((span, axis) =>
          derivative((step) => offset(at.with(axis, at[axis] + step)), 1e-3 * span),
        );
        const expected = tangents.map((a) => tangents.map((b) => dot(a, b)));
        expect(errorOf(equidistantMetric(metricAt(at), zeta), expected)).toBeLessThan(1e-8);
      }),
    );
  });

  test('has a reciprocal metric that the reciprocal shift tensor gives (eq. 19)', () => {
    fc.assert(
      fc.property(arbitraryMetric(), ({ metric, thickness }) => {
        const shift = rowsOf(reciprocalShiftTensor(metric, thickness / 2));
        const inverse = rowsOf(metric.reciprocalMetricTensor);
        const expected = shift.map((a) =>
          shift.map((b) =>
            dot(
              a,
              inverse.map((row) => dot(row, b)),
            ),
          ),
        );
        expect(errorOf(reciprocalEquidistantMetric(metric, thickness / 2), expected)).toBeLessThan(1e-11);
      }),
    );
  });

  test.each([shiftTensor, reciprocalShiftTensor, equidistantMetric, reciprocalEquidistantMetric])(
    'builder %# fills any `out`',
    (build) => {
      const [metric, out] = [metricOf(cases[4].derivatives), awkwardOut(2, 2)];
      expect(build(metric, 0.01, out)).toBe(out);
      expect(rowsOf(out)).toEqual(rowsOf(build(metric, 0.01)));
      expect(thrownBy(() => build(metric, 0.01, awkwardOut(3, 2))).field).toBe('out');
    },
  );
});
