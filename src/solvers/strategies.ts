import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkNumbers,
  checkObject,
  checkOptions,
} from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import {
  controlConstraint,
  cylinderConstraint,
  linearizedSphereConstraint,
  normalPlaneConstraint,
} from './constraints.js';
import { residualAndCorrectionTest } from './convergence.js';
import { checkControl } from './gauge.js';
import type { Control, Gauge } from './gauge.js';
import { cubicPredictor } from './predictors.js';
import { curvatureStepControl } from './step-control.js';
import type { Constraint, ConvergenceTest, Predictor, StepControl, Strategy } from './strategy.js';
import type { TangentUpdate } from './strategy.js';

/** The parts that any strategy lets you replace. */
export interface StrategyOptions {
  /** {@link cubicPredictor} by default. */
  readonly predictor?: Predictor;
  /** {@link curvatureStepControl} by default. */
  readonly stepControl?: StepControl;
  /** {@link residualAndCorrectionTest} by default. */
  readonly convergence?: ConvergenceTest;
  /** `'adaptive'` by default, and `'iteration'` in {@link newtonRaphson}. */
  readonly tangentUpdate?: TangentUpdate;
  /** Whether a correction that overshoots is shortened. Off by default. */
  readonly lineSearch?: boolean;
  /** The most iterations of one try at a step. 40 by default, and 60 in modified Newton. */
  readonly iterationsPerStep?: number;
}

/** What {@link createStrategy} takes. */
export interface StrategyParts extends StrategyOptions {
  /** Names the strategy in messages and checkpoints. */
  readonly name: string;
  /** The one equation that, with equilibrium, fixes a step's end. */
  readonly constraint: Constraint;
  /** What the constraint holds fixed, if it is not an arc length. */
  readonly control?: Control;
  /** Values of `control` to visit in turn. */
  readonly values?: ArrayLike<number>;
}

/** The options of {@link newtonRaphson}. */
export interface NewtonRaphsonOptions extends StrategyOptions {
  /** The load factors to visit in turn; they may fall as well as rise. Without them the steps adapt. */
  readonly loadFactors?: ArrayLike<number>;
}

/** The options of {@link displacementControl}. */
export interface DisplacementControlOptions extends StrategyOptions {
  /** The index of the unknown to control, or a gauge. */
  readonly control: number | Gauge;
  /** Its values to visit in turn. Without them the steps adapt, and set out toward `until`. */
  readonly values?: ArrayLike<number>;
}

const SHARED = [
  'predictor',
  'stepControl',
  'convergence',
  'tangentUpdate',
  'lineSearch',
  'iterationsPerStep',
];

/** Between given values, steps are cut only as far as is needed to stay on the path. */
const TURN_BETWEEN_VALUES = 0.5;

/**
 * A strategy from a name, a constraint and any other parts. The rest are the defaults.
 *
 * @throws `InputError` if a part is missing, unknown or of the wrong kind.
 */
export function createStrategy(parts: StrategyParts): Strategy {
  checkOptions(parts, 'options', ['name', 'constraint', 'control', 'values', ...SHARED]);
  const { name, constraint, control, values, tangentUpdate = 'adaptive' } = parts;
  const strategy: Strategy = {
    name,
    constraint,
    predictor: parts.predictor ?? cubicPredictor(),
    stepControl: parts.stepControl ?? curvatureStepControl(values ? { turn: TURN_BETWEEN_VALUES } : {}),
    convergence: parts.convergence ?? residualAndCorrectionTest(),
    tangentUpdate,
    lineSearch: parts.lineSearch ?? false,
    iterationsPerStep: parts.iterationsPerStep ?? (tangentUpdate === 'step' ? 60 : 40),
    control,
    values: values === undefined ? undefined : copyValues(values, 'options.values'),
  };
  checkStrategyParts(strategy, 'options');
  return Object.freeze(strategy);
}

