import { checkOptions } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { add, cross, subtract, type Vector3, vectorAt } from '../internal/vector3.js';
import { assembleStiffness, elasticTerms, externalForces, sectionsOf } from '../shell/assembly/assemble.js';
import type { ElasticTerm } from '../shell/assembly/term.js';
import { checkVector } from '../shell/directions.js';
import { type Configuration, configurationOf, type ShellState } from '../shell/state.js';
import { multipliersOf } from './multipliers.js';

/** What one support exerts on the shell. */
export interface Reaction {
  /** The resultant force. */
  readonly force: Vector3;
  /** The resultant moment, about the origin or the point given. */
  readonly moment: Vector3;
}

/** The options of {@link reactions}. */
export interface ReactionOptions {
  /** The point that moments are taken about. By default the origin. */
  readonly about?: Vector3;
}

/**
 * The reaction of each support, in the order of the model's list. Together they balance the loads. Supports that
 * hold the same thing, as two edges do at their corner, share its reaction equally.
 *
 * @throws `InputError` for a wrong option, or the state of a mode, which is not in equilibrium.
 */
export function reactions(state: ShellState, options: ReactionOptions = {}): Reaction[] {
  const configuration = configurationOf(state);
  checkOptions(options, 'options', ['about']);
  const about = checkVector(options.about ?? [0, 0, 0], 'options.about');
  const { structure, kind, displacements, factors } = configuration;
  if (kind === 'mode') throw new InputError('state.kind', "'nonlinear' or 'linear': an equilibrium", kind);
  const { constraints, springs, mesh, zeros } = structure;
  const moved = kind === 'linear' ? zeros : displacements;

  const unbalanced = internalForces(configuration);
  externalForces(structure, moved, factors).forEach((force, k) => (unbalanced[k] -= force));
  const multipliers = multipliersOf(constraints, unbalanced);

  const totals = springs.map((): { force: Vector3; moment: Vector3 } => ({
    force: [0, 0, 0],
    moment: [0, 0, 0],
  }));
  const exert = (support: number, freedom: number, amount: number): void => {
    const axis = freedom % 3;
    const force: Vector3 = [axis === 0 ? amount : 0, axis === 1 ? amount : 0, axis === 2 ? amount : 0];
    const position = add(vectorAt(mesh.positions, freedom - axis), vectorAt(moved, freedom - axis));
    const total = totals[support];
    total.force = add(total.force, force);
    total.moment = add(total.moment, cross(subtract(position, about), force));
  };
  constraints.forEach(({ terms, support }, k) => {
    if (support === undefined) return;
    for (const [freedom, coefficient] of terms) exert(support, freedom, multipliers[k] * coefficient);
  });
  springs.forEach((terms, support) => {
    if (terms.length === 0) return;
    const forces = new Float64Array(zeros.length);
    addTermForces(terms, configuration, forces);
    forces.forEach((force, freedom) => force !== 0 && exert(support, freedom, -force));
  });
  return totals;
}

function internalForces(configuration: Configuration): Float64Array {
  const { structure, displacements, kind } = configuration;
  const { unloaded, matrix, zeros } = structure;
  let forces: Float64Array;
  if (kind === 'linear') {
    assembleStiffness(structure, unloaded, unloaded, zeros, []);
    forces = matrix.multiply(displacements);
  } else {
    forces = sectionsOf(configuration).forces.slice();
  }
  addTermForces(elasticTerms(structure), configuration, forces);
  return forces;
}

function addTermForces(
  terms: readonly ElasticTerm[],
  { kind, displacements }: Configuration,
  forces: Float64Array,
): void {
  for (const term of terms) {
    if (kind === 'linear' && term.addLinearForces) term.addLinearForces(displacements, forces);
    else term.addForces(displacements, 1, forces);
  }
}
