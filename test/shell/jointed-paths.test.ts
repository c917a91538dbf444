import { expect, it } from 'vitest';
import {
  createShell,
  cylindricalArcLength,
  displacementControl,
  displacementGauge,
  linearizedArcLength,
  modifiedRiks,
  newtonRaphson,
} from 'kl-shell';
import { displacementAt, lastPoint, relativeError, stripBetween } from '../support/shells.js';

// A cantilever of two patches that do not match, under the force EI / L².
const shell = createShell({
  patches: [
    stripBetween([0, 0], [4, 0], { degree: 4, elements: [2, 1] }),
    stripBetween([4, 0], [10, 0], { elements: [5, 2] }),
  ],
  supports: [{ type: 'clamped', edge: 'u0' }],
  loads: [{ type: 'line', patch: 1, edge: 'u1', force: [0, 0, 1] }],
});
/** The elastica's tip, from its closed form in elliptic integrals. */
const TIP = [-0.5643, 0, 3.0172];
const gauge = displacementGauge(shell, { patch: 1, at: [1, 0.5], axis: 'z' });

it.each([
  ['modifiedRiks', modifiedRiks()],
  ['linearizedArcLength', linearizedArcLength()],
  ['cylindricalArcLength', cylindricalArcLength()],
  ['newtonRaphson', newtonRaphson()],
  ['displacementControl', displacementControl({ control: gauge })],
])('%s bends a jointed strip into the elastica', (_, strategy) => {
  expect(relativeError(displacementAt(lastPoint(shell, { strategy }), [1, 0.5], 1), TIP)).toBeLessThan(1e-3);
});
