import { createShell, laminate, modifiedRiks, tracePath } from 'kl-shell';
import { hingedRoof, readBenchmark } from 'kl-shell/benchmarks';
import { curvatureStepControl } from 'kl-shell/solvers';
import { distanceToCurve } from '../support/curves.js';
import { atMost } from './check.js';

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

export default function* laminates() {
  for (const { thickness, angles, rows } of ROOFS) {
    for (const theory of ['exact', 'classical']) {
      const roof = hingedRoof({ elements: 8, thickness });
      const material = { youngsModulus: [3300, 1100], shearModulus: 660, poissonRatio: 0.25 };
      const plies = angles.map((angle) => ({ ...material, thickness: thickness / 3, angle }));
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
