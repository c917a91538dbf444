import {
  bucklingModes,
  createShell,
  cylinder,
  isotropic,
  plate,
  probe,
  refine,
  vibrationModes,
} from 'kl-shell';
import { atMost, near } from './check.js';

const mirror = (edge, normal) => ({ type: 'symmetry', edge, normal });
const rigidity = ({ youngsModulus, thickness, poissonRatio }) =>
  (youngsModulus * thickness ** 3) / (12 * (1 - poissonRatio ** 2));
const patchOf = (surface, elements, material) => ({
  surface: refine(surface, { degree: 4, elements }),
  section: isotropic(material),
});

/** A pressure from outside, following the normal or of fixed direction. */
const outsidePressure = (following) =>
  following
    ? { type: 'pressure', pressure: -1 }
    : { type: 'surface', force: (_, normal) => normal.map((x) => -x) };

export default function* modes() {
  yield* simplySupportedPlate();
  yield* ring();
  yield* cylindersUnderPressure();
  yield* cylinderFrequencies();
  yield* freePlate();
}

function* simplySupportedPlate() {
  const [a, b] = [3, 2];
  const material = { thickness: 0.01, youngsModulus: 2e11, poissonRatio: 0.3, density: 7800 };
  const shell = createShell({
    patches: [patchOf(plate({ size: [a, b] }), [15, 10], material)],
    supports: [
      ...['u0', 'u1', 'v0', 'v1'].map((edge) => ({ type: 'fixed', edge, axes: ['z'] })),
      { type: 'fixed', edge: 'u0', axes: ['x'] },
      { type: 'fixed', at: [0, 0], axes: ['y'] },
    ],
    loads: [{ type: 'line', edge: 'u1', force: [-1, 0, 0] }],
  });
  const lowest = (valueOf) =>
    [1, 2, 3, 4, 5]
      .flatMap((m) => [1, 2, 3].map((n) => valueOf(((m * Math.PI) / a) ** 2, ((n * Math.PI) / b) ** 2)))
      .sort((x, y) => x - y);
  const loads = lowest((x, y) => (rigidity(material) * (x + y) ** 2) / x);
  for (const [k, mode] of bucklingModes(shell, { count: 4 }).entries()) {
    yield near(`Simply supported plate: buckling load ${k + 1}`, mode.loadFactor, loads[k], 1e-3);
  }
  const speed = Math.sqrt(rigidity(material) / (material.density * material.thickness));
  const frequencies = lowest((x, y) => (speed * (x + y)) / (2 * Math.PI));
  for (const [k, mode] of vibrationModes(shell, { count: 4 }).entries()) {
    yield near(`Simply supported plate: frequency ${k + 1}`, mode.frequency, frequencies[k], 1e-3);
  }
}

function* ring() {
  const material = { thickness: 0.01, youngsModulus: 1e6, poissonRatio: 0.3 };
  for (const following of [true, false]) {
    const shell = createShell({
      patches: [patchOf(cylinder({ radius: 1, length: 0.1, angles: [0, Math.PI / 2] }), [12, 1], material)],
      supports: [mirror('u0', 'x'), mirror('u1', 'z'), mirror('v0', 'y'), mirror('v1', 'y')],
      loads: [outsidePressure(following)],
    });
    const k = bucklingModes(shell, { count: 1 })[0].loadFactor / rigidity(material);
    yield near(`Ring under ${following ? 'following' : 'fixed'} pressure: k`, k, following ? 3 : 4, 5e-3);
  }
}

/** Schweizerhof and Ramm, Computers and Structures 18, 1984, Tables 3 and 4: L/R, R/t, k fixed, k following. */
const HINGED_CYLINDERS = [
  [6, 100, 18.76, 17.62],
  [3, 100, 35.25, 34.28],
  [3, 500, undefined, 77.48],
];

