// Critical points of shells: where they are, of what kind, and the branch that leaves them.
import { createShell, cylinder, displacementControl, isotropic, refine, tracePath } from 'kl-shell';
import { hingedRoof } from 'kl-shell/benchmarks';
import { readControl } from 'kl-shell/solvers';
import { readFixture } from '../support/fixtures.js';
import { displacementAt, lastPoint, STRIP, stripPatch, stripSection } from '../support/shells.js';
import { atMost, near } from './check.js';

export default function* stability() {
  yield* eulerStrip();
  for (const thickness of [12.7, 6.35]) {
    for (const formulation of ['updated-lagrangian', 'total-lagrangian']) yield* roof(thickness, formulation);
  }
  yield* arch();
}

const criticalPointsOf = (shell, options = {}) =>
  [...tracePath(shell, { ...options, criticalPoints: true })].filter((point) => point.critical);

const hasKinds = (name, points, kinds) =>
  near(`${name}: ${kinds}`, Number(points.map(({ critical }) => critical.type).join(', ') === kinds), 1, 0);

/** The complete elliptic integrals K and E of modulus k, by the arithmetic-geometric mean. */
function ellipticIntegrals(k) {
  let [a, b, sum] = [1, Math.sqrt(1 - k * k), (k * k) / 2];
  for (let n = 0; n < 8; n++) {
    sum += 2 ** n * ((a - b) / 2) ** 2;
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  }
  return [Math.PI / (2 * a), (Math.PI / (2 * a)) * (1 - sum)];
}

/** A pinned strip under Euler's load times the load factor. It is thin, so that it hardly shortens. */
function* eulerStrip() {
  const { length, bendingStiffness } = STRIP;
  const thickness = length / 1000;
  const youngsModulus = (12 * bendingStiffness) / thickness ** 3;
  const euler = (Math.PI / length) ** 2 * bendingStiffness;
  const shell = createShell({
    patches: [stripPatch({ degree: 5, elements: [32, 1] }, stripSection({ thickness, youngsModulus }))],
    supports: [
      { type: 'fixed', edge: 'u0' },
      { type: 'fixed', edge: 'u1', axes: ['y', 'z'] },
    ],
    loads: [{ type: 'line', edge: 'u1', force: [-euler, 0, 0] }],
    formulation: 'total-lagrangian',
  });
  const points = criticalPointsOf(shell, { until: 10 });
  yield hasKinds('Euler strip', points, 'bifurcation, bifurcation, bifurcation');
  for (const [k, { loadFactor }] of points.entries()) {
    // It is the second Piola-Kirchhoff force that reaches Euler's value; the load is that times the stretch.
    const stretch = Math.sqrt(1 - (2 * (k + 1) ** 2 * euler) / (youngsModulus * thickness));
    yield near(`Euler strip: critical load ${k + 1}`, loadFactor, (k + 1) ** 2 * stretch, 1e-6);
  }

  const elasticas = [20, 60, 120].map((degrees) => {
    const k = Math.sin((degrees * Math.PI) / 360);
    const [K, E] = ellipticIntegrals(k);
    return { degrees, load: ((2 * K) / Math.PI) ** 2, rise: k / K, shortening: 2 - (2 * E) / K };
  });
  const loadFactors = elasticas.map(({ load }) => load);
  for (const branch of [1, -1]) {
    const path = [...tracePath(shell, { from: points[0], branch, loadFactors, until: 2 })];
    for (const { degrees, load, rise, shortening } of elasticas) {
      const point = path.find(({ loadFactor }) => loadFactor === load);
      const name = `Elastica, branch ${branch}, end slope ${degrees}°`;
      yield near(`${name}: rise`, displacementAt(point, [0.5, 0.5])[2], branch * rise * length, 2e-4);
      yield near(`${name}: shortening`, -displacementAt(point, [1, 0.5])[0], shortening * length, 2e-4);
    }
    yield atMost(
      `Elastica, branch ${branch}: unstable points`,
      path.slice(1).filter((point) => point.negativePivots > 0).length,
      0,
    );
  }
}

