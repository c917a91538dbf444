import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  createCurve,
  createSurface,
  cylinder,
  extrude,
  nearestParameters,
  plate,
  refine,
  sphere,
  surfacePoint,
  transformSurface,
} from 'kl-shell/nurbs';
import { add, distance, norm, scale } from '../../src/internal/vector3.js';
import { netOf } from '../../src/nurbs/net.js';
import { projectFrom } from '../../src/nurbs/projection.js';
import { thrownBy } from '../support/errors.js';
import { anyPlace, expectClose, fraction, places } from './support.js';

const coordinate = fc.integer({ min: -3000, max: 3000 }).map((n) => n / 1000);
const vector = fc.tuple(coordinate, coordinate, coordinate);
const roof = extrude(
  createCurve({
    degree: 1,
    points: [
      [-1, 0, 0],
      [0, 0, 1],
      [1, 0, 0],
    ],
  }),
  [0, 1, 0],
);

describe('nearestParameters', () => {
  it('inverts a point of the surface', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, at }) => {
        expectClose(nearestParameters(surface, surfacePoint(surface, at)).at, at, 1e-12);
      }),
    );
  });

  it('is never beaten by a fine grid', () => {
    fc.assert(
      fc.property(anyPlace, vector, ({ surface, at }, offset) => {
        const target = add(surfacePoint(surface, at), offset);
        const found = nearestParameters(surface, target);
        const sampled = Math.min(
          ...places(surface, 40).map((place) => distance(surfacePoint(surface, place), target)),
        );
        expectClose([found.distance], [distance(surfacePoint(surface, found.at), target)], 1e-12);
        expect(found.distance).toBeLessThanOrEqual(sampled + 1e-12);
      }),
    );
  });

  it.each([1, 8])(
    'is radial on a closed sphere of %i elements, at and beside its seam and poles too',
    (elements) => {
      const surface = refine(sphere({ radius: 2 }), { elements });
      const awkward = [
        [3, 0, 0],
        [3, -1e-9, 0],
        [0, 0, 3],
        [-1e-7, 2e-7, 2],
        [1e-3, -1e-3, -1],
        [-1e-5, -3e-6, 9],
      ];
      fc.assert(
        fc.property(vector, (target) => {
          fc.pre(norm(target) > 0.1);
          expectClose(nearestParameters(surface, target).point, scale(target, 2 / norm(target)), 1e-12);
        }),
        { examples: awkward.map((target) => [target]) },
      );
      expectClose([nearestParameters(surface, [0, 0, 0]).distance], [2]);
    },
  );

  it('inverts points of one crumpled element, and of a long and sheared one', () => {
    const grid = (entry) =>
      fc.array(fc.array(entry, { minLength: 4, maxLength: 4 }), { minLength: 4, maxLength: 4 });
    const cubic = [0, 0, 0, 0, 1, 1, 1, 1];
    const crumpled = fc
      .record({ points: grid(fc.noBias(vector)), weights: grid(fc.constantFrom(1, 0.1, 10)) })
      .map((net) => createSurface({ degree: [3, 3], knots: [cubic, cubic], ...net }));
    const matrix = [
      [1, 0, 0],
      [500, 1, 0],
      [0, 0, 1],
    ];
    const sheared = transformSurface(cylinder({ radius: 1, length: 1000, angles: [0, 3] }), { matrix });
    fc.assert(
      fc.property(crumpled, fc.tuple(fraction, fraction), (first, at) => {
        for (const surface of [first, sheared]) {
          expect(nearestParameters(surface, surfacePoint(surface, at)).distance).toBeLessThan(1e-11);
        }
      }),
    );
  });

  it('stops on an edge, a corner or a ridge', () => {
    expect(nearestParameters(plate({ size: [2, 1] }), [1, 4, 4])).toEqual({
      at: [0.5, 1],
      point: [1, 1, 0],
      distance: 5,
    });
    expect(nearestParameters(plate({ size: [2, 1] }), [9, -1, 0]).at).toEqual([1, 0]);
    expectClose(nearestParameters(roof, [0.2, 0.3, 5]).at, [0.5, 0.3]);
  });

  it.each([[[0, NaN, 0]], [[0, 0]], [[1e300, 0, 0]]])('refuses the point %j', (point) => {
    expect(thrownBy(() => nearestParameters(roof, point)).field).toMatch(/^point/);
  });
});

describe('projectFrom', () => {
  it('crosses many elements to a point of the surface', () => {
    const surface = refine(cylinder({ radius: 1, length: 9, angles: [0, 2] }), { degree: 3, elements: 30 });
    expectClose(projectFrom(netOf(surface), surfacePoint(surface, [0.9, 1]), [0, 0]).at, [0.9, 1]);
  });

  it('crosses a crease, and follows one', () => {
    expectClose(projectFrom(netOf(roof), [0.5, 0.7, 0.5], [0.4, 0]).at, [0.75, 0.7]);
    expectClose(projectFrom(netOf(roof), [0.2, 0.3, 5], [0.1, 1]).at, [0.5, 0.3]);
  });
});
