import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closedFormIntegrals, seriesIntegrals, thicknessIntegrals } from 'kl-shell/integrals';
import { arbitraryMetric, integralRecurrenceResidual } from 'kl-shell/testing';
import { heightsBetween } from '../metric/support.js';
import { thrownBy } from '../support/errors.js';
import { readFixture } from '../support/fixtures.js';

const parametersOf = (k1, k2, thickness = 1) => ({ trace: k1 + k2, determinant: k1 * k2, thickness });
const samples = arbitraryMetric().map(({ principalCurvatures, thickness }) =>
  parametersOf(...principalCurvatures, thickness),
);

/** Over the upper half, with ζ and −ζ taken together, so that the odd integrals do not cancel. */
function byQuadrature({ trace, determinant, thickness }) {
  return [0, 1, 2, 3, 4].map((n) =>
    heightsBetween(0, thickness / 2).reduce((sum, [zeta, weight]) => {
      const [even, odd] = [1 + zeta * zeta * determinant, zeta * trace];
      return sum + (2 * weight * zeta ** n * (n % 2 ? odd : even)) / ((even - odd) * (even + odd));
    }, 0),
  );
}

const relativeError = (actual, expected) =>
  Math.max(
    ...Array.from(expected, (value, n) => (actual[n] === value ? 0 : Math.abs(actual[n] / value - 1))),
  );

test('they agree with the 60-digit reference', () => {
  for (const { I, ...parameters } of readFixture('integrals.json').cases) {
    thicknessIntegrals(parameters).forEach((value, n) => {
      const size = Math.max(Math.abs(I[n]), parameters.thickness ** (n + 1) / (2 ** n * (n + 1)));
      expect(Math.abs(value - I[n]) / size).toBeLessThan(1e-12);
    });
  }
});

test('each agrees with quadrature to its own last digits, and they obey the recurrence', () => {
  fc.assert(
    fc.property(samples, (parameters) => {
      const expected = byQuadrature(parameters);
      expect(relativeError(thicknessIntegrals(parameters), expected)).toBeLessThan(1e-12);
      expect(relativeError(seriesIntegrals(parameters), expected)).toBeLessThan(1e-12);
      expect(integralRecurrenceResidual(parameters)).toBeLessThan(1e-14);
    }),
  );
});

test('no switch can be seen, for equal, opposite or very unequal curvatures', () => {
  for (const k of [1 - 1e-15, 1, 1 + 1e-15, 1.01, 1.9, -1.9]) {
    for (const ratio of [
      1,
      1 - 1e-8,
      1 - 1e-14,
      0.5,
      1e-9,
      0,
      -1e-9,
      -1 + 1e-12,
      -1,
      0.999999 / 1.9,
      1.000001 / 1.9,
    ]) {
      const parameters = parametersOf(k, ratio * k);
      for (const form of [thicknessIntegrals, closedFormIntegrals, seriesIntegrals]) {
        expect(relativeError(form(parameters), byQuadrature(parameters))).toBeLessThan(1e-12);
      }
    }
  }
});

test('the closed form has its flat, cylinder and sphere limits', () => {
  expect([...closedFormIntegrals(parametersOf(0, 0, 2))]).toEqual([2, 0, 2 / 3, 0, 2 / 5]);
  expect(closedFormIntegrals(parametersOf(1, 0))[0]).toBeCloseTo(Math.log(3), 15);
  expect(closedFormIntegrals(parametersOf(1, 1))[0]).toBeCloseTo(4 / 3, 15);
});

test('a sphere whose T² − 4b rounds below zero is a sphere', () => {
  const rounded = { trace: 3, determinant: 2.25 * (1 + 1e-15), thickness: 1 };
  expect(relativeError(thicknessIntegrals(rounded), byQuadrature(parametersOf(1.5, 1.5)))).toBeLessThan(
    1e-13,
  );
});

test('they fill `out`', () => {
  const out = new Float64Array(5);
  expect(thicknessIntegrals(parametersOf(0, 0, 3), out)).toBe(out);
  expect(out[0]).toBe(3);
});

test.each([
  ['overlap', () => thicknessIntegrals(parametersOf(2, 0)), { code: 'SELF_OVERLAP' }],
  ['overlap of a saddle with T = 0', () => thicknessIntegrals(parametersOf(3, -3)), { code: 'SELF_OVERLAP' }],
  [
    'complex curvatures',
    () => thicknessIntegrals({ trace: 0, determinant: 1, thickness: 1 }),
    { field: 'determinant' },
  ],
  ['a thickness of zero', () => thicknessIntegrals(parametersOf(0, 0, 0)), { field: 'thickness' }],
  ['a NaN', () => thicknessIntegrals(parametersOf(NaN, 0)), { field: 'trace' }],
  ['a misspelt name', () => thicknessIntegrals({ trace: 0, det: 0, thickness: 1 }), { field: 'determinant' }],
  ['a short `out`', () => thicknessIntegrals(parametersOf(0, 0), new Float64Array(4)), { field: 'out' }],
  [
    'the closed form where it cancels',
    () => closedFormIntegrals(parametersOf(1e-4, 0)),
    { code: 'OUT_OF_DOMAIN' },
  ],
  ['the series where it crawls', () => seriesIntegrals(parametersOf(1.999, 0)), { code: 'OUT_OF_DOMAIN' }],
])('they refuse %s', (_, call, error) => expect(thrownBy(call)).toMatchObject(error));
