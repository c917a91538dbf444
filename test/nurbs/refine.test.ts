import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  breakpoints,
  clampSurface,
  elevateDegree,
  insertKnots,
  MAX_DEGREE,
  plate,
  refine,
  sphere,
  surfaceDomain,
  swapDirections,
} from 'kl-shell/nurbs';
import { thrownBy } from '../support/errors.js';
import { anyPlace, between, expectClose, expectSameShape, fraction, quarter, wavy } from './support.js';

const LINEAR = [0, 0, 1, 1];
const unclamped = wavy([2, 1], [[0, 1, 2, 3, 4, 5, 6], LINEAR]);
const upTo = (most) => fc.tuple(fc.nat(most), fc.nat(most));

describe('refine', () => {
  it('keeps the shape, and the continuity of the old knots', () => {
    fc.assert(
      fc.property(anyPlace, upTo(3), upTo(6), upTo(7), ({ surface }, rises, spans, smoothness) => {
        const degree = surface.degree.map((p, axis) => p + rises[axis]);
        const continuity = degree.map((p, axis) => smoothness[axis] % p);
        const refined = refine(surface, { degree, elements: spans.map((n) => n + 1), continuity });
        expect(refined.degree).toEqual(degree);
        expectSameShape(refined, surface);
        for (const axis of [0, 1]) {
          const old = breakpoints(surface.knots[axis], surface.degree[axis]);
          for (const { value, multiplicity } of breakpoints(refined.knots[axis], degree[axis]).slice(1, -1)) {
            const before = old.find((knot) => knot.value === value);
            expect(multiplicity).toBe(
              before ? before.multiplicity + rises[axis] : degree[axis] - continuity[axis],
            );
          }
        }
      }),
    );
  });

  it('counts equal spans of the whole domain', () => {
    const { knots } = refine(quarter({ range: [2, 6] }), { degree: 3, elements: [4, 2], continuity: [2, 1] });
    expect(knots).toEqual([
      [2, 2, 2, 2, 3, 4, 5, 6, 6, 6, 6],
      [0, 0, 0, 0, 0.5, 0.5, 1, 1, 1, 1],
    ]);
  });

  it('commutes with swapping u and v on a 3 × 4 net', () => {
    const surface = wavy(
      [2, 3],
      [
        [0, 0, 0, 1, 1, 1],
        [0, 0, 0, 0, 1, 1, 1, 1],
      ],
    );
    const a = swapDirections(refine(surface, { degree: [3, 5], elements: [2, 3] }));
    const b = refine(swapDirections(surface), { degree: [5, 3], elements: [3, 2] });
    expect(a.knots).toEqual(b.knots);
    expectClose([a.points, a.weights].flat(3), [b.points, b.weights].flat(3));
  });

  it('makes no sliver beside a knot that CAD wrote with six digits', () => {
    const { knots } = refine(wavy([2, 1], [[0, 0, 0, 0.333333, 1, 1, 1], LINEAR]), { elements: [3, 1] });
    expect(knots[0]).toEqual([0, 0, 0, 0.333333, 2 / 3, 1, 1, 1]);
  });

  it('is accurate to rounding at the highest degree, on spans of very different lengths', () => {
    const knots = [-9, -1e-7, -1e-9, 0, 1e-9, 1e-6, 0.5, 0.5 + 1e-8, 1, 1 + 1e-9, 2, 30];
    const surface = wavy([3, 1], [knots, LINEAR]);
    expectSameShape(refine(surface, { degree: MAX_DEGREE, elements: [9, 1] }), surface);
    expectSameShape(insertKnots(surface, { u: [0, 1e-10, 0.7, 1] }), surface);
  });

  it('keeps unit weights, planes and poles exact', () => {
    const flat = refine(plate({ size: [0.3, 0.7] }), { degree: 4, elements: 7 });
    expect(new Set(flat.weights.flat())).toEqual(new Set([1]));
    expect(new Set(flat.points.at(-1).map(([x]) => x))).toEqual(new Set([0.3]));
    const { points } = refine(sphere({ radius: 0.7 }), { degree: 4, elements: 7 });
    expect(new Set(points.map((line) => line.at(-1).join()))).toEqual(new Set(['0,0,0.7']));
    expect(points.at(-1)).toEqual(points[0]);
  });

  it.each([
    [{ degree: 1 }, 'options.degree'],
    [{ degree: [3] }, 'options.degree'],
    [{ elements: [2, 0] }, 'options.elements[1]'],
    [{ elements: 2.5 }, 'options.elements'],
    [{ degree: 3, continuity: 3 }, 'options.continuity'],
    [{ element: 3 }, 'options.element', 'UNKNOWN_OPTION'],
    [{ degree: MAX_DEGREE + 1 }, 'options.degree', 'LIMIT_EXCEEDED'],
    [{ elements: 1e12 }, 'options.elements', 'LIMIT_EXCEEDED'],
    [{ elements: 1e5 }, 'options', 'LIMIT_EXCEEDED'],
    [{ degree: 8, elements: 500, continuity: 0 }, 'options', 'LIMIT_EXCEEDED'],
  ])('refuses %j', (options, field, code = 'INVALID_INPUT') => {
    expect(thrownBy(() => refine(quarter(), options))).toMatchObject({ field, code });
  });

  it('refuses knots that doubles cannot tell apart', () => {
    expect(() => refine(quarter({ range: [1e14, 1e14 + 1] }), { elements: 100 })).toThrow(/reparametrize/);
  });
});

