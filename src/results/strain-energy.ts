import { elasticTerms } from '../shell/assembly/assemble.js';
import type { GaussGrid } from '../shell/assembly/material-grid.js';
import { linearRecords, type SectionRecords } from '../shell/assembly/section-records.js';
import { type Configuration, configurationOf, type ShellState, stepsTo } from '../shell/state.js';

/** The work done on the sections up to each state that was asked for, so that a whole path costs one pass. */
const sectionWork = /* @__PURE__ */ new WeakMap<Configuration, number>();

/**
 * The energy in the sections, the joints and the elastic supports. On a path it is summed over the steps, and
 * equals the work of the loads to their accuracy.
 *
 * @throws `InputError` if the state is not a shell's.
 */
export function strainEnergy(state: ShellState): number {
  const configuration = configurationOf(state);
  const { structure, displacements, kind } = configuration;
  for (const step of stepsTo(configuration, (known) => sectionWork.has(known))) {
    const before = step.previous ? (sectionWork.get(step.previous) as number) : 0;
    sectionWork.set(step, before + workOf(step));
  }
  return elasticTerms(structure).reduce(
    (sum, term) => sum + term.energy(displacements, kind !== 'nonlinear'),
    sectionWork.get(configuration) as number,
  );
}

function workOf({ structure, displacements, kind, previous }: Configuration): number {
  const { grids, unloaded, history } = structure;
  const step = kind === 'nonlinear' ? history.step(previous, displacements) : undefined;
  return grids.reduce((sum, grid, patch) => {
    const start = step?.start.records[patch] ?? unloaded[patch];
    const end = step?.end.records[patch] ?? linearRecords(grid, start, displacements);
    return sum + trapezoid(grid, start, end);
  }, 0);
}

/** ∫ ½ (f̂ₙ + f̂) · Δe over a patch. */
function trapezoid({ u, v }: GaussGrid, start: SectionRecords, end: SectionRecords): number {
  let sum = 0;
  for (let i = 0, k = 0; i < u.weights.length; i++) {
    for (let j = 0; j < v.weights.length; j++) {
      let work = 0;
      for (const last = k + 6; k < last; k++) {
        work += (start.forces[k] + end.forces[k]) * (end.strains[k] - start.strains[k]);
      }
      sum += 0.5 * u.weights[i] * v.weights[j] * work;
    }
  }
  return sum;
}