function* cylindersUnderPressure() {
  const radius = 100;
  for (const [slenderness, thinness, ...published] of HINGED_CYLINDERS) {
    const material = { thickness: radius / thinness, youngsModulus: 2.1e6, poissonRatio: 0.3 };
    for (const [following, expected] of published.entries()) {
      if (expected === undefined) continue;
      const shell = createShell({
        patches: [patchOf(cylinder({ radius, length: slenderness * radius }), [64, 10], material)],
        supports: [
          { type: 'fixed', edge: 'v0', axes: ['x', 'z'] },
          { type: 'fixed', edge: 'v1', axes: ['x', 'z'] },
          { type: 'fixed', at: [0, 0.5], axes: ['y'] },
        ],
        loads: [outsidePressure(following)],
      });
      const k = (bucklingModes(shell, { count: 2 })[0].loadFactor * radius ** 3) / rigidity(material);
      yield near(
        `Closed hinged cylinder, L/R ${slenderness}, R/t ${thinness}, ${following ? 'following' : 'fixed'}: k`,
        k,
        expected,
        2e-2,
      );
    }
  }
}

/** Leissa, Vibration of Shells, 1973, and Loy, Lam and Shu, 1997: R/h, L/R, waves, Ω. */
const CYLINDERS_ON_DIAPHRAGMS = [
  [20, 4, 2, 0.121249],
  [20, 20, 1, 0.0161063],
  [20, 4, 3, 0.129881],
  [500, 1, 4, 0.354118],
  [100, 20, 2, 0.009382],
  [20, 100, 2 / 3, 0.00459872],
];

/** A quarter of a wave around the cylinder and along it. Its lowest modes may have 3, 5, … times as many waves. */
function* cylinderFrequencies() {
  for (const [thinness, slenderness, waves, expected] of CYLINDERS_ON_DIAPHRAGMS) {
    const material = { thickness: 1 / thinness, youngsModulus: 1 - 0.3 ** 2, poissonRatio: 0.3, density: 1 };
    const angle = Math.PI / (2 * waves);
    const shell = createShell({
      patches: [
        patchOf(cylinder({ radius: 1, length: slenderness / 2, angles: [0, angle] }), [16, 8], material),
      ],
      supports: [
        mirror('u0', 'x'),
        mirror('v0', 'y'),
        { type: 'fixed', edge: 'v1', axes: ['x', 'z'] },
        { type: 'fixed', edge: 'u1', axes: ['y', [Math.sin(angle), 0, Math.cos(angle)]] },
      ],
    });
    const mode = vibrationModes(shell, { count: 8 }).find(({ state }) => hasOneQuarterWave(state));
    const name = `Cylinder, R/h ${thinness}, L/R ${slenderness}, ${waves.toPrecision(2)} waves: Ω`;
    yield near(name, 2 * Math.PI * mode.frequency, expected, 5e-3);
  }
}

function hasOneQuarterWave(state) {
  const outward = (at) => {
    const { position, displacement } = probe(state, at);
    return [0, 2].reduce((sum, axis) => sum + (position[axis] - displacement[axis]) * displacement[axis], 0);
  };
  const shares = [0, 0.2, 0.4, 0.6, 0.8];
  return shares.every((t) => outward([t, 0]) * outward([0, 0]) > 0 && outward([0, t]) * outward([0, 0]) > 0);
}

/** NAFEMS FV12, in hertz. */
const FREE_PLATE = [1.622, 2.36, 2.922, 4.19, 4.19, 7.356, 7.356, 7.668];

function* freePlate() {
  const material = { thickness: 0.05, youngsModulus: 2e11, poissonRatio: 0.3, density: 8000 };
  const shell = createShell({ patches: [patchOf(plate({ size: [10, 10] }), 12, material)] });
  const frequencies = vibrationModes(shell, { count: 14 }).map(({ frequency }) => frequency);
  yield atMost(
    'Free plate: the highest of six rigid modes over the first elastic one',
    frequencies[5] / frequencies[6],
    1e-3,
  );
  for (const [k, expected] of FREE_PLATE.entries()) {
    yield near(`Free plate (NAFEMS FV12): mode ${k + 7}`, frequencies[k + 6], expected, 5e-3);
  }
}
