import { checkChoice, checkOptions } from '../internal/checks.js';
import { History } from './assembly/history.js';
import { createGaussGrid, type GaussGrid } from './assembly/material-grid.js';
import { NodeMatrix } from './assembly/node-matrix.js';
import { Reduction } from './assembly/reduction.js';
import { checkedUnloadedRecords } from './assembly/reference-checks.js';
import type { SectionRecords } from './assembly/section-records.js';
import type { ElasticTerm } from './assembly/term.js';
import { bodiesOf } from './joints/bodies.js';
import { findSeams } from './joints/find-seams.js';
import { seamTerms } from './joints/penalty.js';
import type { Seam } from './joints/seam.js';
import { type LoadSet, readLoads } from './loads/read-loads.js';
import { createMesh, type Mesh } from './mesh/mesh.js';
import type { Quadrature, ShellModel } from './model.js';
import type { Constraint } from './supports/constraint.js';
import { eliminate } from './supports/elimination.js';
import { poleConstraints } from './supports/poles.js';
import { readElasticSupports, readRigidSupports } from './supports/read-supports.js';
import { checkRestrained } from './supports/rigid-motion.js';
import { Unknowns } from './supports/unknowns.js';

/** A model made ready for assembly. */
export interface Structure {
  readonly mesh: Mesh;
  readonly quadrature: Quadrature;
  /** Whether the formulation is updated Lagrangian. */
  readonly updated: boolean;
  readonly grids: readonly GaussGrid[];
  readonly unloaded: readonly SectionRecords[];
  readonly history: History;
  readonly seams: readonly Seam[];
  /** Those of the poles, the shared control points and the supports. Some may repeat others. */
  readonly constraints: readonly Constraint[];
  readonly unknowns: Unknowns;
  /** The springs of each support. */
  readonly springs: readonly (readonly ElasticTerm[])[];
  /** The springs of all joints. */
  readonly penalties: readonly ElasticTerm[];
  readonly loads: { readonly scaled: LoadSet; readonly constant: LoadSet };
  /** Scratch for every assembly. `assembled` names whose tangent it holds. */
  readonly matrix: NodeMatrix;
  assembled?: object;
  readonly reduction: Reduction;
  /** No displacement. Never written to. */
  readonly zeros: Float64Array;
  checkRestrained(): void;
}

const OPTIONS = ['patches', 'supports', 'loads', 'joints', 'jointTolerance', 'quadrature', 'formulation'];

/** @param perfect - The structure that this one is a slightly moved copy of, and takes its ties from. */
export function createStructure(model: ShellModel, perfect?: Structure): Structure {
  checkOptions(model, 'model', OPTIONS);
  const quadrature = checkChoice(model.quadrature ?? 'full', 'quadrature', ['full', 'reduced']);
  const formulations = ['updated-lagrangian', 'total-lagrangian'];
  const updated =
    checkChoice(model.formulation ?? formulations[0], 'formulation', formulations) === formulations[0];
  const { supports = [], loads = [] } = model;
  const mesh = createMesh(model.patches);
  const held = readRigidSupports(mesh, supports);

  const grids = mesh.patches.map((patch) => createGaussGrid(mesh, patch, quadrature));
  const unloaded = grids.map((grid) => checkedUnloadedRecords(grid, mesh.positions));
  const matrix = new NodeMatrix(mesh);
  const loadSets = readLoads({ mesh, grids, matrix }, loads);
  const { springs, resisted } = readElasticSupports(mesh, grids, matrix, supports);

  const seams = perfect?.seams ?? findSeams(mesh, model);
  const joined = seams.map((seam) => seamTerms(mesh, seam, matrix));
  const ties = [...joined.flatMap(({ shared }) => shared), ...poleConstraints(mesh)];
  const constraints = [...ties, ...held];
  const unknowns = new Unknowns(3 * mesh.nodeCount, eliminate(constraints));

  let restrained = false;
  return {
    mesh,
    quadrature,
    updated,
    grids,
    unloaded,
    history: new History(grids, unloaded, 3 * mesh.nodeCount, updated),
    seams,
    constraints,
    unknowns,
    springs,
    penalties: joined.flatMap(({ terms }) => terms),
    loads: loadSets,
    matrix,
    reduction: new Reduction(mesh, matrix, unknowns),
    zeros: new Float64Array(3 * mesh.nodeCount),
    checkRestrained() {
      if (restrained) return;
      const hinges = joined.flatMap(({ pinned }) => pinned);
      checkRestrained(mesh, bodiesOf(mesh, seams), [...held, ...resisted, ...hinges]);
      restrained = true;
    },
  };
}
