import { controlConstraint } from './constraints.js';
import type { Task } from './corrector.js';
import { productOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { readControl } from './gauge.js';
import type { Control } from './gauge.js';
import type { Settings } from './options.js';
import { add, lengthOf, unit } from './path-vector.js';
import type { PathVector } from './path-vector.js';
import { StepFailure } from './run.js';
import type { Step, Strategy } from './strategy.js';

/** A value of a control that a step must end on rather than pass. */
export interface Stop {
  readonly control: Control;
  readonly value: number;
  /** Whether it is one of the strategy's own values. */
  readonly isScheduled: boolean;
}

/** A step is stretched by up to this factor to reach a stop, so that no sliver is left. */
const STRETCH = 1.2;

export function stopsAhead<State>({ strategy, until }: Settings<State>, { visited }: Cursor<State>): Stop[] {
  const { control, values } = strategy;
  const stops: Stop[] = [];
  if (control !== undefined && values) stops.push({ control, value: values[visited], isScheduled: true });
  if (typeof until === 'number') stops.push({ control: 'load', value: until, isScheduled: false });
  return stops;
}

/** The arc length to a stop along the tangent; infinite if the tangent leads away from it. */
export function distanceTo({ control, value }: Stop, { station, extent }: Cursor<unknown>): number {
  const rate = readControl(control, station.tangent) / lengthOf(station.tangent, productOf(extent));
  const distance = (value - readControl(control, station)) / rate;
  return distance > 0 ? distance : Infinity;
}

/** Predicts a step of this length, or a step to the first stop that is within reach. */
export function aim(
  strategy: Strategy,
  cursor: Cursor<unknown>,
  stops: readonly Stop[],
  length: number,
): Task & { stop?: Stop } {
  const { station, previous } = cursor;
  const dot = productOf(cursor.extent);
  const { displacements, loadFactor } = station;
  const from = { displacements, loadFactor, tangent: unit(station.tangent, dot) };
  const predict = (length: number): { step: Step; guess: PathVector } => {
    const step = { from, previous, length, dot };
    const guess = add(station, strategy.predictor(step));
    if (!Number.isFinite(dot(guess, guess))) throw new StepFailure('the prediction is not finite', 0.25);
    return { step, guess };
  };

  let landing: (Task & { stop: Stop }) | undefined;
  for (const stop of stops) {
    const { control, value } = stop;
    const start = readControl(control, station);
    let reach = distanceTo(stop, cursor);
    if (reach === Infinity || reach > 2 * STRETCH * length) continue;
    let { step, guess } = predict(reach);
    const share = (): number => (readControl(control, guess) - start) / (value - start);
    for (let i = 0; i < 4 && share() > 0.5; i++) ({ step, guess } = predict((reach /= share())));
    // Where the prediction curves away from the stop, only a step that must end there goes straight for it.
    if (!(Math.abs(share() - 1) < 0.02)) {
      if (length < Infinity) continue;
      reach = distanceTo(stop, cursor);
      [step, guess] = [{ ...step, length: reach }, add(station, from.tangent, reach)];
    }
    if (reach > STRETCH * length || (landing && reach > (1 - 1e-9) * landing.step.length)) continue;
    guess = add(
      guess,
      from.tangent,
      (value - readControl(control, guess)) / readControl(control, from.tangent),
    );
    if (control === 'load') guess = { ...guess, loadFactor: value };
    landing = { step, guess, constraint: controlConstraint(control), stop };
  }
  return landing ?? { ...predict(length), constraint: strategy.constraint };
}
