import { Anderson } from './anderson.js';
import { dot, norm } from './arrays.js';
import { isWandering } from './convergence.js';
import type { Cursor } from './cursor.js';
import { add, combine, lengthOf, subtract } from './path-vector.js';
import type { PathVector } from './path-vector.js';
import type { Evaluation } from './problem.js';
import { Renewal } from './renewal.js';
import { StepFailure } from './run.js';
import type { Run, Work } from './run.js';
import type { Constraint, IterationError, Step, Strategy } from './strategy.js';

export interface Task {
  readonly step: Step;
  /** The point at which the iterations start. */
  readonly guess: PathVector;
  readonly constraint: Constraint;
  /** Parts that replace the strategy's. */
  readonly parts?: Partial<Strategy>;
}

export interface Corrected<State> {
  readonly point: PathVector;
  readonly state: State;
  readonly iterations: number;
  readonly factorizations: number;
}

/** If accelerated iterations need more tangents than this, a shorter step is cheaper. */
const MOST_FACTORIZATIONS = 5;
/** An iterate this many step lengths from its guess has left the path. */
const FARTHEST_DRIFT = 3;

/** Iterates from a guess to equilibrium, always from the cursor's state. Throws `StepFailure` if it cannot. */
export function* correct<State>(run: Run<State>, cursor: Cursor<State>, task: Task): Work<Corrected<State>> {
  const { step, guess, constraint } = task;
  const { convergence, tangentUpdate, lineSearch, iterationsPerStep } = {
    ...run.settings.strategy,
    ...task.parts,
  };
  const { station, extent } = cursor;
  const predicted = subtract(guess, station);
  const history: IterationError[] = [];
  let point = guess;
  let evaluation = run.evaluate(station.state, point);
  let factorizations = 1;
  if (tangentUpdate === 'step') run.factorAt(station, extent);
  let loadSolution = tangentUpdate === 'step' ? run.loadSolution(evaluation) : run.factor(evaluation, extent);
  const roundingResidual = run.system.roundingResidual(point.displacements);
  let anderson = new Anderson(step.dot);
  let renewal = new Renewal<State>(step.length);

  const findCorrection = (): PathVector => {
    const residualSolution = { displacements: run.system.solve(evaluation.residual), loadFactor: 0 };
    const increment = subtract(point, station);
    const change = constraint({ step, predicted, increment, residualSolution, loadSolution });
    if (!Number.isFinite(change)) throw new StepFailure('the constraint has no solution');
    return add(residualSolution, loadSolution, change);
  };

  for (let iteration = 1; ; iteration++) {
    run.beginIteration();
    let correction = findCorrection();
    const size = lengthOf(correction, step.dot);
    const error: IterationError = {
      residual: norm(evaluation.residual),
      forceScale: Math.max(extent.force, evaluation.forceScale),
      roundingResidual,
      correction: size,
      displacementScale: Math.max(
        extent.displacement,
        norm(point.displacements),
        extent.loadWeight * Math.abs(point.loadFactor),
      ),
    };
    history.push(error);
    run.endIteration({ ...error, step: cursor.step + 1, iteration, loadFactor: point.loadFactor });
    yield;
    if (convergence(history, run.settings.tolerance)) {
      return { point, state: evaluation.state(), iterations: iteration, factorizations };
    }
    if (iteration >= iterationsPerStep) throw new StepFailure(`${iteration} iterations did not converge`);
    // A step of unbounded length cannot be cut, and accelerated iterations have their own limit.
    if (tangentUpdate !== 'adaptive' && step.length < Infinity && isWandering(history)) {
      throw new StepFailure('the iterations make no progress');
    }

    const restart =
      tangentUpdate === 'adaptive' ? renewal.note({ point, evaluation }, error.residual, size) : undefined;
    if (restart) {
      if (factorizations === MOST_FACTORIZATIONS) throw new StepFailure('the iterations converge too slowly');
      ({ point, evaluation } = restart);
    }
    if (restart || (tangentUpdate === 'iteration' && iteration > 1)) {
      loadSolution = run.factor(evaluation, extent);
      factorizations++;
      correction = findCorrection();
      anderson = new Anderson(step.dot);
      renewal = new Renewal(step.length);
      renewal.note({ point, evaluation }, norm(evaluation.residual), lengthOf(correction, step.dot));
    }
    const move = tangentUpdate === 'adaptive' ? anderson.move(point, correction) : correction;
    if (!(lengthOf(subtract(add(point, move), guess), step.dot) <= FARTHEST_DRIFT * step.length)) {
      throw new StepFailure('the iterations diverge');
    }
    [point, evaluation] = advance(run, station.state, point, evaluation, move, lineSearch);
  }
}

/** A line search ends when the residual's work along the move has fallen to this share. */
const SLACK = 0.8;

/** Moves on. A line search draws back, by regula falsi, toward where the residual does no work on the move. */
function advance<State>(
  run: Run<State>,
  from: State,
  point: PathVector,
  { residual }: Evaluation<State>,
  move: PathVector,
  lineSearch: boolean,
): [PathVector, Evaluation<State>] {
  const initialWork = dot(move.displacements, residual);
  for (let share = 1, tries = 0; ; tries++) {
    const trial = combine([1, point], [share, move]);
    const evaluation = run.evaluate(from, trial);
    const ratio = dot(move.displacements, evaluation.residual) / initialWork;
    if (!lineSearch || tries === 4 || !(ratio < -SLACK)) return [trial, evaluation];
    share *= Math.max(0.25, 1 / (1 - ratio));
  }
}
