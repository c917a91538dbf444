import { expect, test } from 'vitest';
import {
  createStrategy,
  cylindricalArcLength,
  displacementControl,
  linearizedArcLength,
  modifiedRiks,
  newtonRaphson,
} from 'kl-shell/solvers';
import { checkStrategy } from 'kl-shell/testing';
import { thrownBy } from '../support/errors.js';

test.each([
  ['modified Riks', modifiedRiks()],
  ['modified Riks with modified Newton', modifiedRiks({ tangentUpdate: 'step' })],
  ['linearised arc length', linearizedArcLength()],
  ['cylindrical arc length', cylindricalArcLength()],
  ['Newton', newtonRaphson()],
  ['Newton with a line search and load factors', newtonRaphson({ lineSearch: true, loadFactors: [0.5, 7] })],
  ['control of an unknown', displacementControl({ control: 2 })],
  ['control of a gauge', displacementControl({ control: { weights: Float64Array.of(3, -4) } })],
])('%s passes', (_, strategy) => checkStrategy(strategy));

const riks = modifiedRiks();
let steps = 0;

test.each([
  ['a factory that was not called', modifiedRiks, /Call it/],
  [
    'load control that calls itself an arc length',
    createStrategy({ name: 'load', constraint: () => 0 }),
    /Beside a limit point/,
  ],
  [
    'a constraint of the wrong sign',
    { ...riks, constraint: (iterate) => -riks.constraint(iterate) },
    /Beside a limit point/,
  ],
  ['a test of convergence that is always met', { ...riks, convergence: () => true }, /off the path/],
  [
    'a step control that never gives in',
    { ...riks, stepControl: () => ({ accept: false, factor: 0.5 }) },
    /hardening spring/,
  ],
  [
    'a step control with a memory',
    { ...riks, stepControl: (outcome) => ({ ...riks.stepControl(outcome), factor: 1 + 0.1 / ++steps }) },
    /second run/,
  ],
  [
    'an absolute tolerance',
    { ...riks, convergence: (history) => history.at(-1).residual < 1e-8 },
    /With lengths times/,
  ],
])('it catches %s', (_, strategy, message) => {
  const error = thrownBy(() => checkStrategy(strategy));
  expect(error.constructor).toBe(Error);
  expect(error.message).toMatch(message);
});

test('a control that belongs to a large model is refused with the remedy', () => {
  expect(thrownBy(() => checkStrategy(displacementControl({ control: 5000 }))).message).toMatch(/control: 0/);
});
