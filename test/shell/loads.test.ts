import { createShell, cylinder, isotropic, probe, refine, tracePath } from 'kl-shell';
import { reverseDirection, swapDirections } from 'kl-shell/nurbs';
import { checkProblem } from 'kl-shell/testing';
import { describe, expect, it } from 'vitest';
import { thrownBy } from '../support/errors.js';
import {
  displacementAt,
  lastPoint,
  relativeError,
  solved,
  STRIP,
  stripPatch,
  stripSection,
} from '../support/shells.js';

const { length: L, bendingStiffness: EI } = STRIP;
const cantilever = (loads, patch = stripPatch({ degree: 5, elements: [4, 1] })) => ({
  patches: [patch],
  supports: [{ type: 'clamped', edge: 'u0' }],
  loads,
});
const tipLift = (model) => displacementAt(solved(model), [1, 0.5])[2];

describe('loads of fixed direction', () => {
  it('may vary with position', () => {
    const rising = { type: 'surface', force: ([x]) => [0, 0, x / L] };
    expect(relativeError(tipLift(cantilever([rising])), (11 * L ** 4) / (120 * EI))).toBeLessThan(1e-9);
    const sides = ['v0', 'v1'].map((edge) => ({
      type: 'line',
      edge,
      force: ([x], normal) => normal.map((n) => (n * x) / L),
    }));
    const patch = stripPatch({ degree: 5, elements: [4, 1] });
    const held = {
      ...cantilever(sides, patch),
      supports: [
        { type: 'clamped', edge: 'u0' },
        ...['v0', 'v1'].map((edge) => ({ type: 'symmetry', edge, normal: 'y' })),
      ],
    };
    expect(relativeError(tipLift(held), (22 * L ** 4) / (120 * EI))).toBeLessThan(1e-4);
  });

  it('act at any point, as reciprocity demands', () => {
    const [a, b] = [
      [0.33, 0.1],
      [0.71, 0.85],
    ];
    const influence = (from, to) =>
      displacementAt(solved(cantilever([{ type: 'point', at: from, force: [0, 0, 1] }])), to)[2];
    expect(relativeError(influence(a, b), influence(b, a))).toBeLessThan(1e-9);
  });

  it('include self-weight, which needs a density', () => {
    const gravity = [{ type: 'gravity', acceleration: [0, 0, -10] }];
    const heavy = stripPatch({ degree: 4 }, stripSection({ density: 3 }));
    expect(relativeError(tipLift(cantilever(gravity, heavy)), (-3 * L ** 4) / (8 * EI))).toBeLessThan(1e-9);
    expect(thrownBy(() => createShell(cantilever(gravity)))).toMatchObject({
      code: 'MISSING_DENSITY',
      field: 'patches[0].section.density',
    });
  });
});

describe('a constant load', () => {
  const sag = { type: 'line', edge: 'u1', force: [0, 0, -2] };
  const pull = { type: 'line', edge: 'u1', force: [3, 0, 0] };
  const model = (loads) => ({ ...cantilever(loads), formulation: 'total-lagrangian' });

  it('is carried in full from the first point on', () => {
    const shell = createShell(model([{ ...sag, constant: true }, pull]));
    checkProblem(shell);
    const points = [...tracePath(shell)];
    const tip = (point) => displacementAt(point, [1, 0.5]);
    expect(points[0].loadFactor).toBe(0);
    expect(relativeError(tip(points[0]), tip(lastPoint(createShell(model([sag])))))).toBeLessThan(1e-7);
    expect(relativeError(tip(points.at(-1)), tip(lastPoint(createShell(model([sag, pull])))))).toBeLessThan(
      1e-7,
    );
  });

  it('adds to the others in a linear solution', () => {
    expect(
      relativeError(tipLift(model([{ ...sag, constant: true }, sag])), (-4 * L ** 3) / (3 * EI)),
    ).toBeLessThan(1e-9);
  });
});

describe('following loads', () => {
  const patch = {
    surface: refine(cylinder({ radius: 3, length: 2, angles: [0, 1] }), { degree: 3, elements: 2 }),
    section: isotropic({ thickness: 0.2, youngsModulus: 1000, poissonRatio: 0.3 }),
  };

  it.each([
    { type: 'pressure', pressure: ([x, y]) => 1 + x * y },
    { type: 'moment', edge: 'u1', moment: 2 },
    { type: 'moment', edge: 'v0', moment: 2, constant: true },
  ])('have their whole stiffness: $type', (load) => {
    checkProblem(createShell(cantilever([load, { type: 'point', at: [1, 1], force: [0, 0, 1] }], patch)), {
      amplitude: 0.1,
    });
  });

  it('bend a strip with a free end as the elastica says', () => {
    // With s from the free end, the shear, tension and moment obey V' = p − N κ, N' = V κ and M' = V.
    const pressure = 1;
    const rate = ([shear, tension, moment]) => [
      pressure - (tension * moment) / EI,
      (shear * moment) / EI,
      shear,
      moment / EI,
    ];
    let y = [0, 0, 0, 0];
    for (let step = 0, h = L / 4000; step < 4000; step++) {
      const middle = rate(y).map((slope, k) => y[k] + (h / 2) * slope);
      y = rate(middle).map((slope, k) => y[k] + h * slope);
    }
    const [nx, , nz] = probe(
      lastPoint(
        createShell(
          cantilever([{ type: 'pressure', pressure }], stripPatch({ degree: 4, elements: [16, 1] })),
        ),
      ).state,
      [1, 0.5],
    ).normal;
    expect(relativeError(Math.atan2(-nx, nz), y[3])).toBeLessThan(1e-3);
  });

  it.each([
    ['u1', 'u0', (surface) => surface, 1],
    ['u0', 'u1', (surface) => reverseDirection(surface, 'u'), -1],
    ['v1', 'v0', swapDirections, -1],
    ['v0', 'v1', (surface) => swapDirections(reverseDirection(surface, 'u')), 1],
  ])('a positive moment curls the edge %s toward the normal', (edge, root, turn, normal) => {
    const { surface, section } = stripPatch();
    const point = solved({
      patches: [{ surface: turn(surface), section }],
      supports: [{ type: 'clamped', edge: root }],
      loads: [{ type: 'moment', edge, moment: 1 }],
    });
    expect(relativeError(displacementAt(point, [0.5, 0.5])[2], (normal * L ** 2) / (8 * EI))).toBeLessThan(
      1e-9,
    );
  });
});

describe('sections on a shell', () => {
  it('may vary in thickness', () => {
    // With h³ ∝ 1 / (1 + u), a unit moment gives the curvature (1 + u) / EI.
    const tapered = stripPatch({}, stripSection({ thickness: (u) => STRIP.thickness / Math.cbrt(1 + u) }));
    expect(
      relativeError(
        tipLift(cantilever([{ type: 'moment', edge: 'u1', moment: 1 }], tapered)),
        (2 * L ** 2) / (3 * EI),
      ),
    ).toBeLessThan(1e-9);
  });

  it("may be the user's own, and return an array of their own", () => {
    const base = stripSection();
    const doubled = {
      ...base,
      stiffness: (metric) => {
        const d = base.stiffness(metric).transpose(1, 0);
        d.data.forEach((x, k) => (d.data[k] = 2 * x));
        return d;
      },
    };
    expect(
      relativeError(
        tipLift(cantilever([{ type: 'moment', edge: 'u1', moment: 1 }], stripPatch({}, doubled))),
        L ** 2 / (4 * EI),
      ),
    ).toBeLessThan(1e-9);
  });
});
