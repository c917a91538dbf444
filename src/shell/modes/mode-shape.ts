import { checkNumbers } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { breakpoints } from '../../nurbs/basis.js';
import { subdivided, tabulateBasis } from '../mesh/gauss-axis.js';
import type { MeshPatch } from '../mesh/mesh.js';
import { createPointGrid, FieldSweep, Jet } from '../mesh/sweep.js';
import { type Shell, structureOf } from '../shell.js';
import { createState, type ShellState } from '../state.js';

/** The shape of a mode. */
export interface ModeShape {
  /** Its unknowns, scaled so that the surface moves by at most 1, and its largest component is positive. */
  readonly displacements: Float64Array;
  /** The same as a state, to probe or to export. */
  readonly state: ShellState;
}

/** The points of each element, in each direction, among which the largest displacement is sought. */
const SAMPLES_PER_ELEMENT = 4;

/**
 * Makes a shape of any vector of a shell's unknowns, such as the mode of a critical point on a path.
 *
 * @throws `InputError` for a vector of another length, or one that is zero.
 */
export function modeShape(shell: Shell, vector: ArrayLike<number>): ModeShape {
  const structure = structureOf(shell);
  const { mesh, unknowns } = structure;
  const reduced = Float64Array.from(checkNumbers(vector, 'vector', unknowns.count));
  const nodal = unknowns.expand(reduced, 0);
  const largest = mesh.patches.reduce((most, patch) => Math.max(most, largestOn(patch, nodal)), 0);
  if (!(largest > 0)) throw new InputError('vector', 'a vector that is not zero', vector);
  const leading = reduced.reduce((most, x) => (Math.abs(x) > (1 + 1e-6) * Math.abs(most) ? x : most), 0);
  const factor = Math.sign(leading) / largest;
  const factors = { scaled: 0, constant: 0 };
  return {
    displacements: reduced.map((x) => factor * x),
    state: createState(shell, {
      structure,
      kind: 'mode',
      displacements: nodal.map((x) => factor * x),
      factors,
    }),
  };
}

function largestOn(patch: MeshPatch, displacements: Float64Array): number {
  const { knots, degree } = patch.net;
  const [u, v] = [0, 1].map((axis) => {
    const ends = breakpoints(knots[axis], degree[axis]).map(({ value }) => value);
    return tabulateBasis(knots[axis], degree[axis], Float64Array.from(subdivided(ends, SAMPLES_PER_ELEMENT)));
  });
  const sweep = new FieldSweep(createPointGrid(patch, u, v));
  const jet = new Float64Array(Jet.Length);
  let largest = 0;
  for (let i = 0; i < u.parameters.length; i++) {
    sweep.moveTo(i, displacements);
    for (let j = 0; j < v.parameters.length; j++) {
      sweep.read(j, jet);
      largest = Math.max(largest, jet[Jet.Value] ** 2 + jet[Jet.Value + 1] ** 2 + jet[Jet.Value + 2] ** 2);
    }
  }
  return Math.sqrt(largest);
}
