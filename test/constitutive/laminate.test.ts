import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isotropic, laminate } from 'kl-shell/constitutive';
import { reciprocalShiftTensor, shifter } from 'kl-shell/metric';
import { arbitraryDeformedMetric, arbitraryMaterial, arbitraryPly } from 'kl-shell/testing';
import { add, cross, normalize, scale } from '../../src/internal/vector3.js';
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
import { integratedStiffness } from './support.js';

const points = arbitraryDeformedMetric({ strain: 0.05 }).filter(({ deformed, thickness }) =>
  deformed.principalCurvatures.every((k) => Math.abs(k) * thickness <= 1.9),
);
const stacks = fc.array(arbitraryPly(), { minLength: 1, maxLength: 3 });
const siteOf = (reference) => ({ u: 0, v: 0, reference });
const mix = (factors, vectors) => add(scale(vectors[0], factors[0]), scale(vectors[1], factors[1]));
const carbon = { youngsModulus: [25, 1], poissonRatio: 0.25, shearModulus: 0.5, thickness: 0.5 };

/** A ply's stress from vectors in space and its compliance, sharing nothing with the closed form. */
function lawInSpace(ply, reference, deformed, zeta, direction = rowsOf(reference.covariantBasis)[0]) {
  const across = normalize(cross(reference.normal.data, direction));
  const angle = (ply.angle * Math.PI) / 180;
  const fibre = mix([Math.cos(angle), Math.sin(angle)], [cross(across, reference.normal.data), across]);
  const convective = rowsOf(reference.reciprocalBasis).map((row) => dot(row, fibre));
  const e1 = normalize(mix(convective, rowsOf(deformed.covariantBasis)));
  const basis = rowsOf(reciprocalShiftTensor(deformed, zeta)).map((row) =>
    mix(row, rowsOf(deformed.reciprocalBasis)),
  );
  const [a, b] = [e1, cross(deformed.normal.data, e1)].map((axis) => basis.map((row) => dot(row, axis)));
  const dyad = (x, y) => [x[0] * y[0], x[1] * y[1], (x[0] * y[1] + x[1] * y[0]) / 2];
  const dyads = [dyad(a, a), dyad(b, b), dyad(a, b).map((entry) => 2 * entry)];
  const [s11, s22, s12] = [
    1 / ply.youngsModulus[0],
    1 / ply.youngsModulus[1],
    -ply.poissonRatio / ply.youngsModulus[0],
  ];
  const inPly = (strain) => {
    const [x, y, shear] = dyads.map((row) => dot(row, strain));
    const determinant = s11 * s22 - s12 * s12;
    return [(s22 * x - s12 * y) / determinant, (s11 * y - s12 * x) / determinant, ply.shearModulus * shear];
  };
  const contravariant = (strain) => {
    const stress = inPly(strain);
    return [0, 1, 2].map((i) =>
      dot(
        stress,
        dyads.map((row) => row[i]),
      ),
    );
  };
  return { inPly, contravariant };
}

function fitted(stack, thickness) {
  const total = stack.reduce((sum, ply) => sum + ply.thickness, 0);
  const plies = stack.map((ply) => ({ ...ply, thickness: (ply.thickness * thickness) / total }));
  return {
    plies,
    faces: plies.reduce((list, ply) => [...list, list.at(-1) + ply.thickness], [-thickness / 2]),
  };
}

test('the exact theory is the integral through every ply, with fibres that follow the material', () => {
  fc.assert(
    fc.property(points, stacks, fc.boolean(), ({ metric, deformed, thickness }, stack, projected) => {
      const { plies, faces } = fitted(stack, thickness);
      const direction = projected
        ? add(normalize(rowsOf(metric.covariantBasis)[1]), metric.normal.data)
        : undefined;
      const lawAt = (zeta, ply) => lawInSpace(plies[ply], metric, deformed, zeta, direction).contravariant;
      const stiffness = laminate({ plies, direction }).stiffness(deformed, awkwardOut(6, 6), siteOf(metric));
      expect(stiffnessError(stiffness, integratedStiffness(deformed, faces, lawAt))).toBeLessThan(1e-11);
    }),
  );
});

test('stresses come in the axes of each ply, and as contravariant components', () => {
  fc.assert(
    fc.property(points, stacks, ({ metric, deformed, thickness }, stack) => {
      const { plies, faces } = fitted(stack, thickness);
      const section = laminate({ plies });
      const [g11, , , g22] = deformed.metricTensor.data;
      const strainAt = (zeta) => [g11, (g22 * zeta) / thickness, -2 * Math.sqrt(g11 * g22)];
      const results = section.plyStresses(strainAt, deformed, siteOf(metric));
      expect(results).toHaveLength(plies.length);
      results.forEach(({ heights, ...stresses }, ply) => {
        expect(errorOf(heights, faces.slice(ply, ply + 2), thickness)).toBeLessThan(1e-14);
        const places = { bottom: faces[ply], middle: (faces[ply] + faces[ply + 1]) / 2, top: faces[ply + 1] };
        for (const [place, zeta] of Object.entries(places)) {
          const law = lawInSpace(plies[ply], metric, deformed, zeta);
          expect(errorOf(stresses[place], law.inPly(strainAt(zeta)))).toBeLessThan(1e-10);
          if (place === 'top' && ply < plies.length - 1) continue;
          const stress = section.stress(strainAt(zeta), deformed, zeta, siteOf(metric));
          expect(errorOf(stress, law.contravariant(strainAt(zeta)))).toBeLessThan(1e-10);
        }
      });
    }),
  );
});

