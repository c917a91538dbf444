import { add } from '../../internal/vector3.js';
import type { NodeMatrix } from '../assembly/node-matrix.js';
import type { Term } from '../assembly/term.js';
import { Dihedral } from '../joints/dihedral.js';
import { TangentSet } from '../joints/tangent-set.js';
import { type KnotLine, linePoints } from '../mesh/knot-line.js';
import type { Mesh } from '../mesh/mesh.js';

/**
 * A moment about the deformed edge. It works on the angle between the surface and a copy of it that stands
 * still during the virtual motion, but follows the real one: so its stiffness has a skew part.
 */
export function edgeMomentTerm(mesh: Mesh, line: KnotLine, moment: number, matrix: NodeMatrix): Term {
  // The dihedral angle grows as c turns toward τ × c.
  const outward = line.side === 'left' ? 1 : -1;
  const towardNormal = line.along === 0 ? outward : -outward;
  const dihedral = new Dihedral();
  const sites = linePoints(mesh, line).map(({ sample, length }) => {
    const set = new TangentSet([sample.slopes[line.along], sample.slopes[line.across]]);
    return {
      set,
      slots: matrix.couple(set.nodes),
      tangents: set.read(mesh.positions),
      size: -towardNormal * moment * length,
    };
  });

  const deformed = ({ set, tangents }: (typeof sites)[number], displacements: Float64Array): Dihedral => {
    const own = set.read(displacements).map((change, k) => add(tangents[k], change));
    return dihedral.set([...own, ...own]);
  };

  /** The symmetric (1) or the skew (−1) part of the 6 × 6 derivative of the gradient. */
  const stiffnessPart = (
    site: (typeof sites)[number],
    displacements: Float64Array,
    sign: number,
  ): Float64Array => {
    const hessian = deformed(site, displacements).differentiateTwice();
    const entry = (i: number, j: number): number => hessian[12 * i + j] + hessian[12 * i + 6 + j];
    return new Float64Array(36).map(
      (_, k) => 0.5 * (entry((k / 6) | 0, k % 6) + sign * entry(k % 6, (k / 6) | 0)),
    );
  };

  return {
    addForces(displacements, factor, forces) {
      for (const site of sites)
        site.set.spread(deformed(site, displacements).gradient, factor * site.size, forces);
    },
    addStiffness(displacements, factor, values) {
      for (const site of sites) {
        site.set.addMatrix(stiffnessPart(site, displacements, 1), 6, factor * site.size, site.slots, values);
      }
    },
    addSkewProduct(displacements, factor, vector, product) {
      for (const site of sites) {
        const skew = stiffnessPart(site, displacements, -1);
        const changes = site.set.read(vector).flat();
        const conjugate = changes.map((_, i) => changes.reduce((sum, x, j) => sum + skew[6 * i + j] * x, 0));
        site.set.spread(conjugate, factor * site.size, product);
      }
    },
  };
}
