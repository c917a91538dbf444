import fc from 'fast-check';
import {
  curvatureStepControl,
  denseProblem,
  displacementControl,
  KlShellError,
  modifiedRiks,
  newtonRaphson,
  PathError,
  solveLinear,
  tracePath,
  tracePathAsync,
} from 'kl-shell/solvers';
import { sparseLdlt } from 'kl-shell/sparse';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../support/errors.js';
import {
  ascends,
  cubic,
  cubicSlope,
  firstUnknown,
  fold,
  loads,
  past,
  PEAK,
  scalar,
  snapBack,
} from './problems.js';

const trace = (problem, options?) => [...tracePath(problem, options)];

/** The fold under a constant load as well as the scaled one. */
function preloaded(constant) {
  const problem = fold();
  const evaluate = (from, u, loadFactor) => problem.evaluate(from, u, loadFactor + constant);
  return { ...problem, evaluate, preload: fold(constant) };
}

describe('where a path ends and has points', () => {
  test('`until` is the first crossing, even just below a peak', () => {
    fc.assert(
      fc.property(fc.double({ min: -7, max: -0.5, noNaN: true }), (exponent) => {
        const until = PEAK.load - 10 ** exponent;
        const end = trace(fold(), { until }).at(-1);
        expect(end.loadFactor).toBe(until);
        expect(end.displacements[0]).toBeLessThan(PEAK.at);
      }),
    );
  });

  test('`until` may be negative, or 0', () => {
    expect(cubic(trace(fold(), { until: -6 }).at(-1).displacements[0])).toBeCloseTo(-6, 6);
    expect(loads(trace(fold(), { until: 0 }))).toEqual([0]);
  });

  test('a given load factor gets a point at each of its crossings', () => {
    fc.assert(
      fc.property(fc.double({ min: -7, max: -0.5, noNaN: true }), (exponent) => {
        const level = PEAK.load - 10 ** exponent;
        const points = trace(fold(), { loadFactors: [level, -level, 0.9, 7], until: 1 });
        const count = (wanted) => loads(points).filter((loadFactor) => loadFactor === wanted).length;
        expect([level, -level, 0.9, 7].map(count)).toEqual([3, 2, 1, 0]);
        expect(ascends(firstUnknown(points))).toBe(true);
      }),
    );
  });

  test('by default a path reaches the highest of its given load factors', () => {
    expect(trace(fold(), { loadFactors: [3, 0.5] }).at(-1).loadFactor).toBe(3);
  });

  test('a path goes on from a point by another strategy', () => {
    const problem = fold();
    const atLimit = trace(problem, { strategy: newtonRaphson() }).findLast((point) => !past(1)(point));
    expect(cubic(trace(problem, { from: atLimit }).at(-1).displacements[0])).toBeCloseTo(1, 7);
  });

  test('a path is unloaded from a point', () => {
    const problem = fold();
    const from = trace(problem, { until: 0.3 }).at(-1);
    const end = trace(problem, { from, strategy: newtonRaphson(), until: 0 }).at(-1);
    expect(end.displacements[0]).toBeCloseTo(0, 8);
  });

  test('changing a point does not change the path', () => {
    const seen = [];
    for (const point of tracePath(fold())) {
      seen.push(point.loadFactor);
      point.displacements.fill(NaN);
    }
    expect(seen).toEqual(loads(trace(fold())));
  });
});

describe('unusual problems', () => {
  test.each([modifiedRiks, newtonRaphson])('no load, or no unknowns, with %o', (create) => {
    const empty = denseProblem({ load: [], internalForce: () => [], tangent: () => [] });
    for (const problem of [fold(0), empty]) {
      const points = trace(problem, { strategy: create() });
      expect(loads(points)).toEqual([0, 1]);
      expect(points[1].displacements).toEqual(new Float64Array(problem.pattern.size));
      expect(solveLinear(problem).displacements).toEqual(points[1].displacements);
    }
  });

  test('constant loads are applied first, through their own snap', () => {
    const points = trace(preloaded(0.5));
    expect(points[0].loadFactor).toBe(0);
    expect(cubic(points[0].displacements[0])).toBeCloseTo(0.5, 7);
    expect(cubic(points.at(-1).displacements[0])).toBeCloseTo(1.5, 7);
    expect(solveLinear(preloaded(0.5)).displacements[0]).toBeCloseTo(0.75, 14);
  });

  test('a problem that is out of balance at zero is balanced first', () => {
    const [start] = tracePath(scalar((w) => Math.exp(w) - 2, Math.exp));
    expect(start.displacements[0]).toBeCloseTo(Math.LN2, 7);
  });

  test('forces that are not finite cut the step', () => {
    const barrier = scalar(
      (w) => -Math.log(1 - w),
      (w) => 1 / (1 - w),
      10,
    );
    const end = trace(barrier, { strategy: newtonRaphson({ loadFactors: [1] }) }).at(-1);
    expect(end.displacements[0]).toBeCloseTo(1 - Math.exp(-10), 10);
  });

  test('a tolerance below rounding, and a penalty 1e10 times the stiffness, still converge', () => {
    const points = trace(snapBack({ spring: 1e10 }), { tolerance: 1e-30 });
    expect(cubic(points.at(-1).displacements[0])).toBeCloseTo(1, 4);
  });

  test('a tangent that is far too stiff never passes for convergence', () => {
    const wrong = scalar(cubic, (w) => (w > 0.1 ? 1e7 : cubicSlope(w)));
    const { points } = thrownBy(() => trace(wrong, { strategy: newtonRaphson(), maxSteps: 200 }));
    for (const point of points) expect(cubic(point.displacements[0])).toBeCloseTo(point.loadFactor, 6);
  });
});

