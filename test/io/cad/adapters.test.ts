import fc from 'fast-check';
import rhino3dm from 'rhino3dm';
import { Vector3, Vector4 } from 'three';
import { NURBSSurface } from 'three/addons/curves/NURBSSurface.js';
// The package's CommonJS entry needs a `window`.
import verb from 'verb-nurbs/build/js/verb.es.js';
import { describe, expect, it } from 'vitest';
import { surfaceDerivatives, surfaceDomain, surfacePoint } from 'kl-shell/nurbs';
import { fromRhino, fromThree, fromVerb, toRhino, toThree, toVerb } from '../../../src/io/cad/index.js';
import { anyPlace, expectClose, expectSameShape, places, quarter } from '../../nurbs/support.js';
import { thrownBy } from '../../support/errors.js';

const rhino = await rhino3dm();

function expectPoints(surface, pointOf) {
  for (const at of places(surface, 5)) expectClose(surfacePoint(surface, at), pointOf(...at));
}

describe('verb-nurbs', () => {
  it('evaluates our surfaces to the same points and derivatives, and gives them back', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, at }) => {
        const { degreeU, degreeV, knotsU, knotsV, controlPoints } = toVerb(surface);
        const theirs = new verb.geom.NurbsSurface({ degreeU, degreeV, knotsU, knotsV, controlPoints });
        const d = theirs.derivatives(...at, 2);
        expectClose(theirs.point(...at), surfacePoint(surface, at), 1e-13);
        expectClose([d[1][0], d[0][1]].flat(), surfaceDerivatives(surface, at).data.slice(0, 6), 1e-11);
        expectSameShape(fromVerb(theirs), surface);
      }),
    );
  });

  it('has premultiplied points, in its objects and in their data', () => {
    const theirs = new verb.geom.SphericalSurface([1, 2, 3], 2);
    for (const source of [theirs, theirs.asNurbs()])
      expectPoints(fromVerb(source), (u, v) => theirs.point(u, v));
  });
});

describe('three.js', () => {
  it('evaluates our surfaces to the same points, and gives them back', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, at }) => {
        const theirs = toThree(surface, NURBSSurface);
        const fractions = surfaceDomain(surface).map(([from, to], axis) => (at[axis] - from) / (to - from));
        const target = new Vector3();
        theirs.getPoint(...fractions, target);
        expectClose(target.toArray(), surfacePoint(surface, at), 1e-13);
        expectSameShape(fromThree(theirs), surface);
      }),
    );
  });

  it('has Cartesian points, with the weight 1 for a Vector3', () => {
    const grid = [0, 1].map((z) => [
      new Vector3(1, 0, z),
      new Vector4(1, 1, z, Math.SQRT1_2),
      new Vector3(0, 1, z),
    ]);
    const surface = fromThree(new NURBSSurface(1, 2, [0, 0, 1, 1], [0, 0, 0, 1, 1, 1], grid));
    expectClose(surfacePoint(surface, [1, 0.5]), [Math.SQRT1_2, Math.SQRT1_2, 1]);
  });
});

describe('rhino3dm', () => {
  const ball = new rhino.Sphere([1, 2, 3], 2);

  it('evaluates our surfaces to the same points, and gives them back', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, at }) => {
        const theirs = toRhino(surface, rhino);
        expect(theirs.isValid).toBe(true);
        expectClose(theirs.pointAt(...at), surfacePoint(surface, at), 1e-13);
        expectSameShape(fromRhino(theirs), surface);
        theirs.delete();
      }),
    );
  });

  it('has premultiplied points and two knots fewer, also in a Brep of one whole face', () => {
    const theirs = rhino.NurbsSurface.createFromSphere(ball);
    const brep = rhino.Brep.createFromSurface(theirs);
    for (const source of [theirs, brep, brep.faces().get(0), brep]) {
      expectPoints(fromRhino(source), (u, v) => theirs.pointAt(u, v));
    }
  });

  it('refuses a trimmed face, and geometry of several faces', () => {
    const can = new rhino.Cylinder(new rhino.Circle(1), 2);
    const brep = can.toBrep(true, true);
    expect(surfacePoint(fromRhino(brep.faces().get(0)), [0, 2])).toEqual([1, 0, 2]);
    expect(thrownBy(() => fromRhino(brep.faces().get(1))).code).toBe('TRIMMED_SURFACE');
    expect(() => fromRhino(brep)).toThrow(/each of its faces/);
    expect(() => fromRhino(rhino.Extrusion.createCylinderExtrusion(can, true, true))).toThrow(/caps/);
  });
});

it.each([
  [() => fromVerb(null), 'source'],
  [() => fromVerb(quarter()), 'source.controlPoints'],
  [() => fromVerb({ ...toVerb(quarter()), controlPoints: quarter().points }), 'source.controlPoints[0][0]'],
  [() => fromVerb({ ...toVerb(quarter()), knotsU: [0, 1] }), 'source.knots[0]'],
  [() => fromThree(toVerb(quarter())), 'source.controlPoints[0][0]'],
  [() => toThree(quarter()), 'NURBSSurface'],
  [() => fromRhino(quarter()), 'source'],
  [() => fromRhino(new rhino.Mesh()), 'source'],
  [() => toRhino(quarter(), rhino3dm), 'rhino.NurbsSurface.create'],
])('the adapters refuse bad input %#', (call, field) => {
  expect(thrownBy(call).field).toBe(field);
});