/** Checks a strategy, and that it fits a problem of `size` unknowns if that is known. */
export function checkStrategyParts(strategy: Strategy, field: string, size?: number): void {
  if (typeof strategy === 'function' || typeof strategy === 'string') {
    const remedy = 'Call it, as in modifiedRiks() or newtonRaphson().';
    throw new InputError(field, 'a strategy', strategy, { remedy });
  }
  checkObject(strategy, field);
  if (typeof strategy.name !== 'string') throw new InputError(`${field}.name`, 'a string', strategy.name);
  for (const part of ['predictor', 'constraint', 'stepControl', 'convergence'] as const) {
    checkFunction(strategy[part], `${field}.${part}`);
  }
  checkChoice(strategy.tangentUpdate, `${field}.tangentUpdate`, ['iteration', 'step', 'adaptive']);
  checkBoolean(strategy.lineSearch, `${field}.lineSearch`);
  checkInteger(strategy.iterationsPerStep, `${field}.iterationsPerStep`, 1);
  if (strategy.values !== undefined) copyValues(strategy.values, `${field}.values`);
  if (strategy.control !== undefined || strategy.values !== undefined) {
    checkControl(strategy.control as Control, `${field}.control`, size);
  }
}

function copyValues(values: ArrayLike<number>, field: string): number[] {
  if (checkNumbers(values, field).length === 0) throw new InputError(field, 'at least one number', values);
  return Array.from(values);
}

/**
 * Load control by Newton's method. At a limit point it jumps to where the path regains that load, and marks
 * the next point as `snapped`. If the path never does, it ends at the limit point with an error.
 *
 * @throws `InputError` if an option is unknown or of the wrong kind.
 */
export function newtonRaphson(options: NewtonRaphsonOptions = {}): Strategy {
  checkOptions(options, 'options', ['loadFactors', ...SHARED]);
  const { loadFactors, tangentUpdate = 'iteration', ...parts } = options;
  return createStrategy({
    ...parts,
    name: 'newtonRaphson',
    constraint: controlConstraint('load'),
    control: 'load',
    values: loadFactors === undefined ? undefined : copyValues(loadFactors, 'options.loadFactors'),
    tangentUpdate,
  });
}

/**
 * Steps in one displacement, and solves for the load factor. It passes limit points, but not a snap-back
 * of that displacement.
 *
 * @throws `InputError` if `control` is missing, or an option is unknown or of the wrong kind.
 */
export function displacementControl(options: DisplacementControlOptions): Strategy {
  checkOptions(options, 'options', ['control', 'values', ...SHARED]);
  checkControl(options.control, 'options.control');
  return createStrategy({
    ...options,
    name: 'displacementControl',
    constraint: controlConstraint(options.control),
  });
}

/**
 * The paper's arc-length method (eqs. 98 to 105): corrections are normal to the step's first tangent.
 *
 * @throws `InputError` if an option is unknown or of the wrong kind.
 */
export function modifiedRiks(options: StrategyOptions = {}): Strategy {
  return arcLength('modifiedRiks', normalPlaneConstraint(), options);
}

/**
 * The arc-length method with a spherical constraint, linearised in each iteration.
 *
 * @throws `InputError` if an option is unknown or of the wrong kind.
 */
export function linearizedArcLength(options: StrategyOptions = {}): Strategy {
  return arcLength('linearizedArcLength', linearizedSphereConstraint(), options);
}

/**
 * Crisfield's arc-length method, which fixes the length of the displacement increment.
 *
 * @throws `InputError` if an option is unknown or of the wrong kind.
 */
export function cylindricalArcLength(options: StrategyOptions = {}): Strategy {
  return arcLength('cylindricalArcLength', cylinderConstraint(), options);
}

function arcLength(name: string, constraint: Constraint, options: StrategyOptions): Strategy {
  checkOptions(options, 'options', SHARED);
  return createStrategy({ ...options, name, constraint });
}
