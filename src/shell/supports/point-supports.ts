import { checkFinite, checkInteger, checkList, checkOptions } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { dot } from '../../internal/vector3.js';
import { checkParameters } from '../../nurbs/net.js';
import { checkDirection, checkVector, UNIT_VECTORS } from '../directions.js';
import { checkEdge, nodeRow } from '../mesh/knot-line.js';
import { type Mesh, type MeshPatch, patchAt } from '../mesh/mesh.js';
import { type Combination, sampleAt, singleNode } from '../mesh/sample.js';
import { type Constraint, termsOf } from './constraint.js';
import type {
  ConstraintTerm,
  FixedSupport,
  LinearSupport,
  PrescribedSupport,
  SupportPlace,
} from './support.js';

const HELD_OPTIONS = ['type', 'patch', 'edge', 'rows', 'at', 'axes'];

export function heldConstraints(
  mesh: Mesh,
  support: FixedSupport | PrescribedSupport,
  field: string,
): Constraint[] {
  const moves = support.type === 'prescribed';
  checkOptions(support, field, moves ? [...HELD_OPTIONS, 'displacement'] : HELD_OPTIONS);
  const displacement = moves ? checkVector(support.displacement, `${field}.displacement`) : [0, 0, 0];
  const axes = checkList(support.axes ?? UNIT_VECTORS, `${field}.axes`);
  if (axes.length === 0) throw new InputError(`${field}.axes`, 'at least one direction', axes);
  const directions = Array.from(axes, (axis, k) => checkDirection(axis, `${field}.axes[${k}]`));
  return heldPlaces(mesh, support, field).flatMap((place) =>
    directions.map((direction) => ({
      terms: termsOf([place, direction]),
      value: dot(direction, displacement),
    })),
  );
}

export function linearConstraint(mesh: Mesh, support: LinearSupport, field: string): Constraint[] {
  checkOptions(support, field, ['type', 'terms', 'value']);
  checkList(support.terms, `${field}.terms`);
  const parts = Array.from(support.terms, (term, k) => {
    const name = `${field}.terms[${k}]`;
    checkOptions(term, name, ['patch', 'at', 'controlPoint', 'coefficients']);
    return [termPlace(mesh, term, name), checkVector(term.coefficients, `${name}.coefficients`)] as const;
  });
  const terms = termsOf(...parts);
  if (terms.size === 0)
    throw new InputError(`${field}.terms`, 'a coefficient that is not zero', support.terms);
  return [{ terms, value: checkFinite(support.value ?? 0, `${field}.value`) }];
}

/** The displacement at a point that the user names. */
export function pointOn(patch: MeshPatch, at: unknown, field: string): Combination {
  return sampleAt(patch, checkParameters(patch.net, at, field)).value;
}

function heldPlaces(mesh: Mesh, place: SupportPlace, field: string): Combination[] {
  const patch = patchAt(mesh, place.patch, `${field}.patch`);
  if ((place.edge === undefined) === (place.at === undefined)) {
    throw new InputError(field, "either 'edge' or 'at'", place);
  }
  if (place.at !== undefined) {
    const { rows } = place;
    if (rows !== undefined) throw new InputError(`${field}.rows`, 'no rows at a point', rows);
    return [pointOn(patch, place.at, `${field}.at`)];
  }
  const line = checkEdge(patch, place.edge, `${field}.edge`);
  const rows = checkInteger(place.rows ?? 1, `${field}.rows`, 1, patch.net.size[line.across]);
  return Array.from({ length: rows }, (_, row) => nodeRow(line, row).map(singleNode)).flat();
}

function termPlace(mesh: Mesh, term: ConstraintTerm, field: string): Combination {
  const patch = patchAt(mesh, term.patch, `${field}.patch`);
  if ((term.at === undefined) === (term.controlPoint === undefined)) {
    throw new InputError(field, "either 'at' or 'controlPoint'", term);
  }
  if (term.at !== undefined) return pointOn(patch, term.at, `${field}.at`);
  const { size } = patch.net;
  const [i, j] = Array.from(checkList(term.controlPoint, `${field}.controlPoint`, 2), (index, axis) =>
    checkInteger(index, `${field}.controlPoint[${axis}]`, 0, size[axis] - 1),
  );
  return singleNode(patch.firstNode + i * size[1] + j);
}
