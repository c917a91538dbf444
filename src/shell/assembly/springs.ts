import type { Vector3 } from '../../internal/vector3.js';
import { type Combination, combine, spread } from '../mesh/sample.js';
import { DIAGONAL_LANES, type NodeMatrix } from './node-matrix.js';
import type { ElasticTerm } from './term.js';

/** A linear spring on a combination of nodal displacements, with a stiffness for each axis. */
export interface Spring {
  readonly stretch: Combination;
  readonly stiffness: Vector3;
}

export function springTerm(springs: readonly Spring[], matrix: NodeMatrix): ElasticTerm {
  const slots = springs.map(({ stretch }) => matrix.couple(stretch.nodes));
  return {
    addForces(displacements, factor, forces) {
      for (const { stretch, stiffness } of springs) {
        const force = combine(stretch, displacements).map((x, axis) => factor * stiffness[axis] * x);
        spread(stretch, force, forces);
      }
    },
    addStiffness(_, factor, values) {
      springs.forEach(({ stretch: { weights }, stiffness }, spring) => {
        for (let a = 0, at = 0; a < weights.length; a++) {
          for (let b = 0; b < weights.length; b++, at++) {
            const share = factor * weights[a] * weights[b];
            for (let axis = 0; axis < 3; axis++)
              values[slots[spring][at] + DIAGONAL_LANES[axis]] += share * stiffness[axis];
          }
        }
      });
    },
    energy(displacements) {
      let energy = 0;
      for (const { stretch, stiffness } of springs) {
        combine(stretch, displacements).forEach((x, axis) => (energy += 0.5 * stiffness[axis] * x * x));
      }
      return energy;
    },
  };
}
