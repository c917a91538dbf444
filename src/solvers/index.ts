/**
 * Path following for any system of equilibrium equations: strategies and their parts, critical points and
 * checkpoints. It knows nothing of shells.
 *
 * @module solvers
 */
export { InputError, KlShellError, type ErrorCode } from '../internal/errors.js';
export { restoreCheckpoint, saveCheckpoint } from './checkpoint.js';
export {
  controlConstraint,
  cylinderConstraint,
  linearizedSphereConstraint,
  normalPlaneConstraint,
} from './constraints.js';
export { residualAndCorrectionTest } from './convergence.js';
export { denseProblem, type DenseState, type DenseSystem } from './dense-problem.js';
export { readControl, type Control, type Gauge } from './gauge.js';
export type { IterationReport, PathOptions } from './options.js';
export { PathError, type CriticalPoint, type PathPoint } from './path-point.js';
export { combine, type DirectedPoint, type InnerProduct, type PathVector } from './path-vector.js';
export { cubicPredictor, tangentPredictor } from './predictors.js';
export type { Evaluation, Persistence, Problem } from './problem.js';
export { solveLinear, type LinearOptions } from './solve-linear.js';
export { curvatureStepControl, type CurvatureStepOptions } from './step-control.js';
export {
  createStrategy,
  cylindricalArcLength,
  displacementControl,
  linearizedArcLength,
  modifiedRiks,
  newtonRaphson,
  type DisplacementControlOptions,
  type NewtonRaphsonOptions,
  type StrategyOptions,
  type StrategyParts,
} from './strategies.js';
export type {
  Constraint,
  ConvergenceTest,
  Iterate,
  IterationError,
  Predictor,
  Step,
  StepControl,
  StepOutcome,
  StepVerdict,
  Strategy,
  TangentUpdate,
} from './strategy.js';
export { tracePath, tracePathAsync } from './trace-path.js';