test.each([
  ['exact', 'Da'],
  ['classical', 'D0'],
])('isotropic plies in the %s theory equal %s, however they are cut', (theory, model) => {
  fc.assert(
    fc.property(points, stacks, arbitraryMaterial(), ({ metric, deformed, thickness }, stack, material) => {
      const { plies } = fitted(
        stack.map(({ thickness, angle }) => ({ ...material, thickness, angle })),
        thickness,
      );
      const [layered, solid] = [laminate({ plies, theory }), isotropic({ ...material, thickness, model })];
      const stiffness = layered.stiffness(deformed, undefined, siteOf(metric));
      expect(stiffnessError(stiffness, solid.stiffness(deformed))).toBeLessThan(1e-12);
      expect(layered.massPerArea(metric) / solid.massPerArea(metric)).toBeCloseTo(1, 13);
    }),
  );
});

test('a cross-ply has the A, B and D of the textbook, with the first ply at the bottom', () => {
  const [q11, q22] = [25, 1].map((modulus) => modulus / (1 - 0.25 ** 2 / 25));
  const plies = [carbon, { ...carbon, angle: 90 }];
  const matrix = laminate({ plies, theory: 'classical' }).stiffness(principalMetric(5, 1));
  // The strain is ε − ζκ, so the coupling block is minus the textbook's B.
  const expected = [(q11 + q22) / 2, (q11 - q22) / 8, (q22 - q11) / 8, (q11 + q22) / 24, 0.5];
  const found = [
    [0, 0],
    [0, 3],
    [1, 4],
    [3, 3],
    [2, 2],
  ].map((place) => matrix.get(...place));
  expect(errorOf(found, expected)).toBeLessThan(1e-15);
});

test('a positive angle turns from u toward v', () => {
  const along = (plies, direction) => laminate({ plies, direction }).stiffness(principalMetric(0, 0));
  expect(stiffnessError(along([{ ...carbon, angle: 45 }]), along([carbon], [1, 1, 7]))).toBeLessThan(1e-14);
  expect(along([{ ...carbon, angle: 45 }]).get(0, 2)).toBeGreaterThan(0);
});

test('the mass weighs each ply by its curved volume', () => {
  const metric = principalMetric(1.2, 0.4);
  const volume = (bottom, top) =>
    heightsBetween(bottom, top).reduce((sum, [zeta, weight]) => sum + weight * shifter(metric, zeta), 0);
  const section = laminate({
    plies: [
      { ...carbon, density: 1 },
      { ...carbon, density: 5 },
    ],
  });
  expect(section.massPerArea(metric)).toBeCloseTo(volume(-0.5, 0) + 5 * volume(0, 0.5), 13);
  expect('massPerArea' in laminate({ plies: [carbon] })).toBe(false);
});

test('plies may vary in thickness', () => {
  const metric = principalMetric(0.5, 0.1);
  const tapered = laminate({ plies: [carbon, { ...carbon, angle: 60, thickness: (u, v) => u + v }] });
  const uniform = laminate({ plies: [carbon, { ...carbon, angle: 60, thickness: 0.75 }] });
  expect(tapered.thickness(1, 2)).toBe(3.5);
  expect(tapered.stiffness(metric, undefined, { u: 0.5, v: 0.25, reference: metric }).data).toEqual(
    uniform.stiffness(metric).data,
  );
  expect(thrownBy(() => tapered.stiffness(metric)).field).toBe('site');
});

const one = (change) => () => laminate({ plies: [carbon, { ...carbon, ...change }] });
const tilted = metricOf([
  [1, 0, 1],
  [0, 1, 0],
  [0, 0, 0],
  [0, 0, 0],
  [0, 0, 0],
]);

test.each([
  ['no plies', () => laminate({ plies: [] }), 'plies', /one ply or more/],
  ['swapped moduli', one({ youngsModulus: [1, 25] }), 'plies[1].poissonRatio', /not positive definite/],
  ['a negative modulus', one({ youngsModulus: [25, -1] }), 'plies[1].youngsModulus[1]', /positive/],
  ['no shear modulus', one({ shearModulus: undefined }), 'plies[1].shearModulus', /positive/],
  ['an angle that is NaN', one({ angle: NaN }), 'plies[1].angle', /finite/],
  ['a misspelt field', one({ angel: 3 }), 'plies[1].angel', /'angle'/],
  ['a missing density', one({ density: 1 }), 'plies[0].density', /other plies have one/],
  [
    'an unknown theory',
    () => laminate({ plies: [carbon], theory: 'clasical' }),
    'theory',
    /Did you mean 'classical'/,
  ],
  ['a zero direction', () => laminate({ plies: [carbon], direction: [0, 0, 0] }), 'direction', /not zero/],
  [
    'a direction along the normal',
    () => laminate({ plies: [carbon], direction: [-3, 0, 3] }).stiffness(tilted, undefined, siteOf(tilted)),
    'direction',
    /not along the normal.*\(u, v\) = \(0, 0\)/,
  ],
  [
    'a height outside',
    () => laminate({ plies: [carbon] }).stress([0, 0, 0], tilted, 0.26),
    'zeta',
    /within ±0.25/,
  ],
  [
    'overlap',
    () => laminate({ plies: [carbon] }).stiffness(principalMetric(4, 0)),
    undefined,
    /overlaps itself/,
  ],
])('it refuses %s', (_, call, field, message) => {
  const error = thrownBy(call);
  expect(error.field).toBe(field);
  expect(error.message).toMatch(message);
});
