import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  equidistantMetric,
  exactStrain,
  exactStrainRate,
  linearizedStrain,
  localStrain,
  localStress,
  midsurfaceMetric,
  midsurfaceStrains,
  physicalStrain,
  physicalStress,
  shiftTensor,
} from 'kl-shell/metric';
import { surfaceDerivatives, transformSurface } from 'kl-shell/nurbs';
import {
  arbitraryDeformedMetric,
  arbitraryMetric,
  arbitraryRigidMotion,
  arbitrarySurfacePoint,
} from 'kl-shell/testing';
import { cross, normalize } from '../../src/internal/vector3.js';
import { thrownBy } from '../support/errors.js';
import { derivative, dot, errorOf, principalMetric, rowsOf } from './support.js';

const deformations = arbitraryDeformedMetric({ strain: 0.1 });
const heights = fc.constantFrom(0.5, -0.5, 0.2);

test('the exact strain is half the change of the equidistant metric', () => {
  fc.assert(
    fc.property(deformations, heights, ({ metric, deformed, thickness }, part) => {
      const zeta = part * thickness;
      const [before, after] = [metric, deformed].map((state) => equidistantMetric(state, zeta).data);
      const expected = [(after[0] - before[0]) / 2, (after[3] - before[3]) / 2, after[1] - before[1]];
      const strain = exactStrain(metric, midsurfaceStrains(metric, deformed), zeta);
      expect(errorOf(physicalStrain(metric, strain), physicalStrain(metric, expected), 1)).toBeLessThan(
        1e-13,
      );
    }),
  );
});

test('the exact rate is the derivative of the exact strain, and equals it for a tiny strain', () => {
  fc.assert(
    fc.property(deformations, heights, ({ metric, deformed, thickness }, part) => {
      const rates = midsurfaceStrains(metric, deformed);
      const strainAt = (time) =>
        physicalStrain(
          metric,
          exactStrain(
            metric,
            rates.map((rate) => rate * time),
            part * thickness,
          ),
        );
      const rate = physicalStrain(metric, exactStrainRate(metric, rates, part * thickness));
      expect(errorOf(rate, derivative(strainAt, 1e-3), 1)).toBeLessThan(1e-11);
      expect(
        errorOf(
          rate,
          strainAt(2 ** -80).map((entry) => entry * 2 ** 80),
          1,
        ),
      ).toBeLessThan(1e-14);
    }),
  );
});

test('a finite rigid motion gives no strain at any height', () => {
  fc.assert(
    fc.property(arbitrarySurfacePoint(), arbitraryRigidMotion(), ({ surface, at }, motion) => {
      const [before, after] = [surface, transformSurface(surface, motion)].map((shape) =>
        midsurfaceMetric(surfaceDerivatives(shape, at)),
      );
      for (const zeta of [0, -0.2, 0.2]) {
        const strain = exactStrain(before, midsurfaceStrains(before, after), zeta);
        expect(errorOf(physicalStrain(before, strain), [0, 0, 0], 1)).toBeLessThan(1e-12);
      }
    }),
  );
});

test('bending a curved beam gives the hyperbolic strain, which the linearised relation misses', () => {
  const [beam, rates] = [principalMetric(1, 0), [0, 0, 0, 1, 0, 0]];
  expect(physicalStrain(beam, exactStrainRate(beam, rates, 0.4), 0.4)[0]).toBeCloseTo(-0.4 / 0.6, 14);
  expect(physicalStrain(beam, linearizedStrain(rates, 0.4), 0.4)[0]).toBeCloseTo(-0.4 / 0.36, 14);
  expect([...linearizedStrain([1, 2, 3, 4, 6, 8], 0.5)]).toEqual([-1, -1, -1]);
});

test('local components are those of the tensor in space, and all kinds do the same work', () => {
  fc.assert(
    fc.property(arbitraryMetric(), heights, ({ metric, thickness }, part) => {
      const zeta = part * thickness;
      const [g1, g2] = rowsOf(metric.covariantBasis);
      const shift = shiftTensor(metric, zeta);
      const basis = [0, 1].map((alpha) =>
        g1.map((_, i) => shift.get(0, alpha) * g1[i] + shift.get(1, alpha) * g2[i]),
      );
      const frame = [normalize(g1), cross(metric.normal.data, normalize(g1))];
      const [a, b] = basis.map((vector) => frame.map((axis) => dot(vector, axis)));

      // The stress ḡ1 ⊗ ḡ2 + ḡ2 ⊗ ḡ1, and the strain with the local components (1, 2, 3).
      const stress = [0, 0, 1];
      const form = (x, y) => x[0] * y[0] + 2 * x[1] * y[1] + 1.5 * (x[0] * y[1] + x[1] * y[0]);
      const strain = [form(a, a), form(b, b), 2 * form(a, b)];
      const inFrame = [2 * a[0] * b[0], 2 * a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
      expect(errorOf(localStress(metric, stress, zeta), inFrame)).toBeLessThan(1e-12);
      expect(errorOf(localStrain(metric, strain, zeta), [1, 2, 3])).toBeLessThan(1e-10);

      const general = [1 / dot(a, a), -2 / dot(b, b), 1 / Math.sqrt(dot(a, a) * dot(b, b))];
      expect(errorOf(physicalStress(metric, general, zeta), [1, -2, 1])).toBeLessThan(1e-11);
      expect(dot(physicalStrain(metric, strain, zeta), [1, -2, 1])).toBeCloseTo(dot(strain, general), 10);
    }),
  );
});

test('bad strains are refused', () => {
  const flat = principalMetric(0, 0);
  expect(thrownBy(() => exactStrain(flat, [1, 2, 3], 0)).field).toBe('strains');
  expect(thrownBy(() => exactStrain(flat, [-0.5, 0, 0, 0, 0, 0], 0)).code).toBe('DEGENERATE_GEOMETRY');
  expect(thrownBy(() => localStrain(flat, [0, NaN, 0])).field).toBe('strain[1]');
  expect(thrownBy(() => linearizedStrain(new Float64Array(6), 0, new Float64Array(6))).field).toBe('out');
});
