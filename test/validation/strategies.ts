// Every strategy on the paper's nonlinear examples. The names of the checks are the table in docs/solvers.md.
import {
  createShell,
  cylindricalArcLength,
  displacementControl,
  displacementGauge,
  isotropic,
  linearizedArcLength,
  modifiedRiks,
  newtonRaphson,
  PathError,
  tracePath,
} from 'kl-shell';
import {
  hingedRoof,
  pinchedCylinder,
  pinchedSemiCylinder,
  pulloutCylinder,
  readBenchmark,
} from 'kl-shell/benchmarks';
import { createSurface } from 'kl-shell/nurbs';
import { sparseLdlt } from 'kl-shell/sparse';
import { distanceToCurve } from '../support/curves.js';
import { inEqualSteps, lastPoint, relativeError } from '../support/shells.js';
import { atMost, near, nearAll } from './check.js';

const ARC_LENGTH = [modifiedRiks, linearizedArcLength, cylindricalArcLength];
/** The updated Lagrangian stresses depend a little on the steps. */
const OTHER_STEPS = 1e-3;

export default function* strategies() {
  for (const thickness of [12.7, 6.35]) {
    for (const create of ARC_LENGTH) yield* roof(hingedRoof({ thickness }), create());
  }
  for (const create of ARC_LENGTH) yield* otherUnits(create());
  yield* givenLoadFactors();

  yield* tableRow('Thick roof', hingedRoof());
  yield* thePapersCount();
  yield* tableRow('Thin roof', hingedRoof({ thickness: 6.35 }), { snapsBack: true });
  yield* tableRow('Semi-cylinder', pinchedSemiCylinder());
  yield* tableRow('Pullout, 24 × 24', pulloutCylinder({ elements: 24 }));
  yield* tableRow('Pinched cylinder', pinchedCylinder());
}

const changesOf = (values) => values.filter((value, k) => k > 0 && value !== values[k - 1]).length;

function* roof(benchmark, strategy) {
  const { rows } = benchmark.published;
  const points = [...tracePath(createShell(benchmark.model), { strategy, until: rows.at(-1)[0] })];
  const ours = points.map(({ loadFactor, state }) => [loadFactor, ...readBenchmark(benchmark, state)]);
  const name = `${benchmark.title}, ${strategy.name}`;
  yield atMost(`${name}: from Sze's curve`, distanceToCurve(rows, ours), 2e-2);
  yield near(`${name}: changes of stability`, changesOf(points.map((point) => point.negativePivots)), 2, 0);
}

/** The thin roof's path, computed in other units and brought back. */
function roofPath(strategy, length, force) {
  const { model } = hingedRoof({ thickness: 6.35 });
  const { degree, knots, points, weights } = model.patches[0].surface;
  const scaled = points.map((row) => row.map((point) => point.map((x) => length * x)));
  const material = {
    thickness: 6.35 * length,
    youngsModulus: (3102.75 * force) / length ** 2,
    poissonRatio: 0.3,
  };
  const shell = createShell({
    ...model,
    patches: [
      { surface: createSurface({ degree, knots, weights, points: scaled }), section: isotropic(material) },
    ],
    loads: [{ type: 'point', at: [0, 0], force: [0, 0, -750 * force] }],
  });
  return [...tracePath(shell, { strategy })].map(({ displacements }) => displacements.map((x) => x / length));
}

function* otherUnits(strategy) {
  const plain = roofPath(strategy, 1, 1);
  for (const [length, force] of [
    [1e-6, 1],
    [1e6, 1],
    [1, 1e-6],
    [1, 1e6],
  ]) {
    const path = roofPath(strategy, length, force);
    const name = `${strategy.name}, lengths × ${length.toExponential()}, forces × ${force.toExponential()}`;
    yield near(`${name}: points`, path.length, plain.length, 0);
    const flat = (points) => points.flatMap((point) => [...point]);
    yield atMost(`${name}: path`, relativeError(flat(path), flat(plain)), 1e-6);
  }
}

/** Total Lagrangian equilibria do not depend on the steps, so load control is a reference before the peak. */
function* givenLoadFactors() {
  const shell = createShell(hingedRoof({ formulation: 'total-lagrangian' }).model);
  const loadFactors = [0.1, 0.3, 0.74, 0.9];
  const points = [...tracePath(shell, { loadFactors })];
  for (const [k, crossings] of [1, 3, 3, 1].entries()) {
    const until = loadFactors[k];
    const found = points.filter(({ loadFactor }) => loadFactor === until);
    yield near(`Thick roof: points at load factor ${until}`, found.length, crossings, 0);
    const { displacements } = lastPoint(shell, { strategy: inEqualSteps(10), until });
    yield atMost(
      'Thick roof: the first of them against load control',
      relativeError(found[0].displacements, displacements),
      1e-6,
    );
  }
}

/** Traces a path to load factor 1, or as far as it goes, and counts its work. */
function measure(shell, options) {
  let [iterations, factorizations] = [0, 0];
  const linearSolver = {
    analyze(pattern) {
      const factors = sparseLdlt().analyze(pattern);
      return {
        factor(values) {
          factorizations++;
          return factors.factor(values);
        },
        solve: (rightHandSide, out) => factors.solve(rightHandSide, out),
      };
    },
  };
  let points, error;
  try {
    points = [...tracePath(shell, { ...options, linearSolver, onIteration: () => iterations++ })];
  } catch (thrown) {
    if (!(thrown instanceof PathError)) throw thrown;
    [points, error] = [thrown.points, thrown];
  }
  const last = points.at(-1);
  const remark = error ? ', stops' : points.some((point) => point.snapped) ? ', snaps' : '';
  return { last, error, summary: `${last.step} / ${iterations} / ${factorizations}${remark}` };
}

function* tableRow(title, benchmark, { snapsBack = false } = {}) {
  const shell = createShell(benchmark.model);
  const [{ at, axis }] = benchmark.readings;
  const control = displacementGauge(shell, { at, axis });
  let reference;
  for (const strategy of [
    ...ARC_LENGTH.map((create) => create()),
    displacementControl({ control }),
    newtonRaphson(),
  ]) {
    const { last, error, summary } = measure(shell, { strategy });
    const name = `${title}, ${strategy.name}: ${summary}`;
    if (snapsBack && strategy.name === 'displacementControl') {
      yield near(`${name} at a snap-back`, Number(/snap-back/.test(error?.message)), 1, 0);
    } else if (error || !reference) {
      yield near(name, last.loadFactor, 1, 0);
      reference ??= readBenchmark(benchmark, last.state);
    } else {
      yield nearAll(name, readBenchmark(benchmark, last.state), reference, OTHER_STEPS);
    }
  }
}

/** The paper factors in every iteration, and does not state its tolerance. */
function* thePapersCount() {
  const shell = createShell(hingedRoof().model);
  const exact = lastPoint(shell).displacements;
  for (const tolerance of [1e-8, 1e-4, 1e-3]) {
    const { last, summary } = measure(shell, {
      strategy: modifiedRiks({ tangentUpdate: 'iteration' }),
      tolerance,
    });
    const name = `Thick roof, full Newton to ${tolerance.toExponential()}: ${summary}`;
    yield atMost(name, relativeError(last.displacements, exact), OTHER_STEPS);
  }
}
