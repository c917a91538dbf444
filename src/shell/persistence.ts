import ndarray from 'ndarray';
import { thicknessAt } from '../constitutive/thickness.js';
import { KlShellError } from '../internal/errors.js';
import { midsurfaceMetric } from '../metric/metric.js';
import { crc32 } from '../solvers/checkpoint-bytes.js';
import type { Persistence } from '../solvers/problem.js';
import { loadVector } from './assembly/assemble.js';
import { cursorAt } from './assembly/material-grid.js';
import type { Mesh, MeshPatch } from './mesh/mesh.js';
import type { ShellModel } from './model.js';
import { type Configuration, configurationOf, type ShellState, stepsTo } from './state.js';
import type { Structure } from './structure.js';

const KINDS = ['nonlinear', 'linear', 'mode'] as const;
/** The kind and the two load factors, before each step's displacements. */
const STEP_HEADER = 3;
/** Computed numbers enter the fingerprint with few digits, so that rounding in another engine cannot change it. */
const DIGITS = 6;

/** Saves a state as the steps that led to it: the stresses follow from those. */
export function shellPersistence(
  model: ShellModel,
  structure: Structure,
  stateOf: (configuration: Configuration) => ShellState,
): Persistence<ShellState> {
  const stepLength = STEP_HEADER + structure.zeros.length;
  let fingerprint: string | undefined;
  return {
    fingerprint: () => (fingerprint ??= digest(model, structure)),
    save(state) {
      const steps = stepsTo(configurationOf(state));
      const saved = new Float64Array(steps.length * stepLength);
      steps.forEach(({ kind, factors, displacements }, step) => {
        saved.set([KINDS.indexOf(kind), factors.scaled, factors.constant], step * stepLength);
        saved.set(displacements, step * stepLength + STEP_HEADER);
      });
      return saved;
    },
    restore(saved) {
      let previous: Configuration | undefined;
      for (let at = 0; at < saved.length || !previous; at += stepLength) {
        const step = saved.subarray(at, at + stepLength);
        const kind = KINDS[step[0]];
        if (step.length < stepLength || !kind || !step.every(Number.isFinite)) {
          throw new KlShellError('CHECKPOINT_CORRUPT', 'The checkpoint does not hold a state of this shell.');
        }
        const moved = step.slice(STEP_HEADER);
        const displacements = moved.some((x) => x !== 0) || previous ? moved : structure.zeros;
        previous = {
          structure,
          kind,
          factors: { scaled: step[1], constant: step[2] },
          displacements,
          previous,
        };
      }
      return stateOf(previous);
    },
  };
}

/** Stored checkpoints hold this digest, so what goes into it may never change. */
function digest(model: ShellModel, { mesh, quadrature, updated, loads, zeros }: Structure): string {
  const { supports = [], joints = [], jointTolerance = 0 } = model;
  const patches = mesh.patches.map((patch) => [
    model.patches[patch.index].surface,
    sectionSamples(mesh, patch),
  ]);
  // Functions, and the density behind self-weight, show only in the forces that they give.
  const forces = [loads.scaled, loads.constant].map((set) =>
    loadVector(set, zeros).reduce(
      (sum, force, k) => sum + Math.abs(force + Math.abs(force) / 2) / (2 + (k % 7)),
      0,
    ),
  );
  const parts = [
    patches,
    supports,
    model.loads ?? [],
    joints,
    jointTolerance,
    quadrature,
    updated,
    rounded(forces),
  ];
  const text = JSON.stringify(parts, (_, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.entries(value)
          .filter(([, entry]) => entry !== undefined)
          .sort(([a], [b]) => (a < b ? -1 : 1))
      : value,
  );
  return `shell-${mesh.nodeCount}-${crc32(new TextEncoder().encode(text)).toString(16)}`;
}

/** A section's stiffness at a few places, for a skew, doubly curved metric that tells the models apart. */
function sectionSamples(mesh: Mesh, patch: MeshPatch): string[][] {
  const [[u0, u1], [v0, v1]] = patch.net.domain;
  return [0.13, 0.47, 0.89].map((share) => {
    const site = cursorAt(mesh, patch, [u0 + share * (u1 - u0), v1 - share * share * (v1 - v0)]);
    const k = 0.3 / thicknessAt(patch.section, site);
    const derivatives = [1, 0, 0, 0.3, 0.9, 0, 0, 0, k, 0, 0, 0.4 * k, 0, 0, 0.2 * k];
    const d = patch.section.stiffness(midsurfaceMetric(ndarray(derivatives, [5, 3])), undefined, site);
    const rowSums = [0, 1, 2, 3, 4, 5].map((row) =>
      [0, 1, 2].reduce((sum, column) => sum + Math.abs(d.get(row, column)), 0),
    );
    return rounded([...rowSums, d.get(3, 3), d.get(4, 4), d.get(5, 5)]);
  });
}

function rounded(values: readonly number[]): string[] {
  return values.map((value) => value.toPrecision(DIGITS));
}
