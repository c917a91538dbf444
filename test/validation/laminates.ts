import { createShell, laminate, modifiedRiks, tracePath } from 'kl-shell';
import { hingedRoof, pinchedSemiCylinder, readBenchmark } from 'kl-shell/benchmarks';
import { curvatureStepControl } from 'kl-shell/solvers';
import { distanceToCurve } from '../support/curves.js';
import { cutUp, displacementAt, lastPoint, solved, STRIP, stripPatch } from '../support/shells.js';
import { atMost, near } from './check.js';

// Sze, Liu and Lo, Finite Elements in Analysis and Design 40, 2004: load factor and deflection, up to the first
// peak. For the thin roofs only the peak is at hand.
const ROOFS = [
  {
    thickness: 12.7,
    angles: [0, 90, 0],
    rows: [
      [0.0546, -0.807],
      [0.1245, -1.956],
      [0.1938, -3.281],
      [0.2494, -4.548],
      [0.2925, -5.753],
      [0.3244, -6.892],
      [0.3459, -7.961],
      [0.3582, -8.959],
      [0.3618, -9.884],
    ],
  },
  {
    thickness: 12.7,
    angles: [90, 0, 90],
    rows: [
      [0.0556, -0.649],
      [0.1299, -1.581],
      [0.209, -2.673],
      [0.2784, -3.74],
      [0.3389, -4.781],
      [0.3914, -5.794],
      [0.4365, -6.777],
      [0.4748, -7.731],
      [0.507, -8.654],
      [0.5336, -9.545],
      [0.555, -10.404],
      [0.5716, -11.231],
      [0.597, -14.192],
    ],
  },
  { thickness: 6.35, angles: [0, 90, 0], rows: [[0.0782, -12.28]] },
  { thickness: 6.35, angles: [90, 0, 90], rows: [[0.1585, -15.905]] },
];

const ROOF_PLY = { youngsModulus: [3300, 1100], shearModulus: 660, poissonRatio: 0.25 };

export default function* laminates() {
  yield onePly();
  yield* curlingStrips();
  yield jointedRoof();
  yield* roofs();
}

function onePly() {
  const benchmark = pinchedSemiCylinder({ elements: 6, degree: 3, thickness: 24, force: 190000 });
  const [patch] = benchmark.model.patches;
  const ply = laminate({ plies: [{ thickness: 24, youngsModulus: 2068.5, poissonRatio: 0.3, angle: 25 }] });
  const [ours, expected] = [ply, patch.section].map((section) => {
    const shell = createShell({ ...benchmark.model, patches: [{ ...patch, section }] });
    return readBenchmark(benchmark, lastPoint(shell).state)[0];
  });
  return near('Thick semi-cylinder of one isotropic ply, against Da', ours, expected, 1e-8);
}

/** The pull acts beside the centroid, which lies in the stiff ply, so the strip bends toward that ply. */
function* curlingStrips() {
  const [stiff, soft, t] = [3000, 1000, 0.05];
  const ply = { thickness: t, youngsModulus: [stiff, soft], poissonRatio: 0, shearModulus: 500 };
  const [a, b, d] = [(stiff + soft) * t, ((stiff - soft) * t ** 2) / 2, ((stiff + soft) * t ** 3) / 3];
  for (const [angles, sense] of [
    [[0, 90], -1],
    [[90, 0], 1],
  ]) {
    const point = solved({
      patches: [stripPatch({}, laminate({ plies: angles.map((angle) => ({ ...ply, angle })) }))],
      supports: [{ type: 'clamped', edge: 'u0' }],
      loads: [{ type: 'line', edge: 'u1', force: [1, 0, 0] }],
    });
    const expected = (sense * b * STRIP.length ** 2) / (2 * (a * d - b * b));
    yield near(
      `Strip ${angles.join('/')} in tension: its curl`,
      displacementAt(point, [1, 0.5])[2],
      expected,
      1e-9,
    );
  }
}

/** A symmetric stack with a direction in space is the same on patches that are turned over or transposed. */
function jointedRoof() {
  const plies = [0, 90, 0].map((angle) => ({ ...ROOF_PLY, thickness: 4, angle }));
  const section = laminate({ plies, direction: [0, 1, 0] });
  const { model } = hingedRoof({ elements: 1, degree: 2 });
  const [whole, pieces] = [
    [0, 1],
    [0, 0.45, 1],
  ].map((cuts) => {
    const meshOf = (k) => ({ degree: 4, elements: cuts.length > 2 ? 6 + k : 14 });
    const { patches, place, carry } = cutUp(model.patches[0].surface, section, cuts, cuts, meshOf);
    const shell = createShell({
      patches,
      supports: model.supports.flatMap(carry),
      loads: model.loads.flatMap(carry),
    });
    return displacementAt(lastPoint(shell), place([0, 0]).at, place([0, 0]).patch)[2];
  });
  return near('Laminated roof on four patches at full load, against one', pieces, whole, 1e-3);
}

function* roofs() {
  for (const { thickness, angles, rows } of ROOFS) {
    for (const theory of ['exact', 'classical']) {
      const roof = hingedRoof({ elements: 8, thickness });
      const plies = angles.map((angle) => ({ ...ROOF_PLY, thickness: thickness / 3, angle }));
      const section = laminate({ plies, direction: [0, 1, 0], theory });
      const shell = createShell({ ...roof.model, patches: [{ ...roof.model.patches[0], section }] });
      const deflection = ({ state }) => readBenchmark(roof, state)[0];
      const path = tracePath(shell, {
        strategy: modifiedRiks({ stepControl: curvatureStepControl({ turn: 0.1 }) }),
        until: (point) => deflection(point) < 1.05 * rows.at(-1)[1],
      });
      const ours = [...path].map((point) => [point.loadFactor, deflection(point)]);
      const name = `Roof ${angles.join('/')}, thickness ${thickness}, ${theory}: distance from Sze's points`;
      yield atMost(name, distanceToCurve(rows, ours), 2e-2);
    }
  }
}
