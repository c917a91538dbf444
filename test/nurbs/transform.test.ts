import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  reparametrize,
  reverseDirection,
  subsurface,
  surfaceDomain,
  surfacePoint,
  swapDirections,
  transformSurface,
} from 'kl-shell/nurbs';
import { thrownBy } from '../support/errors.js';
import { anyPlace, between, expectClose, expectSameShape, fraction, quarter } from './support.js';

it('swapping, reversing and reparametrising move the parameters and keep the points', () => {
  fc.assert(
    fc.property(anyPlace, ({ surface, at: [u, v] }) => {
      const [[u0, u1], [v0, v1]] = surfaceDomain(surface);
      for (const [changed, at] of [
        [swapDirections(surface), [v, u]],
        [reverseDirection(surface, 'u'), [u0 + u1 - u, v]],
        [reverseDirection(surface, 'v'), [u, v0 + v1 - v]],
        [reparametrize(surface, { u: [2, 7] }), [2 + (5 * (u - u0)) / (u1 - u0), v]],
      ]) {
        expectClose(surfacePoint(changed, at), surfacePoint(surface, [u, v]), 1e-13);
      }
      expect(surfaceDomain(reverseDirection(surface, 'u'))).toEqual(surfaceDomain(surface));
    }),
  );
});

it('a subsurface has the given domain and the same points', () => {
  const parts = fc.uniqueArray(fraction, { minLength: 2, maxLength: 2 }).map((pair) => pair.sort());
  fc.assert(
    fc.property(anyPlace, parts, parts, ({ surface }, ...pairs) => {
      const [u, v] = surfaceDomain(surface).map((range, axis) =>
        pairs[axis].map((part) => between(range, part)),
      );
      const part = subsurface(surface, { u, v });
      expectClose(surfaceDomain(part).flat(), [...u, ...v]);
      expectSameShape(part, surface);
    }),
  );
});

it('an affine map of the surface is that map of its points', () => {
  const map = {
    matrix: [
      [0, -2, 0],
      [1, 0, 0.5],
      [0, 0, -1],
    ],
    translation: [1, 2, 3],
  };
  fc.assert(
    fc.property(anyPlace, ({ surface, at }) => {
      const [x, y, z] = surfacePoint(surface, at);
      expectClose(surfacePoint(transformSurface(surface, map), at), [1 - 2 * y, 2 + x + z / 2, 3 - z]);
      expectClose(surfacePoint(transformSurface(surface, { translation: [1, 0, 0] }), at), [x + 1, y, z]);
    }),
  );
});

it.each([
  [() => reverseDirection(quarter(), 0), 'direction'],
  [() => subsurface(quarter(), { u: [0.5, 0.5] }), 'ranges.u'],
  [() => subsurface(quarter(), { u: [0.3, 0.1 + 0.2] }), 'ranges.u'],
  [() => subsurface(quarter(), { v: [0.5, 2] }), 'ranges.v[1]'],
  [() => reparametrize(quarter(), { u: [1, 0] }), 'ranges.u'],
  [() => transformSurface(quarter(), { matrix: [1, 0, 0] }), 'map.matrix[0]'],
  [() => transformSurface(quarter(), { translation: [1e308, 0, 0] }), 'map'],
])('refuses bad input %#', (call, field) => {
  expect(thrownBy(call).field).toBe(field);
});
