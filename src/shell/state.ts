import { InputError } from '../internal/errors.js';
import type { LoadFactors } from './assembly/term.js';
import type { Shell } from './shell.js';
import type { Structure } from './structure.js';

/**
 * A configuration of a shell. It is immutable, and holds little more than three numbers for each control
 * point: the stress history is the chain of the states before it, which a path shares among its points.
 */
export interface ShellState {
  /** The shell that it belongs to. */
  readonly shell: Shell;
  /** The factor on the scaled loads. */
  readonly loadFactor: number;
  /** How it was found. Strains of a `'linear'` solution and of a `'mode'` are linear in the displacement. */
  readonly kind: 'nonlinear' | 'linear' | 'mode';
}

/** What a state holds besides. */
export interface Configuration {
  readonly structure: Structure;
  readonly kind: ShellState['kind'];
  /** Three for each node. Never written to. */
  readonly displacements: Float64Array;
  readonly factors: LoadFactors;
  /** The state that the step to this one began at, if the stresses depend on it. */
  readonly previous?: Configuration;
}

const FOREIGN = 'It is a copy, or it is from another copy of the library: do not mix import and require.';

const configurations = /* @__PURE__ */ new WeakMap<ShellState, Configuration>();

export function createState(shell: Shell, configuration: Configuration): ShellState {
  const state = Object.freeze({ shell, loadFactor: configuration.factors.scaled, kind: configuration.kind });
  configurations.set(state, configuration);
  return state;
}

export function configurationOf(state: ShellState, field = 'state'): Configuration {
  const configuration = configurations.get(state);
  if (configuration) return configuration;
  const wrapped = (state as { state?: ShellState } | null | undefined)?.state;
  const isForeign = (state as Partial<ShellState> | null | undefined)?.shell !== undefined;
  const remedy = wrapped ? 'Pass its `state`.' : isForeign ? FOREIGN : undefined;
  throw new InputError(field, 'the state of a shell', state, { remedy });
}

/** The steps that lead to a configuration, in order, from after the latest one that is `known`. */
export function stepsTo(
  last: Configuration,
  known: (step: Configuration) => boolean = () => false,
): Configuration[] {
  const steps: Configuration[] = [];
  for (let step: Configuration | undefined = last; step && !known(step); step = step.previous)
    steps.push(step);
  return steps.reverse();
}
