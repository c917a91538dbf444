import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { breakpoints, bsplineBasis } from 'kl-shell/nurbs';
import { arbitraryKnots } from 'kl-shell/testing';
import { findSpan, grevillePoints } from '../../src/nurbs/basis.js';
import { thrownBy } from '../support/errors.js';
import { between, coxDeBoor, expectClose, fraction } from './support.js';

const anyParameter = fc
  .tuple(arbitraryKnots({ degree: [1, 7], continuity: 0 }), fraction)
  .map(([{ knots, degree }, part]) => ({
    knots,
    degree,
    t: between([knots[degree], knots.at(-1 - degree)], part),
  }));

describe('bsplineBasis', () => {
  it('is a partition of unity that reproduces the parameter from the Greville points', () => {
    fc.assert(
      fc.property(anyParameter, ({ knots, degree, t }) => {
        const { first, values } = bsplineBasis(knots, degree, t);
        const greville = grevillePoints(knots, degree);
        const sum = (term) => values.reduce((total, value, i) => total + value * term(first + i), 0);
        expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
        expectClose([sum(() => 1), sum((i) => greville[i])], [1, t]);
      }),
    );
  });

  it('equals the recursive definition', () => {
    fc.assert(
      fc.property(anyParameter, ({ knots, degree, t }) => {
        fc.pre(t < knots.at(-1));
        const { first, values } = bsplineBasis(knots, degree, t);
        expectClose(
          values,
          values.map((_, i) => coxDeBoor(knots, first + i, degree, t)),
        );
      }),
    );
  });

  it('has derivatives whose Taylor series is the basis on the whole span, and none above the degree', () => {
    fc.assert(
      fc.property(anyParameter, ({ knots, degree, t }) => {
        const { first, values, derivatives } = bsplineBasis(knots, degree, t, { order: degree + 2 });
        const middle = (knots[first + degree] + knots[first + degree + 1]) / 2;
        const series = values.map((_, i) => {
          let sum = 0;
          for (let k = degree + 2; k >= 0; k--) sum = derivatives.get(k, i) + (sum * (middle - t)) / (k + 1);
          return sum;
        });
        expectClose(
          series,
          values.map((_, i) => coxDeBoor(knots, first + i, degree, middle)),
          1e-13,
        );
        expect(derivatives.get(degree + 1, 0)).toBe(0);
      }),
    );
  });

  it('takes the span above a double knot unless told otherwise: 2 elements, 5 functions', () => {
    const knots = [0, 0, 0, 1, 1, 2, 2, 2];
    const right = bsplineBasis(knots, 2, 1, { order: 1 });
    const left = bsplineBasis(knots, 2, 1, { order: 1, side: 'left' });
    expect([left.first, right.first]).toEqual([0, 2]);
    expectClose(left.derivatives.data, [0, 0, 1, 0, -2, 2], 0);
    expectClose(right.derivatives.data, [1, 0, 0, -2, 2, 0], 0);
    expect(breakpoints(knots, 2)).toEqual([
      { value: 0, multiplicity: 3 },
      { value: 1, multiplicity: 2 },
      { value: 2, multiplicity: 3 },
    ]);
  });

  it.each([
    [() => bsplineBasis([0, 1, 2, 3, 4, 5, 6], 2, 1.5), 't', 'OUT_OF_DOMAIN'],
    [() => bsplineBasis([0, 0, 1, 1], 1, NaN), 't', 'INVALID_INPUT'],
    [() => bsplineBasis([0, 1], 1, 0), 'knots', 'INVALID_INPUT'],
    [() => bsplineBasis([0, 0, 1, 1], 0, 0), 'degree', 'INVALID_INPUT'],
    [() => bsplineBasis([0, 0, 1, 1], 1, 0, { order: 1e9 }), 'options.order', 'LIMIT_EXCEEDED'],
    [() => bsplineBasis([0, 0, 1, 1], 1, 0, { sides: 'left' }), 'options.sides', 'UNKNOWN_OPTION'],
    [() => breakpoints([0, 0, NaN, 1, 1], 1), 'knots[2]', 'INVALID_INPUT'],
  ])('refuses bad input %#', (call, field, code) => {
    expect(thrownBy(call)).toMatchObject({ field, code });
  });
});

it('findSpan gives a non-empty span where unclamped knots repeat at the ends of the domain', () => {
  const knots = [0, 1, 2, 2, 3, 4, 4, 5, 6];
  for (const side of ['left', 'right']) {
    expect([1, 2, 4, 5].map((t) => findSpan(knots, 2, t, side))).toEqual([3, 3, 4, 4]);
  }
});
