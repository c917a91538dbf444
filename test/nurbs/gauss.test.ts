import { expect, it } from 'vitest';
import { gaussRule, InputError } from 'kl-shell/nurbs';
import { expectClose } from './support.js';

it('gives the closed forms of one and three points', () => {
  expect(gaussRule(1)).toEqual({ points: Float64Array.of(0), weights: Float64Array.of(2) });
  expectClose(gaussRule(3).points, [-Math.sqrt(0.6), 0, Math.sqrt(0.6)], 2e-16);
  expectClose(gaussRule(3).weights, [5 / 9, 8 / 9, 5 / 9], 1e-15);
});

it.each([2, 4, 5, 9, 17, 64, 1000])('integrates every power below 2 × %i exactly', (count) => {
  const { points, weights } = gaussRule(count);
  const powers = Array.from({ length: 2 * count }, (_, n) => n);
  expectClose(
    powers.map((n) => points.reduce((sum, x, i) => sum + weights[i] * x ** n, 0)),
    powers.map((n) => (n % 2 === 0 ? 2 / (n + 1) : 0)),
  );
  expect(points.toSorted()).toEqual(points);
});

it.each([0, 2.5, 1e9, NaN])('refuses %d points', (count) => {
  expect(() => gaussRule(count)).toThrow(InputError);
});
