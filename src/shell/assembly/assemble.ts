import type { LoadSet } from '../loads/read-loads.js';
import type { Configuration } from '../state.js';
import type { Structure } from '../structure.js';
import type { Sections } from './history.js';
import { TangentIntegrand } from './integrands.js';
import type { SectionRecords } from './section-records.js';
import { type Integrand, integrate } from './sum-factorisation.js';
import type { ActiveTerm, ElasticTerm, LoadFactors } from './term.js';

/** The sections in a state of a path. They hold until the next evaluation. */
export function sectionsOf(configuration: Configuration): Sections {
  const { structure, displacements } = configuration;
  return structure.history.step(structure.updated ? configuration : undefined, displacements).end;
}

export function elasticTerms({ springs, penalties }: Structure): ElasticTerm[] {
  return [...springs.flat(), ...penalties];
}

/** The following loads that act, each with its factor. */
export function followingTerms({ loads }: Structure, factors: LoadFactors): ActiveTerm[] {
  return (['scaled', 'constant'] as const).flatMap((set) =>
    factors[set] === 0 ? [] : loads[set].following.map((term): ActiveTerm => [term, factors[set]]),
  );
}

/** The nodal forces of a set of loads, at factor 1. */
export function loadVector({ fixed, following }: LoadSet, displacements: Float64Array): Float64Array {
  const forces = fixed.slice();
  for (const term of following) term.addForces(displacements, -1, forces);
  return forces;
}

/** The nodal forces of all loads. */
export function externalForces(
  { loads }: Structure,
  displacements: Float64Array,
  factors: LoadFactors,
): Float64Array {
  const forces = new Float64Array(displacements.length);
  for (const set of ['scaled', 'constant'] as const) {
    const factor = factors[set];
    if (factor !== 0)
      loadVector(loads[set], displacements).forEach((force, k) => (forces[k] += factor * force));
  }
  return forces;
}

/** Fills the node matrix with the integrals over all patches. */
export function assemblePatches(
  structure: Structure,
  integrandOf: (patch: number) => Integrand,
  grids = structure.grids,
): void {
  structure.assembled = undefined;
  structure.matrix.clearJoints();
  grids.forEach((grid, patch) => integrate(grid, integrandOf(patch), structure.matrix));
}

/**
 * Fills the node matrix with the stiffness of the sections and of some terms.
 *
 * @param start - The sections at the start of the step. Without them, the stiffness is the geometric one.
 */
export function assembleStiffness(
  structure: Structure,
  start: readonly SectionRecords[] | undefined,
  end: readonly SectionRecords[],
  displacements: Float64Array,
  terms: readonly ActiveTerm[],
): void {
  assemblePatches(
    structure,
    (patch) => new TangentIntegrand(structure.grids[patch], start?.[patch], end[patch], displacements, terms),
  );
  for (const [term, factor] of terms) term.addStiffness?.(displacements, factor, structure.matrix.values);
}
