import fc from 'fast-check';
import ndarray from 'ndarray';
import { describe, expect, it } from 'vitest';
import { partialDerivatives, rationalBasis, surfaceDerivatives, surfacePoint } from 'kl-shell/nurbs';
import { findSpan } from '../../src/nurbs/basis.js';
import { cross, norm } from '../../src/internal/vector3.js';
import { thrownBy } from '../support/errors.js';
import { anyPlace, coxDeBoor, expectClose, places, quarter, row } from './support.js';

const ROWS = [
  [1, 0],
  [0, 1],
  [2, 0],
  [0, 2],
  [1, 1],
];

/** The middle of the element of a place, and that element's widths. */
function elementAt({ knots, degree }, at) {
  const spans = at.map((t, axis) => knots[axis].slice(findSpan(knots[axis], degree[axis], t)));
  return { middle: spans.map(([a, b]) => (a + b) / 2), widths: spans.map(([a, b]) => b - a) };
}

describe('on any surface', () => {
  it('the point is the weighted mean of the definition', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, at }) => {
        const { knots, degree, points, weights } = surface;
        const [u, v] = elementAt(surface, at).middle;
        const shares = weights.flatMap((line, i) =>
          line.map((w, j) => w * coxDeBoor(knots[0], i, degree[0], u) * coxDeBoor(knots[1], j, degree[1], v)),
        );
        const total = shares.reduce((a, b) => a + b);
        const mean = [0, 1, 2].map((k) =>
          points.flat().reduce((sum, p, i) => sum + (p[k] * shares[i]) / total, 0),
        );
        expectClose(surfacePoint(surface, [u, v]), mean);
      }),
    );
  });

  it('each derivative, to third order in both directions, is the difference quotient of the one before', () => {
    fc.assert(
      fc.property(anyPlace, fc.nat(2), fc.nat(2), fc.nat(1), ({ surface, at }, k, l, axis) => {
        const { middle, widths } = elementAt(surface, at);
        const step = 1e-3 * widths[axis];
        const lower = (n) =>
          row(partialDerivatives(surface, middle.with(axis, middle[axis] + n * step), 2), k, l);
        const [a, b, c, d] = [-2, -1, 1, 2].map(lower);
        const quotient = a.map((_, i) => (a[i] - 8 * b[i] + 8 * c[i] - d[i]) / (12 * step));
        const exact = row(partialDerivatives(surface, middle, 3), k + 1 - axis, l + axis);
        // Scaled to the element, so that the tolerance does not depend on the knot range.
        const scale = widths[0] ** (k + 1 - axis) * widths[1] ** (l + axis);
        expectClose(
          quotient.map((x) => x * scale),
          exact.map((x) => x * scale),
          1e-8,
        );
      }),
    );
  });

  it('the three ways to second derivatives agree, and the rational basis sums to one', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, at }) => {
        const general = partialDerivatives(surface, at, 2);
        const expected = ROWS.flatMap(([k, l]) => row(general, k, l));
        expectClose(surfaceDerivatives(surface, at).data, expected, 1e-13);
        const { indices, values, derivatives } = rationalBasis(surface, at);
        const points = surface.points.flat();
        const combine = (factor) =>
          [0, 1, 2].map((k) => values.reduce((s, _, n) => s + factor(n) * points[indices[n]][k], 0));
        expectClose([values.reduce((a, b) => a + b)], [1]);
        expectClose(
          combine((n) => values[n]),
          surfacePoint(surface, at),
        );
        expectClose(
          ROWS.flatMap((_, r) => combine((n) => derivatives.get(r, n))),
          expected,
          1e-10,
        );
      }),
    );
  });
});

describe('the quarter circle', () => {
  it('ends at (0, 1) with the tangent of the closed form', () => {
    expect(surfacePoint(quarter(), [1, 0])).toEqual([0, 1, 0]);
    expectClose(row(surfaceDerivatives(quarter(), [1, 1]), 0), [-Math.SQRT2, 0, 0]);
  });

  it('on [2, 7] has derivatives scaled by 1/5 and 1/25, and refuses u = 0', () => {
    const stretched = quarter({ range: [2, 7] });
    const [a, b] = [surfaceDerivatives(quarter(), [0.4, 0]), surfaceDerivatives(stretched, [4, 0])];
    expectClose(surfacePoint(stretched, [4, 0]), surfacePoint(quarter(), [0.4, 0]));
    expectClose(
      row(b, 0),
      row(a, 0).map((x) => x / 5),
    );
    expectClose(
      row(b, 2),
      row(a, 2).map((x) => x / 25),
    );
    expect(thrownBy(() => surfacePoint(stretched, [0, 0]))).toMatchObject({
      code: 'OUT_OF_DOMAIN',
      field: 'at[0]',
    });
  });

  it.each([[[10, 20]], [[1e9, -1e9]]])(
    'moved by %j keeps its radius, and its curvature to rounding',
    (shift) => {
      const moved = quarter({ shift });
      for (const at of places(moved)) {
        const [x, y] = surfacePoint(moved, at);
        const derivatives = surfaceDerivatives(moved, at);
        const tangent = row(derivatives, 0);
        expectClose([Math.hypot(x - shift[0], y - shift[1])], [1], 1e-15 * shift[0]);
        expectClose([norm(cross(tangent, row(derivatives, 2))) / norm(tangent) ** 3], [1]);
      }
    },
  );

  it('takes a parameter within rounding of an end as that end', () => {
    expect(surfacePoint(quarter(), [1 + 2e-16, -1e-17])).toEqual([0, 1, 0]);
  });
});

describe('surfaceDerivatives', () => {
  it('fills a strided out', () => {
    const out = ndarray(new Float64Array(24), [4, 6]).lo(1, 1).transpose(1, 0);
    expect(surfaceDerivatives(quarter(), [0.3, 0], out)).toBe(out);
    expect(ROWS.flatMap((_, r) => row(out, r))).toEqual([...surfaceDerivatives(quarter(), [0.3, 0]).data]);
  });

  it('never overwrites a result, and goes on after a buffer is transferred', () => {
    const surface = quarter();
    const first = surfaceDerivatives(surface, [0.3, 0]);
    const copy = [...first.data];
    for (let i = 0; i < 1000; i++) surfaceDerivatives(surface, [0.9, 0]);
    expect([...first.data]).toEqual(copy);
    const { buffer } = surfaceDerivatives(surface, [0.9, 0]).data;
    structuredClone(buffer, { transfer: [buffer] });
    expect([...surfaceDerivatives(surface, [0.3, 0]).data]).toEqual(copy);
  });
});

it.each([
  [() => surfaceDerivatives(quarter(), [0, 0], ndarray(new Float64Array(15), [3, 5])), 'out'],
  [() => surfaceDerivatives(quarter(), [0, 0], null), 'out'],
  [() => surfacePoint(quarter(), 0.5), 'at'],
  [() => surfacePoint(quarter(), [0.5, '0.5']), 'at[1]'],
  [() => rationalBasis(quarter(), [0, 0], { side: ['left', 'up'] }), 'options.side'],
  [() => partialDerivatives(quarter(), [0, 0], -1), 'order'],
])('evaluation refuses bad input %#', (call, field) => {
  expect(thrownBy(call)).toMatchObject({ field, code: 'INVALID_INPUT' });
});
