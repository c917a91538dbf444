import fc from 'fast-check';
import { expect, test } from 'vitest';
import { thicknessIntegrals } from 'kl-shell/integrals';
import { midsurfaceMetric } from 'kl-shell/metric';
import { surfaceDerivatives } from 'kl-shell/nurbs';
import * as kit from 'kl-shell/testing';
import { At } from '../../src/metric/layout.js';

/** Each identity, and an entry of the metric that it must notice. */
const AT_A_POINT = [
  ['reciprocalBasisResidual', At.Reciprocal2],
  ['reciprocalBasisResidual', At.Inverse12],
  ['gaussFormulaResidual', At.Christoffel + 3],
  ['weingartenResidual', At.Mixed21],
  ['cayleyHamiltonResidual', At.Determinant],
  ['shiftTensorResidual', At.Trace],
  ['shifterResidual', At.Determinant],
  ['equidistantMetricResidual', At.B12],
];
const ON_A_SURFACE = [
  ['gaussTheoremResidual', At.Determinant],
  ['codazziResidual', At.B11],
];

test.each([...new Set(AT_A_POINT.map(([name]) => name))])('%s is rounding', (name) => {
  fc.assert(
    fc.property(kit.arbitraryMetric(), fc.constantFrom(0.5, -0.5, 0.1, 0), ({ metric, thickness }, part) => {
      expect(kit[name](metric, part * thickness)).toBeLessThan(1e-14);
    }),
  );
});

test.each(ON_A_SURFACE)('%s is rounding', (name) => {
  fc.assert(fc.property(kit.arbitrarySurfacePoint(), ({ surface, at }) => kit[name](surface, at) < 1e-14));
});

const surface = {
  degree: [2, 2],
  knots: [
    [0, 0, 0, 1, 1, 1],
    [0, 0, 0, 1, 1, 1],
  ],
  points: [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) => [i + 0.3 * j * j, j + 0.2 * i * j, Math.sin(i + 2 * j * i + j)]),
  ),
  weights: [
    [1, 0.8, 1],
    [1.1, 1, 0.9],
    [1, 1.2, 1],
  ],
};
const at = [0.3, 0.6];

function spoiled(entry, factor) {
  const metric = midsurfaceMetric(surfaceDerivatives(surface, at));
  metric.data[entry] *= factor;
  return metric;
}

test.each(AT_A_POINT)('%s sees an error of 1e-6, and a NaN, in entry %d', (name, entry) => {
  expect(kit[name](spoiled(entry, 1 + 1e-6), 0.3)).toBeGreaterThan(1e-10);
  if (name !== 'shiftTensorResidual') expect(kit[name](spoiled(entry, NaN), 0.3)).toBe(Infinity);
});

test.each(ON_A_SURFACE)('%s sees an error of 1e-6', (name, entry) => {
  expect(kit[name](surface, at, spoiled(entry, 1 + 1e-6))).toBeGreaterThan(1e-10);
});

test.each([0, 1, 2, 3, 4])('the recurrence sees an error of 1e-6 in I%d', (n) => {
  const parameters = { trace: 1.2, determinant: 0.3, thickness: 1 };
  const integrals = thicknessIntegrals(parameters);
  integrals[n] *= 1 + 1e-6;
  expect(kit.integralRecurrenceResidual(parameters, integrals)).toBeGreaterThan(1e-10);
});
