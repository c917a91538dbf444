import {
  checkBoolean,
  checkChoice,
  checkFinite,
  checkList,
  checkObject,
  checkOptions,
} from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { cross, normalize, scale, type Vector3, vectorAt } from '../../internal/vector3.js';
import { At } from '../../metric/layout.js';
import { pointMasses } from '../assembly/mass.js';
import { Cursor, type GaussGrid, Reference, weightAt } from '../assembly/material-grid.js';
import type { NodeMatrix } from '../assembly/node-matrix.js';
import type { Term } from '../assembly/term.js';
import { checkVector } from '../directions.js';
import { checkLongEdge, type KnotLine, linePoints } from '../mesh/knot-line.js';
import { type Mesh, patchAt } from '../mesh/mesh.js';
import { combine, spread } from '../mesh/sample.js';
import { Jet } from '../mesh/sweep.js';
import { pointOn } from '../supports/point-supports.js';
import { edgeMomentTerm } from './edge-moment.js';
import type { AreaLoadOptions, LineLoad, Load, MomentLoad, SurfaceFunction } from './load.js';
import { pressureTerm } from './pressure.js';

/** Loads that share one factor. */
export interface LoadSet {
  /** The nodal forces of those with a fixed direction. */
  readonly fixed: Float64Array;
  readonly following: Term[];
}

/** What loads are laid on. */
export interface LoadTarget {
  readonly mesh: Mesh;
  readonly grids: readonly GaussGrid[];
  readonly matrix: NodeMatrix;
}

const OPTIONS = {
  point: ['at', 'force'],
  line: ['edge', 'force'],
  surface: ['force'],
  pressure: ['pressure'],
  moment: ['edge', 'moment'],
  gravity: ['acceleration'],
};

export function readLoads(
  target: LoadTarget,
  loads: readonly Load[],
): { scaled: LoadSet; constant: LoadSet } {
  const emptySet = (): LoadSet => ({ fixed: new Float64Array(3 * target.mesh.nodeCount), following: [] });
  const sets = { scaled: emptySet(), constant: emptySet() };
  checkList(loads, 'loads');
  Array.from(loads).forEach((load, index) => {
    const field = `loads[${index}]`;
    checkObject(load, field);
    checkChoice(load.type, `${field}.type`, Object.keys(OPTIONS));
    checkOptions(load, field, ['type', 'patch', 'constant', ...OPTIONS[load.type]]);
    addLoad(
      target,
      load,
      field,
      checkBoolean(load.constant ?? false, `${field}.constant`) ? sets.constant : sets.scaled,
    );
  });
  return sets;
}

function addLoad(target: LoadTarget, load: Load, field: string, { fixed, following }: LoadSet): void {
  const { mesh, matrix } = target;
  switch (load.type) {
    case 'point': {
      const point = pointOn(patchAt(mesh, load.patch, `${field}.patch`), load.at, `${field}.at`);
      return spread(point, checkVector(load.force, `${field}.force`), fixed);
    }
    case 'line': {
      const forceAt = checkedFunction(load.force, `${field}.force`, checkVector);
      for (const { sample, length } of linePoints(mesh, loadedEdge(mesh, load, field))) {
        const [g1, g2] = sample.slopes.map((slope) => combine(slope, mesh.positions));
        spread(
          sample.value,
          scale(forceAt(combine(sample.value, mesh.positions), normalize(cross(g1, g2))), length),
          fixed,
        );
      }
      return;
    }
    case 'moment': {
      const moment = checkFinite(load.moment, `${field}.moment`);
      following.push(edgeMomentTerm(mesh, loadedEdge(mesh, load, field), moment, matrix));
      return;
    }
    case 'surface': {
      const forceAt = checkedFunction(load.force, `${field}.force`, checkVector);
      for (const grid of loadedGrids(target, load.patch ?? 0, field)) {
        addAreaForces(mesh, grid, fixed, (cursor) => {
          const area =
            grid.reference[Reference.Length * cursor.point + Reference.Area] * weightAt(grid, cursor);
          return scale(valueAt(forceAt, cursor), area);
        });
      }
      return;
    }
    case 'gravity': {
      const acceleration = checkVector(load.acceleration, `${field}.acceleration`);
      for (const grid of loadedGrids(target, load.patch ?? 'all', field)) {
        const masses = pointMasses(grid, mesh.positions, 'self-weight');
        addAreaForces(mesh, grid, fixed, ({ point }) => scale(acceleration, masses[point]));
      }
      return;
    }
    case 'pressure': {
      const pressureAt = checkedFunction(load.pressure, `${field}.pressure`, checkFinite);
      for (const grid of loadedGrids(target, load.patch ?? 0, field)) {
        const pressures = new Float64Array(grid.count);
        const cursor = new Cursor(grid);
        cursor.walk(mesh.positions, () => (pressures[cursor.point] = valueAt(pressureAt, cursor)));
        following.push(pressureTerm(grid, pressures));
      }
    }
  }
}

function loadedEdge(mesh: Mesh, load: LineLoad | MomentLoad, field: string): KnotLine {
  return checkLongEdge(mesh, patchAt(mesh, load.patch, `${field}.patch`), load.edge, `${field}.edge`);
}

function loadedGrids(
  { mesh, grids }: LoadTarget,
  patch: AreaLoadOptions['patch'],
  field: string,
): readonly GaussGrid[] {
  if (patch === 'all') return grids;
  const indices: unknown[] = Array.isArray(patch) ? patch : [patch];
  if (indices.length === 0 || new Set(indices).size < indices.length) {
    throw new InputError(`${field}.patch`, 'at least one patch, and each once', patch);
  }
  return indices.map((index) => grids[patchAt(mesh, index, `${field}.patch`).index]);
}

/** A value or a function, as a function whose every result is checked. */
function checkedFunction<Value>(
  given: unknown,
  field: string,
  check: (value: unknown, field: string) => Value,
): SurfaceFunction<Value> {
  if (typeof given === 'function') return (position, normal) => check(given(position, normal), `${field}()`);
  const value = check(given, field);
  return () => value;
}

/** A function's value where a cursor stands, on a walk over the undeformed positions. */
function valueAt<Value>(valueOf: SurfaceFunction<Value>, { jet, grid, point }: Cursor): Value {
  return valueOf(vectorAt(jet, Jet.Value), vectorAt(grid.reference, Reference.Length * point + At.Normal));
}

function addAreaForces(
  mesh: Mesh,
  grid: GaussGrid,
  forces: Float64Array,
  forceAt: (cursor: Cursor) => Vector3,
): void {
  const cursor = new Cursor(grid);
  const conjugate = new Float64Array(Jet.Length);
  cursor.gather(mesh.positions, conjugate, forces, () => conjugate.set(forceAt(cursor), Jet.Value));
}
