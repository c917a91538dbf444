import {
  checkBoolean,
  checkFinite,
  checkFunction,
  checkInteger,
  checkNumbers,
  checkObject,
  checkOptions,
  checkPositive,
} from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { sparseLdlt } from '../sparse/ldlt.js';
import type { LinearSolver } from '../sparse/linear-solver.js';
import { placeOf } from './cursor.js';
import type { PathPoint } from './path-point.js';
import type { Problem } from './problem.js';
import { checkStrategyParts, modifiedRiks } from './strategies.js';
import type { IterationError, Strategy } from './strategy.js';

/** The options of {@link tracePath}. */
export interface PathOptions<State = unknown> {
  /** {@link modifiedRiks} by default. */
  readonly strategy?: Strategy;
  /**
   * The load factor at which to end, hit exactly, or a test that is true of the last point. By default
   * the last of the strategy's own values if it has any, or else the highest of 1 and the `loadFactors`.
   */
  readonly until?: number | ((point: PathPoint<State>) => boolean);
  /** The relative error allowed in forces and in displacements. 1e-8 by default. */
  readonly tolerance?: number;
  /** Load factors at which to add a point, each time that the path crosses them. */
  readonly loadFactors?: ArrayLike<number>;
  /** Whether to add a point at each limit point and bifurcation. Off by default. */
  readonly criticalPoints?: boolean;
  /** A point of an earlier path of this problem, or a restored one, to go on from. It is yielded first. */
  readonly from?: PathPoint<State>;
  /**
   * Leaves the bifurcation `from` on the other branch: along its mode (1), against it (-1), or along the
   * given combination of its modes, which has an entry for each unknown.
   */
  readonly branch?: 1 | -1 | ArrayLike<number>;
  /** The most steps in this call. By default 2000 more than the strategy has values. */
  readonly maxSteps?: number;
  /** The most iterations in this call, over all steps. No limit by default. */
  readonly maxIterations?: number;
  /** Stops the path at the next iteration. */
  readonly signal?: AbortSignal;
  /** Called in every iteration, those of rejected tries included. */
  readonly onIteration?: (report: IterationReport) => void;
  /** `sparseLdlt()` by default. */
  readonly linearSolver?: LinearSolver;
}

/** What `onIteration` is told. */
export interface IterationReport extends IterationError {
  /** The number of the step that is being tried. */
  readonly step: number;
  /** The number of the iteration in this try, from 1. */
  readonly iteration: number;
  /** The iterate's load factor. */
  readonly loadFactor: number;
}

/** Checked options, with their defaults. */
export interface Settings<State> extends PathOptions<State> {
  readonly strategy: Strategy;
  readonly tolerance: number;
  readonly loadFactors: readonly number[];
  readonly maxSteps: number;
  readonly maxIterations: number;
  readonly linearSolver: LinearSolver;
}

const KNOWN = [
  'strategy',
  'until',
  'tolerance',
  'loadFactors',
  'criticalPoints',
  'from',
  'branch',
  'maxSteps',
  'maxIterations',
  'signal',
  'onIteration',
  'linearSolver',
];

export function checkProblemShape(problem: Problem): void {
  checkObject(problem, 'problem');
  if (typeof problem.evaluate !== 'function') {
    throw new InputError('problem', 'a Problem, as createShell and denseProblem return', problem);
  }
  checkObject(problem.pattern, 'problem.pattern');
  checkInteger(problem.pattern.size, 'problem.pattern.size', 0);
}

export function chooseLinearSolver(solver: LinearSolver = sparseLdlt()): LinearSolver {
  checkObject(solver, 'options.linearSolver');
  checkFunction(solver.analyze, 'options.linearSolver.analyze');
  return solver;
}

export function settle<State>(problem: Problem<State>, options: PathOptions<State>): Settings<State> {
  checkProblemShape(problem);
  checkOptions(options, 'options', KNOWN);
  const { strategy = modifiedRiks(), tolerance = 1e-8, loadFactors = [], signal } = options;
  checkStrategyParts(strategy, 'options.strategy', problem.pattern.size);
  const wanted = Array.from(checkNumbers(loadFactors, 'options.loadFactors'));
  const farthest = wanted.reduce((most, factor) => Math.max(most, factor), 1);
  const { until = strategy.values ? undefined : farthest, maxIterations = Infinity } = options;
  const { maxSteps = 2000 + (strategy.values?.length ?? 0) } = options;
  if (until !== undefined && typeof until !== 'function' && !Number.isFinite(until)) {
    throw new InputError('options.until', 'a finite load factor or a function of a point', until);
  }
  if (checkPositive(tolerance, 'options.tolerance') >= 1) {
    throw new InputError('options.tolerance', 'a relative error below 1', tolerance);
  }
  if (maxSteps !== Infinity) checkInteger(maxSteps, 'options.maxSteps', 1);
  if (maxIterations !== Infinity) checkInteger(maxIterations, 'options.maxIterations', 1);
  if (options.criticalPoints !== undefined) checkBoolean(options.criticalPoints, 'options.criticalPoints');
  if (options.onIteration !== undefined) checkFunction(options.onIteration, 'options.onIteration');
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    throw new InputError('options.signal', 'an AbortSignal', signal);
  }
  checkStart(problem, strategy, options);
  return {
    ...options,
    strategy,
    until,
    tolerance,
    loadFactors: wanted,
    maxSteps,
    maxIterations,
    linearSolver: chooseLinearSolver(options.linearSolver),
  };
}

function checkStart<State>(problem: Problem<State>, strategy: Strategy, options: PathOptions<State>): void {
  const { from, branch } = options;
  if (from !== undefined && placeOf(from, 'options.from').problem !== problem) {
    throw new InputError('options.from', 'a point of this problem', from, {
      remedy: 'To carry a point to an equal problem, pass it through a checkpoint.',
    });
  }
  if (branch === undefined) return;
  if (typeof branch === 'number') {
    if (Math.abs(checkFinite(branch, 'options.branch')) !== 1) {
      throw new InputError('options.branch', '1, -1 or a direction', branch);
    }
  } else if (Array.from(checkNumbers(branch, 'options.branch', problem.pattern.size)).every((x) => x === 0)) {
    throw new InputError('options.branch', 'a direction that is not zero', branch);
  }
  if (from?.critical?.type !== 'bifurcation') {
    throw new InputError('options.from', 'a bifurcation point, as `branch` is given', from, {
      remedy: 'Find one with the option criticalPoints.',
    });
  }
  if (strategy.control === 'load') {
    throw new InputError('options.strategy', 'an arc-length strategy to switch branches', strategy.name);
  }
}
