import { checkChoice, checkList, checkObject } from '../../internal/checks.js';
import type { GaussGrid } from '../assembly/material-grid.js';
import type { NodeMatrix } from '../assembly/node-matrix.js';
import type { ElasticTerm } from '../assembly/term.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Constraint } from './constraint.js';
import { elasticParts } from './elastic-supports.js';
import { heldConstraints, linearConstraint } from './point-supports.js';
import { clampedConstraints, symmetryConstraints } from './slope-supports.js';
import type { Support } from './support.js';

const TYPES = ['fixed', 'symmetry', 'clamped', 'prescribed', 'linear', 'elastic'] as const;

/** The constraints of all supports but the elastic ones, each marked with its support. */
export function readRigidSupports(mesh: Mesh, supports: readonly Support[]): Constraint[] {
  checkList(supports, 'supports');
  return Array.from(supports, (support, index) => {
    const field = `supports[${index}]`;
    checkObject(support, field);
    checkChoice(support.type, `${field}.type`, TYPES);
    return constraintsOf(mesh, support, field).map((constraint) => ({ ...constraint, support: index }));
  }).flat();
}

/** The springs of each support, and the motions that all of them resist. */
export function readElasticSupports(
  mesh: Mesh,
  grids: readonly GaussGrid[],
  matrix: NodeMatrix,
  supports: readonly Support[],
): { springs: ElasticTerm[][]; resisted: Constraint[] } {
  const parts = supports.map((support, index) =>
    support.type === 'elastic' ? elasticParts(mesh, grids, matrix, support, `supports[${index}]`) : undefined,
  );
  return {
    springs: parts.map((part) => part?.terms ?? []),
    resisted: parts.flatMap((part) => part?.resisted ?? []),
  };
}

function constraintsOf(mesh: Mesh, support: Support, field: string): Constraint[] {
  switch (support.type) {
    case 'fixed':
    case 'prescribed':
      return heldConstraints(mesh, support, field);
    case 'symmetry':
      return symmetryConstraints(mesh, support, field);
    case 'clamped':
      return clampedConstraints(mesh, support, field);
    case 'linear':
      return linearConstraint(mesh, support, field);
    case 'elastic':
      return [];
  }
}