describe('insertKnots', () => {
  it('keeps the shape and the old knots', () => {
    fc.assert(
      fc.property(anyPlace, fc.uniqueArray(fraction, { maxLength: 5 }), ({ surface }, parts) => {
        const [u, v] = surfaceDomain(surface).map((range) =>
          parts.map((part) => between(range, (part + 1e-4) / 1.001)),
        );
        const refined = insertKnots(surface, { u, v });
        expect(refined.knots[0]).toEqual([...surface.knots[0], ...u].sort((a, b) => a - b));
        expectSameShape(refined, surface);
      }),
    );
  });

  it('inserts at the end of an unclamped domain', () => {
    const refined = insertKnots(unclamped, { u: [4] });
    expect(refined.knots[0]).toEqual([0, 1, 2, 3, 4, 4, 5, 6]);
    expectSameShape(refined, unclamped);
    expectSameShape(refine(refined, { degree: 3, elements: 3 }), unclamped);
    expectSameShape(insertKnots(unclamped, { u: [2, 2, 4, 4] }), unclamped);
  });

  it('makes no sliver of 0.1 + 0.2 beside 0.3', () => {
    const expected = [0, 0, 0, 0.3, 0.3, 1, 1, 1];
    expect(insertKnots(insertKnots(quarter(), { u: [0.3] }), { u: [0.1 + 0.2] }).knots[0]).toEqual(expected);
    expect(insertKnots(quarter(), { u: [0.1 + 0.2, 0.3] }).knots[0]).toEqual(expected);
  });

  it.each([
    [{ u: [0.5, 0.5, 0.5] }, 'knots.u', 'INVALID_INPUT'],
    [{ v: [1] }, 'knots.v', 'INVALID_INPUT'],
    [{ u: 0.5 }, 'knots.u', 'INVALID_INPUT'],
    [{ v: [0.5, 2] }, 'knots.v[1]', 'OUT_OF_DOMAIN'],
    [{ u: Array(1e3).fill(0), v: Array(1e3).fill(0) }, 'knots', 'LIMIT_EXCEEDED'],
  ])('refuses bad knots %#', (knots, field, code) => {
    expect(thrownBy(() => insertKnots(quarter(), knots))).toMatchObject({ field, code });
  });
});

it('elevateDegree gives the cubic quarter circle of the closed form', () => {
  const { points, weights } = elevateDegree(quarter(), [3, 1]);
  const inner = (1 + Math.SQRT2) / 3;
  expectClose(
    weights.map(([w]) => w),
    [1, inner, inner, 1],
  );
  expectClose(points[1][0], [1, 2 - Math.SQRT2, 0]);
});

it('clampSurface keeps the shape and the number of functions, and returns a clamped surface itself', () => {
  fc.assert(
    fc.property(anyPlace, ({ surface }) => {
      const clamped = clampSurface(surface);
      expect(clamped.knots.map((list) => list.length)).toEqual(surface.knots.map((list) => list.length));
      expect(clamped.knots.map((list) => [list[0], list.at(-1)])).toEqual(surfaceDomain(surface));
      expect(clampSurface(clamped)).toBe(clamped);
      expectSameShape(clamped, surface);
    }),
  );
});