/** The load extreme beside a point, from differences of equilibria alone, which use no pivot and no tangent. */
function extremeBeside(shell, from) {
  const control = { weights: from.critical.mode };
  const size = Math.hypot(...from.displacements);
  const h = 2e-4 * size;
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => {
    const strategy = displacementControl({ control, values: [readControl(control, from) + k * h] });
    return lastPoint(shell, { from, strategy, tolerance: 1e-12 }).loadFactor;
  });
  const slope = (a - 8 * b + 8 * c - d) / (12 * h);
  const curvature = (a - b - c + d) / (3 * h * h);
  const load = (4 * (b + c) - a - d) / 6 - (slope * slope) / (2 * curvature);
  return { distance: -slope / curvature / size, load };
}

function* roof(thickness, formulation) {
  const shell = createShell(hingedRoof({ thickness, formulation }).model);
  const points = criticalPointsOf(shell);
  const title = `Roof ${thickness}, ${formulation}`;
  yield hasKinds(title, points, 'limit, limit');
  const [{ firstMaximumLoadFactor, minimumLoadFactor }] = readFixture('paper-meshes.json').cases;
  for (const [k, point] of points.entries()) {
    const name = `${title}, ${k === 0 ? 'maximum' : 'minimum'}`;
    const { distance, load } = extremeBeside(shell, point);
    yield atMost(`${name}: distance from the extreme`, distance, 1e-6);
    yield near(`${name}: load of the extreme`, point.loadFactor, load, 1e-6);
    if (formulation === 'total-lagrangian') continue;
    const reference = [firstMaximumLoadFactor, minimumLoadFactor][k][thickness];
    yield near(`${name}: second implementation`, point.loadFactor, reference, 3e-3);
  }
}

/** A pinned arch sways before its peak. Its half, held symmetric, has the same peak and cannot sway. */
function* arch() {
  const archOf = (angles, elements, support, at, force) =>
    createShell({
      patches: [
        {
          surface: refine(cylinder({ radius: 100, length: 2, angles }), {
            degree: 5,
            elements: [elements, 1],
          }),
          section: isotropic({ thickness: 1, youngsModulus: 2e5, poissonRatio: 0 }),
        },
      ],
      supports: [support, { type: 'fixed', edge: 'u1' }],
      loads: [{ type: 'point', at, force: [0, 0, -force] }],
      formulation: 'total-lagrangian',
    });
  const until = ({ loadFactor, negativePivots }) => negativePivots > 0 && loadFactor < 0;
  const whole = archOf([-0.2, 0.2], 64, { type: 'fixed', edge: 'u0' }, [0.5, 0.5], 200);
  const half = archOf([0, 0.2], 32, { type: 'symmetry', edge: 'u0', normal: 'x' }, [0, 0.5], 100);
  const [sway, peak] = criticalPointsOf(whole, { until });
  const [halfPeak] = criticalPointsOf(half, { until });
  yield hasKinds('Whole arch', [sway, peak], 'bifurcation, limit');
  yield hasKinds('Half arch', [halfPeak], 'limit');
  yield near('Whole arch: peak against the half', peak.loadFactor, halfPeak.loadFactor, 1e-4);

  const [left, right] = [1, -1].map((branch) =>
    lastPoint(whole, { from: sway, branch, until: sway.loadFactor / 2 }),
  );
  const [drop, mirrored, across] = [
    [left, 0.25],
    [right, 0.75],
    [left, 0.75],
  ].map(([point, u]) => displacementAt(point, [u, 0.5])[2]);
  yield near('Whole arch: its two swaying branches mirror each other', drop, mirrored, 1e-6);
  const evenness = Math.min(Math.abs(drop / across), Math.abs(across / drop));
  yield atMost('Whole arch: on them, the lesser drop of a quarter point over the greater', evenness, 0.5);
}