describe('a path that ends early', () => {
  test('keeps the code of an inadmissible point, and every converged one', () => {
    const walled = scalar((w) => {
      if (w > 0.2) throw new KlShellError('SELF_OVERLAP', 'The wall is at 0.2.');
      return cubic(w);
    }, cubicSlope);
    const seen = [];
    const error = thrownBy(() => {
      for (const point of tracePath(walled)) seen.push(point);
    });
    expect(error).toBeInstanceOf(PathError);
    expect(error).toMatchObject({ code: 'SELF_OVERLAP', points: seen, lastPoint: seen.at(-1) });
    expect(error.message).toMatch(/load factor 0\.28.*The wall is at 0\.2/);
  });

  test('names a singular start', () => {
    const slack = scalar(
      (w) => w ** 3,
      (w) => 3 * w * w,
    );
    expect(thrownBy(() => trace(slack))).toMatchObject({ code: 'SINGULAR_MATRIX' });
    expect(thrownBy(() => solveLinear(slack))).toMatchObject({ code: 'SINGULAR_MATRIX' });
  });

  test('names its limits', () => {
    expect(thrownBy(() => trace(fold(), { maxSteps: 2 }))).toMatchObject({
      code: 'STEP_LIMIT',
      lastPoint: { step: 2 },
    });
    let count = 0;
    const error = thrownBy(() => trace(fold(), { maxIterations: 25, onIteration: () => count++ }));
    expect([error.code, count]).toEqual(['ITERATION_LIMIT', 25]);
  });

  test('stops at the iteration after an abort', () => {
    const controller = new AbortController();
    let count = 0;
    const onIteration = () => ++count === 30 && controller.abort('enough');
    const error = thrownBy(() => trace(fold(), { signal: controller.signal, onIteration }));
    expect(error).toMatchObject({ code: 'ABORTED', cause: 'enough' });
    expect([count, error.points.length > 1]).toEqual([30, true]);
  });

  test("passes on a callback's own error", () => {
    const mine = new Error('mine');
    const onIteration = () => {
      throw mine;
    };
    expect(thrownBy(() => trace(fold(), { onIteration }))).toBe(mine);
  });
});

test('the points account for every iteration that the callback sees', () => {
  let count = 0;
  const points = trace(snapBack(), { onIteration: () => count++, criticalPoints: true, loadFactors: [0.2] });
  expect(points.reduce((sum, point) => sum + point.iterations, 0)).toBe(count);
});

test('the pattern is analysed once, by the given solver', () => {
  let count = 0;
  const linearSolver = { analyze: (pattern) => (count++, sparseLdlt().analyze(pattern)) };
  trace(preloaded(0.1), { linearSolver });
  expect(count).toBe(1);
});

test('the asynchronous form gives the same points, and lets timers run', async () => {
  const points = [];
  for await (const point of tracePathAsync(fold())) points.push(point);
  expect(points).toEqual(trace(fold()));

  const controller = new AbortController();
  setTimeout(() => controller.abort(), 0);
  const aborted = async () => {
    for await (const point of tracePathAsync(fold(), { signal: controller.signal })) points.push(point);
  };
  await expect(aborted()).rejects.toMatchObject({ code: 'ABORTED' });
});

test.each([
  ['problem', () => tracePath({})],
  ['options.untill', () => tracePath(fold(), { untill: 1 })],
  ['options.until', () => tracePath(fold(), { until: NaN })],
  ['options.tolerance', () => tracePath(fold(), { tolerance: 0 })],
  ['options.tolerance', () => tracePathAsync(fold(), { tolerance: 2 })],
  ['options.strategy', () => tracePath(fold(), { strategy: modifiedRiks })],
  ['options.strategy.predictor', () => tracePath(fold(), { strategy: { name: 'bare' } })],
  ['options.strategy.control', () => tracePath(fold(), { strategy: displacementControl({ control: 1 }) })],
  ['options.loadFactors[1]', () => tracePath(fold(), { loadFactors: [0, Infinity] })],
  ['options.maxSteps', () => tracePath(fold(), { maxSteps: 0.5 })],
  ['options.signal', () => tracePath(fold(), { signal: new AbortController() })],
  ['options.from', () => tracePath(fold(), { from: trace(fold(), { until: past(0) })[0] })],
  ['options.from', () => tracePath(fold(), { branch: 1 })],
  ['options.loadFactors', () => newtonRaphson({ loadFactors: [] })],
  ['options.tangentUpdate', () => modifiedRiks({ tangentUpdate: 'never' })],
  ['options.control.weights', () => displacementControl({ control: { weights: new Float64Array(2) } })],
  ['options.turn', () => curvatureStepControl({ turn: 15 })],
  ['system.tangent(u)[0]', () => denseProblem({ load: [1], internalForce: (u) => u, tangent: () => [1] })],
  [
    'system.internalForce(u)',
    () => denseProblem({ load: [1], internalForce: () => [], tangent: () => [[1]] }),
  ],
])('bad input is refused at the call: %s', (field, call) => {
  expect(thrownBy(call)).toMatchObject({ name: 'InputError', field });
});
