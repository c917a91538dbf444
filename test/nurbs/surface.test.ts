import { describe, expect, it } from 'vitest';
import { createSurface, InputError, MAX_DEGREE, surfaceDomain, surfacePoint } from 'kl-shell/nurbs';
import { netOf } from '../../src/nurbs/net.js';
import { thrownBy } from '../support/errors.js';
import { quarter, wavy } from './support.js';

describe('createSurface', () => {
  it('copies its input into frozen data that survive JSON and structuredClone', () => {
    const input = structuredClone(quarter());
    const surface = createSurface(input);
    input.points[0][0][0] = 9;
    expect(surfacePoint(surface, [0, 0])).toEqual([1, 0, 0]);
    expect(() => (surface.points[0][0][0] = 9)).toThrow(TypeError);
    for (const copy of [structuredClone(surface), JSON.parse(JSON.stringify(surface))]) {
      expect(surfacePoint(copy, [0.3, 0.4])).toEqual(surfacePoint(surface, [0.3, 0.4]));
    }
  });

  it('takes typed arrays, and weights of 1 by default', () => {
    const { degree, knots, points } = quarter();
    const surface = createSurface({ degree, knots: knots.map((list) => Float32Array.from(list)), points });
    expect(surface.knots).toEqual(knots);
    expect(surfacePoint(surface, [0.5, 0])).toEqual([0.75, 0.75, 0]);
  });

  it('gives unclamped knots their inner domain', () => {
    expect(
      surfaceDomain(
        wavy(
          [2, 1],
          [
            [0, 1, 2, 3, 4, 5, 6],
            [0, 0, 1, 1],
          ],
        ),
      ),
    ).toEqual([
      [2, 4],
      [0, 1],
    ]);
  });

  it('makes one knot of two that differ by rounding', () => {
    const { knots } = wavy(
      [2, 1],
      [
        [0, 0, 0, 0.3, 0.1 + 0.2, 1, 1, 1],
        [0, 0, 1, 1],
      ],
    );
    expect(knots[0]).toEqual([0, 0, 0, 0.3, 0.3, 1, 1, 1]);
  });

  it.each([
    [[0, 0, 0, 0, 1, 1, 1, 1], /knot 0 at most 3 times/],
    [[0, 0, 0, 1, 1, 1, 2, 2, 2], /knot 1 at most 2 times.*two patches/],
    [[0, 0, 0, 2, 1, 3, 3, 3], /knots\[0\]\[4\]/],
    [[0, 1, 2, 2, 3, 4], /domain/],
    [[-1e308, -1e308, -1e308, 1e308, 1e308, 1e308], /whose length/],
  ])('refuses the quadratic knots %j', (knots, message) => {
    expect(() => wavy([2, 1], [knots, [0, 0, 1, 1]])).toThrow(message);
  });

  const { points } = quarter();
  it.each([
    [{ degree: 2 }, 'surface.degree'],
    [{ degree: [1.5, 1] }, 'surface.degree[0]'],
    [{ degree: [2, 2] }, 'surface.points[0]'],
    [{ degree: [MAX_DEGREE + 1, 1] }, 'surface.degree[0]', 'LIMIT_EXCEEDED'],
    [
      {
        knots: [
          [0, 0, 1, 1],
          [0, 0, 1, 1],
        ],
      },
      'surface.knots[0]',
    ],
    [{ points: points.with(1, [[0, 0, 0]]) }, 'surface.points[1]'],
    [
      {
        points: points.with(1, [
          [0, 0, 0],
          [0, NaN, 0],
        ]),
      },
      'surface.points[1][1][1]',
    ],
    [
      {
        points: points.with(1, [
          [0, 0, 0],
          [0, '1', 0],
        ]),
      },
      'surface.points[1][1][1]',
    ],
    [{ points: points.with(1, [[0, 0, 0, 1], null]) }, 'surface.points[1][0]'],
    [{ points: Array(2000).fill(Array(2000)) }, 'surface.points', 'LIMIT_EXCEEDED'],
    [
      {
        weights: [
          [1, 1],
          [1, 0],
          [1, 1],
        ],
      },
      'surface.weights[1][1]',
    ],
    [{ weights: [1, 1, 1] }, 'surface.weights[0]'],
    [{ weight: [] }, 'surface.weight', 'UNKNOWN_OPTION'],
  ])('names the field of bad input %#', (change, field, code = 'INVALID_INPUT') => {
    const error = thrownBy(() => createSurface({ ...quarter(), ...change }));
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ field, code });
  });
});

it("netOf checks a foreign object under the caller's field name, once", () => {
  const foreign = structuredClone(quarter());
  expect(netOf(foreign)).toBe(netOf(foreign));
  expect(thrownBy(() => netOf({ ...foreign, knots: [] }, 'patch')).field).toBe('patch.knots');
  expect(thrownBy(() => netOf(undefined, 'patch')).field).toBe('patch');
});
