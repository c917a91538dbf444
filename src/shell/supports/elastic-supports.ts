import { checkOptions, checkPositive } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { cross, normalize, scale, type Vector3 } from '../../internal/vector3.js';
import { Cursor, type GaussGrid, Reference, weightAt } from '../assembly/material-grid.js';
import { DIAGONAL_LANES, type NodeMatrix } from '../assembly/node-matrix.js';
import { springTerm } from '../assembly/springs.js';
import type { ElasticTerm } from '../assembly/term.js';
import { checkVector, UNIT_VECTORS } from '../directions.js';
import { groundedAngleTerm } from '../joints/angle-penalty.js';
import { checkLongEdge, linePoints } from '../mesh/knot-line.js';
import { type Mesh, patchAt } from '../mesh/mesh.js';
import { type Combination, combine, singleNode } from '../mesh/sample.js';
import { Denominator, Jet } from '../mesh/sweep.js';
import { type Constraint, holdAlong } from './constraint.js';
import { pointOn } from './point-supports.js';
import type { ElasticSupport } from './support.js';

/** The springs of one support, and the motions that they resist. */
export interface ElasticParts {
  readonly terms: ElasticTerm[];
  readonly resisted: Constraint[];
}

export function elasticParts(
  mesh: Mesh,
  grids: readonly GaussGrid[],
  matrix: NodeMatrix,
  support: ElasticSupport,
  field: string,
): ElasticParts {
  checkOptions(support, field, ['type', 'patch', 'edge', 'at', 'stiffness', 'rotationalStiffness']);
  const patch = patchAt(mesh, support.patch, `${field}.patch`);
  const turns = support.rotationalStiffness !== undefined;
  if (support.edge !== undefined && support.at !== undefined) {
    throw new InputError(field, "not both 'edge' and 'at'", support);
  }
  if (turns && support.edge === undefined) {
    throw new InputError(`${field}.edge`, 'an edge for rotationalStiffness to act on', support.edge);
  }
  const stiffness = turns && support.stiffness === undefined ? undefined : checkStiffness(support, field);
  const resist = (places: Combination[]): Constraint[] =>
    places.flatMap((place) =>
      holdAlong(
        place,
        UNIT_VECTORS.filter((_, axis) => stiffness?.[axis]),
      ),
    );

  if (support.edge === undefined) {
    const springs = stiffness as Vector3;
    if (support.at === undefined) {
      const nodes = Array.from(patch.net.weights, (_, k) => singleNode(patch.firstNode + k));
      return { terms: [foundationTerm(grids[patch.index], springs)], resisted: resist(nodes) };
    }
    const stretch = pointOn(patch, support.at, `${field}.at`);
    return { terms: [springTerm([{ stretch, stiffness: springs }], matrix)], resisted: resist([stretch]) };
  }

  const line = checkLongEdge(mesh, patch, support.edge, `${field}.edge`);
  const points = linePoints(mesh, line);
  const parts: ElasticParts = { terms: [], resisted: resist(points.map(({ sample }) => sample.value)) };
  if (stiffness) {
    const springs = points.map(({ sample, length }) => ({
      stretch: sample.value,
      stiffness: scale(stiffness, length),
    }));
    parts.terms.push(springTerm(springs, matrix));
  }
  if (turns) {
    const rotational = checkPositive(support.rotationalStiffness, `${field}.rotationalStiffness`);
    parts.terms.push(groundedAngleTerm(mesh, line, points, rotational, matrix));
    for (const { sample } of points) {
      const [g1, g2] = sample.slopes.map((slope) => combine(slope, mesh.positions));
      parts.resisted.push(...holdAlong(sample.slopes[line.across], [normalize(cross(g1, g2))]));
    }
  }
  return parts;
}

function checkStiffness({ stiffness }: ElasticSupport, field: string): Vector3 {
  if (typeof stiffness !== 'object') return scale([1, 1, 1], checkPositive(stiffness, `${field}.stiffness`));
  const vector = checkVector(stiffness, `${field}.stiffness`);
  if (Math.min(...vector) < 0 || Math.max(...vector) === 0) {
    throw new InputError(`${field}.stiffness`, 'no negative entry and a positive one', stiffness);
  }
  return vector;
}

/** Springs under a whole patch. */
function foundationTerm(grid: GaussGrid, stiffness: Vector3): ElasticTerm {
  const areaAt = (cursor: Cursor): number =>
    weightAt(grid, cursor) * grid.reference[Reference.Length * cursor.point + Reference.Area];
  const addForces = (displacements: Float64Array, factor: number, forces: Float64Array): void => {
    const cursor = new Cursor(grid);
    const conjugate = new Float64Array(Jet.Length);
    cursor.gather(displacements, conjugate, forces, () => {
      for (let axis = 0; axis < 3; axis++) {
        conjugate[Jet.Value + axis] =
          factor * areaAt(cursor) * stiffness[axis] * cursor.jet[Jet.Value + axis];
      }
    });
  };
  return {
    patch: grid.patch.index,
    addForces,
    addBlocks(cursor, factor, heap, base, offsets) {
      const share = factor * areaAt(cursor) * grid.denominators[Denominator.Length * cursor.point] ** 2;
      for (let axis = 0; axis < 3; axis++)
        heap[base + offsets[0] + DIAGONAL_LANES[axis]] += share * stiffness[axis];
    },
    energy(displacements) {
      const forces = new Float64Array(displacements.length);
      addForces(displacements, 0.5, forces);
      return forces.reduce((sum, force, k) => sum + force * displacements[k], 0);
    },
  };
}
