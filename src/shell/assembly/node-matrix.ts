import { LANES } from '../../internal/kernels/contraction.js';
import type { Mesh, MeshPatch } from '../mesh/mesh.js';

/** The lane of entry (i, j) of a 3 × 3 block, for i ≤ j, at `3 i + j`. */
export const LANE_OF = Int8Array.of(0, 1, 2, -1, 3, 4, -1, -1, 5);

/** The lanes of the diagonal entries. */
export const DIAGONAL_LANES = [0, 3, 5] as const;

/** The nodes that one node is coupled to, with the slots of the two blocks that they share. */
export class Neighbours {
  count = 0;
  readonly nodes: number[] = [];
  readonly slots: number[] = [];
  readonly mirrors: number[] = [];

  push(node: number, slot: number, mirror: number): void {
    this.nodes[this.count] = node;
    this.slots[this.count] = slot;
    this.mirrors[this.count++] = mirror;
  }

  /** Where the entry between axis i of the node and axis j of its neighbour k is. */
  entry(k: number, i: number, j: number): number {
    return i <= j ? this.slots[k] + LANE_OF[3 * i + j] : this.mirrors[k] + LANE_OF[3 * j + i];
  }
}

/**
 * The symmetric matrix of all nodes, before supports. Every ordered pair of coupled nodes has a slot with the
 * upper triangle of its 3 × 3 block; the lower triangle is in the mirrored pair's slot. Pairs within a patch
 * lie in a regular stencil, as sum factorisation gives them, and those that joints add come after.
 */
export class NodeMatrix {
  private readonly patchOfNode: Int32Array;
  private readonly stencilStarts: number[] = [];
  private readonly extraSlots = new Map<number, Map<number, number>>();
  private readonly stencilsEnd: number;
  private length = 0;
  private storage?: Float64Array;

  constructor(private readonly mesh: Mesh) {
    this.patchOfNode = new Int32Array(mesh.nodeCount);
    for (const { index, firstNode, net } of mesh.patches) {
      this.patchOfNode.fill(index, firstNode, firstNode + net.size[0] * net.size[1]);
      this.stencilStarts.push(this.length);
      this.length += LANES * net.size[0] * net.size[1] * (2 * net.degree[0] + 1) * (2 * net.degree[1] + 1);
    }
    this.stencilsEnd = this.length;
  }

  /** The entries, and one last number that stays zero. No pair can be coupled after the first read. */
  get values(): Float64Array {
    return (this.storage ??= new Float64Array(this.length + 1));
  }

  /** Zeroes the pairs outside the stencils. Integration overwrites those inside. */
  clearJoints(): void {
    this.values.fill(0, this.stencilsEnd);
  }

  stencilStart(patch: MeshPatch): number {
    return this.stencilStarts[patch.index];
  }

  /** Makes room for all pairs of these nodes, and returns their slots row by row. */
  couple(nodes: Int32Array): Int32Array {
    const slots = new Int32Array(nodes.length * nodes.length);
    for (let a = 0, at = 0; a < nodes.length; a++) {
      for (let b = 0; b < nodes.length; b++) slots[at++] = this.slotFor(nodes[a], nodes[b]);
    }
    return slots;
  }

  neighbours(node: number, out: Neighbours): Neighbours {
    const patch = this.mesh.patches[this.patchOfNode[node]];
    const { size, degree } = patch.net;
    const i = Math.floor((node - patch.firstNode) / size[1]);
    const j = node - patch.firstNode - i * size[1];
    out.count = 0;
    for (let di = -Math.min(degree[0], i); di <= Math.min(degree[0], size[0] - 1 - i); di++) {
      if (!overlap(patch, 0, i, i + di)) continue;
      for (let dj = -Math.min(degree[1], j); dj <= Math.min(degree[1], size[1] - 1 - j); dj++) {
        if (!overlap(patch, 1, j, j + dj)) continue;
        const other = node + di * size[1] + dj;
        out.push(other, this.stencilSlot(patch, node, di, dj), this.stencilSlot(patch, other, -di, -dj));
      }
    }
    for (const [other, slot] of this.extraSlots.get(node) ?? [])
      out.push(other, slot, this.slotFor(other, node));
    return out;
  }

  /** The product with a vector. It skips the nodes where the vector is zero. */
  multiply(vector: Float64Array): Float64Array {
    const { values } = this;
    const product = new Float64Array(vector.length);
    const around = new Neighbours();
    for (let node = 0; node < this.mesh.nodeCount; node++) {
      if (vector[3 * node] === 0 && vector[3 * node + 1] === 0 && vector[3 * node + 2] === 0) continue;
      this.neighbours(node, around);
      for (let k = 0; k < around.count; k++) {
        for (let i = 0; i < 3; i++) {
          for (let j = 0; j < 3; j++) {
            product[3 * around.nodes[k] + j] += values[around.entry(k, i, j)] * vector[3 * node + i];
          }
        }
      }
    }
    return product;
  }

  private slotFor(row: number, column: number): number {
    const patch = this.mesh.patches[this.patchOfNode[row]];
    if (this.patchOfNode[column] === patch.index) {
      const width = patch.net.size[1];
      const i = Math.floor((row - patch.firstNode) / width);
      const k = Math.floor((column - patch.firstNode) / width);
      const j = row - patch.firstNode - i * width;
      const l = column - patch.firstNode - k * width;
      if (overlap(patch, 0, i, k) && overlap(patch, 1, j, l))
        return this.stencilSlot(patch, row, k - i, l - j);
    }
    let slots = this.extraSlots.get(row);
    if (!slots) this.extraSlots.set(row, (slots = new Map<number, number>()));
    let slot = slots.get(column);
    if (slot === undefined) {
      slots.set(column, (slot = this.length));
      this.length += LANES;
    }
    return slot;
  }

  private stencilSlot(
    { index, firstNode, net: { degree } }: MeshPatch,
    node: number,
    di: number,
    dj: number,
  ): number {
    const row = (node - firstNode) * (2 * degree[0] + 1) + di + degree[0];
    return this.stencilStarts[index] + LANES * (row * (2 * degree[1] + 1) + dj + degree[1]);
  }
}

/** Whether two B-splines of one direction share an element. At repeated knots, near ones may not. */
function overlap({ net: { knots, degree } }: MeshPatch, axis: number, a: number, b: number): boolean {
  return knots[axis][Math.max(a, b)] < knots[axis][Math.min(a, b) + degree[axis] + 1];
}
