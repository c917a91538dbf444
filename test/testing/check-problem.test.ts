import { expect, test } from 'vitest';
import { denseProblem } from 'kl-shell/solvers';
import { checkProblem } from 'kl-shell/testing';
import { foldingPath, hardeningPath, snapBackPath } from '../../src/testing/model-paths.js';
import { thrownBy } from '../support/errors.js';

const system = {
  load: [1, 0],
  internalForce: ([x, y]) => [2 * x + x * y + x ** 3, y + (x * x) / 2],
  tangent: ([x, y]) => [
    [2 + y + 3 * x * x, x],
    [x, 1],
  ],
};
const good = denseProblem(system);
const unsymmetric = denseProblem({
  load: [1, 0],
  internalForce: ([x, y]) => [x + y, y],
  tangent: () => [
    [1, 1],
    [0, 1],
  ],
});

test('dense problems pass, symmetric or not', () => {
  checkProblem(good);
  checkProblem(unsymmetric);
  checkProblem({ ...good, preload: unsymmetric });
});

test('a problem with bounds, or with a singular start, passes', () => {
  checkProblem(
    denseProblem({
      load: [50],
      internalForce: ([x]) => [Math.atanh(x)],
      tangent: ([x]) => [[1 / (1 - x * x)]],
    }),
  );
  checkProblem(
    denseProblem({ load: [1], internalForce: ([x]) => [x ** 3], tangent: ([x]) => [[3 * x * x]] }),
  );
});

test.each([
  [1, 1],
  [1e-6, 1e6],
  [1e6, 1e-6],
])('the model paths pass with lengths × %d and forces × %d', (length, force) => {
  for (const path of [hardeningPath([0.6, 0, -0.8]), foldingPath([1]), snapBackPath()])
    checkProblem(path.problem(length, force));
});

const altered = (change, problem = good) => ({
  ...problem,
  evaluate(...given) {
    const evaluation = problem.evaluate(...given);
    return { ...evaluation, ...change(evaluation, ...given) };
  },
});
const workspace = new Float64Array(2);
let calls = 0;

test.each([
  ['no method', {}, /needs a method evaluate/],
  [
    'a lost term',
    denseProblem({
      ...system,
      tangent: ([x]) => [
        [2 + 3 * x * x, x],
        [x, 1],
      ],
    }),
    /tangent differs/,
  ],
  [
    'a tangent off by 1e-5',
    denseProblem({ ...system, tangent: (u) => system.tangent(u).map((row) => row.map((k) => k * 1.00001)) }),
    /tangent differs/,
  ],
  ['a lost skew part', altered(() => ({ skewProduct: undefined }), unsymmetric), /skewProduct/],
  ['the wrong sign of the load', altered((e) => ({ load: () => e.load().map((f) => -f) })), /load differs/],
  [
    'a start out of balance',
    altered((e) => ({ residual: e.residual.map((r) => r + 1) })),
    /not in equilibrium/,
  ],
  ['a force scale that is NaN', altered(() => ({ forceScale: NaN })), /forceScale/],
  ['an ignored `values`', altered((e) => ({ tangent: () => e.tangent() })), /must overwrite/],
  [
    'one array for all residuals',
    altered((e) => ({ residual: (workspace.set(e.residual), workspace) })),
    /changed with a later one/,
  ],
  [
    'displacements that are not copied',
    altered((_, from, u, loadFactor) => ({
      tangent: (values) => good.evaluate(from, u, loadFactor).tangent(values),
    })),
    /with its displacements/,
  ],
  [
    'a memory',
    altered((e) => ({ residual: e.residual.map((r) => r * (1 + 1e-6 * calls++)) })),
    /between two evaluations/,
  ],
  ['a wrong preload', { ...good, preload: altered(() => ({ forceScale: -1 })) }, /In the preload/],
  [
    'a history lost in saving',
    {
      ...altered((e, from) => ({ load: () => e.load().map((f) => (from.lost ? 2 * f : f)) })),
      persistence: { ...good.persistence, restore: (saved) => ({ displacements: saved, lost: true }) },
    },
    /restored state/,
  ],
])('it catches %s', (_, problem, message) => {
  const error = thrownBy(() => checkProblem(problem));
  expect(error.constructor).toBe(Error);
  expect(error.message).toMatch(message);
});
