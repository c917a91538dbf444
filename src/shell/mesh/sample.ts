import type { Vector3 } from '../../internal/vector3.js';
import { findSpan } from '../../nurbs/basis.js';
import { writeRationalBasis } from '../../nurbs/rational.js';
import type { SurfaceParameters } from '../../nurbs/surface.js';
import type { MeshPatch } from './mesh.js';

/** A linear combination of nodes. */
export interface Combination {
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

/** How a field at one surface point, and its derivatives by u and by v, follow from the nodes. */
export interface Sample {
  readonly value: Combination;
  readonly slopes: readonly [Combination, Combination];
}

/** From which side a parameter on a knot is approached, for u and for v. */
export type Sides = readonly ['left' | 'right', 'left' | 'right'];

export function sampleAt(
  patch: MeshPatch,
  [u, v]: SurfaceParameters,
  sides: Sides = ['right', 'right'],
): Sample {
  const { net, firstNode } = patch;
  const [p, q] = net.degree;
  const spanU = findSpan(net.knots[0], p, u, sides[0]);
  const spanV = findSpan(net.knots[1], q, v, sides[1]);
  const count = (p + 1) * (q + 1);
  const basis = new Float64Array(6 * count);
  writeRationalBasis(net, spanU, spanV, u, v, basis);

  const row = (index: number): Combination => {
    const nodes: number[] = [];
    const weights: number[] = [];
    for (let k = 0; k < count; k++) {
      if (basis[index * count + k] === 0) continue;
      nodes.push(firstNode + (spanU - p + Math.floor(k / (q + 1))) * net.size[1] + spanV - q + (k % (q + 1)));
      weights.push(basis[index * count + k]);
    }
    return { nodes: new Int32Array(nodes), weights: new Float64Array(weights) };
  };
  return { value: row(0), slopes: [row(1), row(2)] };
}

export function singleNode(node: number): Combination {
  return { nodes: Int32Array.of(node), weights: Float64Array.of(1) };
}

/** Σ factor × combination, with each node once. */
export function sumOf(parts: Iterable<readonly [factor: number, combination: Combination]>): Combination {
  const sums = new Map<number, number>();
  for (const [factor, { nodes, weights }] of parts) {
    for (let k = 0; k < nodes.length; k++)
      sums.set(nodes[k], (sums.get(nodes[k]) ?? 0) + factor * weights[k]);
  }
  return { nodes: new Int32Array([...sums.keys()]), weights: new Float64Array([...sums.values()]) };
}

/** The combination of a field that has three numbers for each node. */
export function combine({ nodes, weights }: Combination, field: Float64Array): Vector3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 0; k < nodes.length; k++) {
    x += weights[k] * field[3 * nodes[k]];
    y += weights[k] * field[3 * nodes[k] + 1];
    z += weights[k] * field[3 * nodes[k] + 2];
  }
  return [x, y, z];
}

/** The transpose of `combine`: shares a force among the nodes. */
export function spread(
  { nodes, weights }: Combination,
  force: ArrayLike<number>,
  forces: Float64Array,
): void {
  for (let k = 0; k < nodes.length; k++) {
    for (let axis = 0; axis < 3; axis++) forces[3 * nodes[k] + axis] += weights[k] * force[axis];
  }
}
