import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isotropic, planeStressTensor } from 'kl-shell/constitutive';
import { localStrain, localStress, shifter } from 'kl-shell/metric';
import { arbitraryMaterial, arbitraryMetric, checkSection } from 'kl-shell/testing';
import {
  awkwardOut,
  dot,
  errorOf,
  heightsBetween,
  metricOf,
  principalMetric,
  rowsOf,
  stiffnessError,
} from '../metric/support.js';
import { thrownBy } from '../support/errors.js';
import { readFixture } from '../support/fixtures.js';
import { integratedStiffness } from './support.js';

const MODELS = ['D0', 'D1', 'D2', 'Da'];
const plain = { thickness: 1, youngsModulus: 1, poissonRatio: 0.3 };

test.each(MODELS)('%s agrees with the reference points, in an `out` of any strides', (model) => {
  for (const { derivatives, thickness, youngsModulus, poissonRatio, D } of readFixture('points.json').cases) {
    const { stiffness } = isotropic({ thickness, youngsModulus, poissonRatio, model });
    const [metric, out] = [metricOf(derivatives), awkwardOut(6, 6)];
    expect(stiffnessError(stiffness(metric), D[model])).toBeLessThan(1e-13);
    expect(stiffness(metric, out)).toBe(out);
    expect(rowsOf(out)).toEqual(rowsOf(stiffness(metric).transpose(1, 0)));
  }
});

test('Da, the default, is the integral of the stresses through the thickness', () => {
  fc.assert(
    fc.property(arbitraryMetric(), arbitraryMaterial(), ({ metric, thickness }, material) => {
      const section = isotropic({ ...material, thickness });
      const lawAt = (zeta) => (strain) => section.stress(strain, metric, zeta);
      const expected = integratedStiffness(metric, [-thickness / 2, thickness / 2], lawAt);
      expect(stiffnessError(section.stiffness(metric), expected)).toBeLessThan(1e-11);
    }),
  );
});

test.each([
  ['D0', 1.9],
  ['D1', 1.7],
  ['D2', 0.85],
  ['Da', 1.9],
])('%s is symmetric and positive definite up to |k| h = %d', (model, curvatureLimit) => {
  fc.assert(
    fc.property(arbitraryMaterial(), fc.nat(), (material, seed) => {
      const { thickness, stiffness } = isotropic({ ...material, thickness: 0.1, model });
      checkSection({ thickness, stiffness }, { curvatureLimit, isotropic: true, runs: 2, seed });
    }),
  );
});

test('D1 and D2 stop being positive definite where the manual says', () => {
  // The determinant of D for the strain and the change of curvature that are coupled most.
  const margin = (model, metric, strain, curvature) => {
    const rows = rowsOf(isotropic({ ...plain, model }).stiffness(metric));
    const [e, k] = [
      [...strain, 0, 0, 0],
      [0, 0, 0, ...curvature],
    ];
    const energy = (a, b) =>
      dot(
        a,
        rows.map((row) => dot(row, b)),
      );
    return Math.sign(energy(e, e) * energy(k, k) - energy(e, k) ** 2);
  };
  expect([1.73, 1.74].map((k) => margin('D1', principalMetric(k, k), [1, 1, 0], [1, 1, 0]))).toEqual([1, -1]);
  expect([1, 1.01].map((k) => margin('D2', principalMetric(k, -k), [1, -1, 0], [1, 1, 0]))).toEqual([1, -1]);
});

test("the stress at any height is Hooke's, in an orthonormal frame", () => {
  fc.assert(
    fc.property(
      arbitraryMetric({ curvatureLimit: 1.5 }),
      arbitraryMaterial(),
      fc.constantFrom(...MODELS),
      ({ metric, thickness }, material, model) => {
        const { youngsModulus: E, poissonRatio: nu } = material;
        const [zeta, strain] = [-0.5 * thickness, [1, -2, 3]];
        const [x, y, shear] = localStrain(metric, strain, zeta);
        const expected = [x + nu * y, y + nu * x, ((1 - nu) * shear) / 2].map(
          (entry) => (entry * E) / (1 - nu * nu),
        );
        const stress = isotropic({ ...material, thickness, model }).stress(strain, metric, zeta);
        expect(errorOf(localStress(metric, stress, zeta), expected)).toBeLessThan(1e-10);
        expect(
          errorOf(
            rowsOf(planeStressTensor(metric, material, zeta)).map((row) => dot(row, strain)),
            stress,
          ),
        ).toBeLessThan(1e-14);
      },
    ),
  );
});

test('the mass of Da is that of the curved volume, and of the others that of a plate', () => {
  const metric = principalMetric(1.5, -0.7);
  const volume = heightsBetween(-0.25, 0.25).reduce(
    (sum, [zeta, weight]) => sum + weight * shifter(metric, zeta),
    0,
  );
  const mass = (model) => isotropic({ ...plain, thickness: 0.5, density: 3, model }).massPerArea(metric);
  expect(mass('Da')).toBeCloseTo(3 * volume, 13);
  expect(['D0', 'D1', 'D2'].map(mass)).toEqual([1.5, 1.5, 1.5]);
  expect('massPerArea' in isotropic(plain)).toBe(false);
});

test('a varying thickness is read at the site, and checked there', () => {
  const metric = principalMetric(0.5, 0.2);
  const section = isotropic({ ...plain, density: 2, thickness: (u, v) => u - v });
  const uniform = isotropic({ ...plain, density: 2, thickness: 0.75 });
  const site = { u: 1, v: 0.25, reference: metric };
  expect(section.stiffness(metric, undefined, site).data).toEqual(uniform.stiffness(metric).data);
  expect(section.massPerArea(metric, site)).toBe(uniform.massPerArea(metric));
  expect(thrownBy(() => section.stiffness(metric)).field).toBe('site');
  expect(thrownBy(() => section.stiffness(metric, undefined, { ...site, v: 2 })).field).toBe(
    'thickness(1, 2)',
  );
});

test('every model but D0 refuses a shell that overlaps itself', () => {
  for (const metric of [principalMetric(2, 0), principalMetric(2.5, -2.5), principalMetric(-9, -9)]) {
    for (const model of MODELS.slice(1)) {
      expect(thrownBy(() => isotropic({ ...plain, model }).stiffness(metric)).code).toBe('SELF_OVERLAP');
    }
    expect(
      isotropic({ ...plain, model: 'D0' })
        .stiffness(metric)
        .get(0, 0),
    ).toBeCloseTo(1 / 0.91, 14);
  }
  expect(
    isotropic(plain)
      .stiffness(principalMetric(2 - 1e-12, 0.3))
      .data.every(Number.isFinite),
  ).toBe(true);
});

test.each([
  [{ thickness: 0 }, 'thickness'],
  [{ thickness: '1' }, 'thickness'],
  [{ youngsModulus: -1 }, 'youngsModulus'],
  [{ poissonRatio: 0.51 }, 'poissonRatio'],
  [{ poissonRatio: -1 }, 'poissonRatio'],
  [{ poissonRatio: undefined }, 'poissonRatio'],
  [{ density: NaN }, 'density'],
  [{ model: 'DA' }, 'model'],
  [{ poissonsRatio: 0.3 }, 'isotropic.poissonsRatio'],
])('%o is refused', (change, field) =>
  expect(thrownBy(() => isotropic({ ...plain, ...change })).field).toBe(field),
);
