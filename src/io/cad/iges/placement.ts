import { cross, dot, vectorAt } from '../../../internal/vector3.js';
import type { Entity, IgesFile } from './file.js';
import { Type } from './kinds.js';

/** An affine map as the three rows of `[R | T]`, the order of entity 124. */
export type Placement = readonly number[];

/** How deep matrices, curves and subfigures may nest. It also stops a file that refers to itself. */
export const MAX_NESTING = 64;

export function scaling(factor: number, [x, y, z] = [0, 0, 0]): Placement {
  return [factor, 0, 0, x, 0, factor, 0, y, 0, 0, factor, z];
}

/** The map that applies `inner` first. */
export function compose(outer: Placement, inner: Placement): Placement {
  return outer.map((entry, index) => {
    const column = index % 4;
    const product = dot(vectorAt(outer, index - column), [
      inner[column],
      inner[4 + column],
      inner[8 + column],
    ]);
    return column === 3 ? product + entry : product;
  });
}

/** Maps a flat list of points in place. */
export function place(points: Float64Array, map: Placement): Float64Array {
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    for (let k = 0; k < 3; k++) {
      points[at + k] = map[4 * k] * x + map[4 * k + 1] * y + map[4 * k + 2] * z + map[4 * k + 3];
    }
  }
  return points;
}

const matrices = /* @__PURE__ */ new WeakMap<Entity, Placement>();

/** The map from an entity's own space: its chain of matrices, and then its parent's placement. */
export function placementOf(file: IgesFile, entity: Entity, parent: Placement, depth = 0): Placement {
  if (entity.matrix === 0) return parent;
  const matrix = file.entityAt(entity.matrix);
  if (matrix?.type !== Type.Matrix) {
    throw file.error(entity, `its directory entry names D${entity.matrix} as its matrix, which is none`);
  }
  if (depth > MAX_NESTING) throw file.error(entity, 'its chain of matrices does not end');
  let map = matrices.get(matrix);
  if (!map) {
    map = compose(placementOf(file, matrix, scaling(1), depth + 1), readMatrix(file, matrix));
    matrices.set(matrix, map);
  }
  return compose(parent, map);
}

function readMatrix(file: IgesFile, entity: Entity): Placement {
  const fields = file.fields(entity);
  const map = Array.from({ length: 12 }, () => fields.real('the matrix'));
  if (dot(vectorAt(map, 0), cross(vectorAt(map, 4), vectorAt(map, 8))) === 0) {
    throw file.error(entity, 'the matrix is singular');
  }
  return map;
}
