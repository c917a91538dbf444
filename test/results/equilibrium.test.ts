import { describe, expect, it } from 'vitest';
import {
  createShell,
  cylinder,
  plate,
  probe,
  reactions,
  refine,
  strainEnergy,
  tracePath,
  vibrationModes,
} from 'kl-shell';
import { pinchedSemiCylinder } from 'kl-shell/benchmarks';
import { add, cross } from '../../src/internal/vector3.js';
import { thrownBy } from '../support/errors.js';
import {
  CLAMP,
  displacementAt,
  inEqualSteps,
  lastPoint,
  relativeError,
  solved,
  stripBetween,
  stripPatch,
  stripSection,
  TIP_FORCE,
} from '../support/shells.js';

const total = (list, key) => list.map((reaction) => reaction[key]).reduce(add);

describe('reactions', () => {
  it('of a propped cantilever are those of beam theory', () => {
    const { state } = solved({
      patches: [stripPatch()],
      supports: [CLAMP, { type: 'fixed', edge: 'u1', axes: ['z'] }],
      loads: [{ type: 'surface', force: [0, 0, -8] }],
    });
    const [root, prop] = reactions(state, { about: [0, 0.5, 0] });
    expect(relativeError([...root.force, ...root.moment], [0, 0, 50, 0, -100, 0])).toBeLessThan(1e-9);
    expect(relativeError([...prop.force, ...prop.moment], [0, 0, 30, 0, -300, 0])).toBeLessThan(1e-9);
  });

  it('of four equal edges are equal, though they share corners', () => {
    const { state } = solved({
      patches: [
        { surface: refine(plate({ size: [2, 2] }), { degree: 3, elements: 3 }), section: stripSection() },
      ],
      supports: ['u0', 'u1', 'v0', 'v1'].map((edge) => ({ type: 'fixed', edge })),
      loads: [{ type: 'pressure', pressure: 1 }],
    });
    for (const { force } of reactions(state)) expect(relativeError(force, [0, 0, -1])).toBeLessThan(1e-7);
  });

  it.each(['updated-lagrangian', 'total-lagrangian'])(
    'balance the load on the deformed shell: %s',
    (formulation) => {
      const shell = createShell(pinchedSemiCylinder({ elements: 4, degree: 3, formulation }).model);
      for (const { state, loadFactor } of tracePath(shell, { until: 0.5, tolerance: 1e-10 })) {
        const load = [0, 0, 1000 * loadFactor];
        const found = reactions(state);
        const error = (key, expected) => Math.hypot(...total(found, key).map((x, k) => x - expected[k]));
        expect(error('force', load)).toBeLessThan(1e-5);
        expect(error('moment', cross(probe(state, [0, 0]).position, load))).toBeLessThan(1e-3);
      }
    },
  );

  it.each([solved, (model) => lastPoint(createShell(model), { tolerance: 1e-10 })])(
    'come from springs too, across a joint',
    (solve) => {
      const { state } = solve({
        patches: [stripBetween([0, 0], [4, 0]), stripBetween([4, 0], [4, 3], { elements: [5, 2] })],
        supports: [
          { type: 'fixed', edge: 'u0' },
          { type: 'elastic', edge: 'u0', rotationalStiffness: 500 },
          { type: 'elastic', patch: 1, at: [1, 0.5], stiffness: [2, 0, 0] },
        ],
        loads: [
          { type: 'point', patch: 1, at: [1, 0.5], force: [1, 0, 0], constant: true },
          { type: 'point', patch: 1, at: [1, 0.5], force: [0, 0, 1] },
        ],
      });
      const found = reactions(state, {
        about: state.kind === 'linear' ? [4, 0.5, 3] : probe(state, [1, 0.5], 1).position,
      });
      expect(
        relativeError(found[2].force, [-2 * probe(state, [1, 0.5], 1).displacement[0], 0, 0]),
      ).toBeLessThan(1e-12);
      expect(
        relativeError([...total(found, 'force'), ...total(found, 'moment')], [-1, 0, -1, 0, 0, 0]),
      ).toBeLessThan(1e-6);
    },
  );

  it('give the force that a prescribed displacement takes', () => {
    const supports = [CLAMP, { type: 'prescribed', edge: 'u1', axes: ['z'], displacement: [0, 0, 0.5] }];
    const [, { force }] = reactions(solved({ patches: [stripPatch()], supports }).state);
    expect(relativeError(force, [0, 0, (3 * 100 * 0.5) / 1000])).toBeLessThan(1e-9);
  });

  it('leave out the ties of a seam', () => {
    const surface = refine(cylinder({ radius: 1, length: 2 }), { degree: 2, elements: [8, 2] });
    const { state } = solved({
      patches: [{ surface, section: stripSection() }],
      supports: [{ type: 'fixed', edge: 'v0' }],
      loads: [{ type: 'point', at: [0, 1], force: [1, 0, 0] }],
    });
    const [{ force, moment }] = reactions(state);
    expect(relativeError([...force, ...moment], [-1, 0, 0, 0, -1, 2])).toBeLessThan(1e-8);
  });

  it('are refused for a mode', () => {
    const shell = createShell({ patches: [stripPatch({}, stripSection({ density: 1 }))], supports: [CLAMP] });
    expect(thrownBy(() => reactions(vibrationModes(shell, { count: 1 })[0].state)).field).toBe('state.kind');
  });
});

describe('strain energy', () => {
  it('is half the work of a linear load, springs included', () => {
    const supports = [
      { type: 'fixed', edge: 'u0' },
      { type: 'elastic', edge: 'u0', rotationalStiffness: 50 },
    ];
    const { state } = solved({ patches: [stripPatch()], supports, loads: [TIP_FORCE] });
    expect(relativeError(strainEnergy(state), 1000 / 600 + 100 / 100)).toBeLessThan(1e-8);
  });

  it.each(['updated-lagrangian', 'total-lagrangian'])(
    'is the work along a path, to second order: %s',
    (formulation) => {
      const shell = createShell({
        patches: [stripPatch({ degree: 4 })],
        supports: [CLAMP],
        loads: [TIP_FORCE],
        formulation,
      });
      const errors = [8, 16].map((steps) => {
        const points = [...tracePath(shell, { strategy: inEqualSteps(steps) })];
        const lifts = points.map((point) => displacementAt(point, [1, 0.5])[2]);
        const work = points
          .slice(1)
          .reduce(
            (sum, { loadFactor }, k) => sum + (loadFactor - 0.5 / steps) * (lifts[k + 1] - lifts[k]),
            0,
          );
        return relativeError(strainEnergy(points.at(-1).state), work);
      });
      expect(errors[1]).toBeLessThan(1e-3);
      expect(errors[0] / errors[1]).toBeCloseTo(4, 0);
    },
  );

  it('and the reactions can be read along a path without changing it', () => {
    const shell = createShell(pinchedSemiCylinder({ elements: 3, degree: 3 }).model);
    const alone = [...tracePath(shell, { until: 0.3 })];
    const energies = Array.from(tracePath(shell, { until: 0.3 }), ({ state, displacements }, k) => {
      reactions(state);
      expect(displacements).toEqual(alone[k].displacements);
      return strainEnergy(state);
    });
    expect(alone.toReversed().map(({ state }) => strainEnergy(state))).toEqual(energies.toReversed());
    expect(energies[0]).toBe(0);
  });
});
