import type { Graph } from './graph.js';

/** What passing one entry of an update to the parent costs, in multiply-adds of the dense kernel. */
const ENTRY_COST = 6;
/** What storing one entry of the factor and reading it in some solves costs, in the same unit. */
const STORAGE_COST = 60;
/** What a front costs whatever its size, in the same unit. */
const FRONT_COST = 3000;

/** Groups of nodes that are eliminated together, children before parents and each subtree in one run. */
export interface Supernodes {
  /** The nodes in their final order. */
  readonly order: Int32Array;
  /** Supernode `s` has the nodes from `order[starts[s]]` up to `order[starts[s + 1]]`. */
  readonly starts: number[];
  /** The parent of each supernode, or -1. */
  readonly parents: number[];
}

/** Finds the elimination tree of an order, and merges a child into its parent wherever that saves time. */
export function supernodesOf(graph: Graph, order: Int32Array): Supernodes {
  const count = order.length;
  const { parents, rowsBelow } = eliminationTree(graph, order);
  const widths = order.map((node) => graph.weights[node]);
  const firstChildren = new Int32Array(count).fill(-1);
  const siblings = new Int32Array(count);
  const heads = new Int32Array(count);
  for (let k = 0; k < count; k++) {
    heads[k] = k;
    const children = [];
    for (let child = firstChildren[k]; child >= 0; child = siblings[child]) children.push(child);
    children.sort((a, b) => rowsBelow[b] - rowsBelow[a]);
    for (const child of children) {
      const isChain = rowsBelow[child] === widths[k] + rowsBelow[k];
      const apart = frontCost(widths[child], rowsBelow[child]) + frontCost(widths[k], rowsBelow[k]);
      if (!isChain && frontCost(widths[child] + widths[k], rowsBelow[k]) > apart) continue;
      heads[child] = k;
      widths[k] += widths[child];
    }
    if (parents[k] < 0) continue;
    siblings[k] = firstChildren[parents[k]];
    firstChildren[parents[k]] = k;
  }
  for (let k = count - 1; k >= 0; k--) heads[k] = heads[heads[k]];
  return inPostorder(order, parents, heads);
}

function frontCost(pivots: number, rowsBelow: number): number {
  const update = (rowsBelow * rowsBelow) / 2;
  const stored = (pivots * pivots) / 2 + pivots * rowsBelow;
  const products = pivots ** 3 / 6 + (pivots * pivots * rowsBelow) / 2 + pivots * update;
  return products + ENTRY_COST * update + STORAGE_COST * stored + FRONT_COST;
}

/** By place in the order: the parent of each node, and the number of unknowns below it in the factor. */
function eliminationTree(graph: Graph, order: Int32Array): { parents: Int32Array; rowsBelow: Int32Array } {
  const { edgeStarts, neighbours, weights } = graph;
  const ranks = inverse(order);
  const parents = new Int32Array(order.length).fill(-1);
  const rowsBelow = new Int32Array(order.length);
  const visits = new Int32Array(order.length);
  // Row k of the factor has an entry wherever a walk up the tree from an entry of the matrix passes.
  for (let k = 0; k < order.length; k++) {
    const node = order[k];
    const weight = weights[node];
    for (let edge = edgeStarts[node], end = edgeStarts[node + 1]; edge < end; edge++) {
      for (let j = ranks[neighbours[edge]]; j < k && visits[j] !== k; j = parents[j]) {
        visits[j] = k;
        rowsBelow[j] += weight;
        if (parents[j] < 0) parents[j] = k;
      }
    }
  }
  return { parents, rowsBelow };
}

/** Numbers the groups so that each subtree is one run. `heads` gives the last member of each node's group. */
function inPostorder(order: Int32Array, nodeParents: Int32Array, heads: Int32Array): Supernodes {
  const count = order.length;
  const above = (head: number): number => (nodeParents[head] < 0 ? count : heads[nodeParents[head]]);
  const subtreeSizes = new Int32Array(count + 1);
  for (let k = 0; k < count; k++) if (heads[k] === k) subtreeSizes[above(k)] += ++subtreeSizes[k];

  const numbers = new Int32Array(count + 1).fill(-1);
  const lastFree = subtreeSizes.slice();
  const starts = new Array<number>(subtreeSizes[count] + 1).fill(0);
  const parents = new Array<number>(subtreeSizes[count]).fill(-1);
  for (let k = count - 1; k >= 0; k--) {
    if (heads[k] === k) {
      numbers[k] = lastFree[k] = lastFree[above(k)] - 1;
      lastFree[above(k)] -= subtreeSizes[k];
      parents[numbers[k]] = numbers[above(k)];
    }
    starts[numbers[heads[k]] + 1]++;
  }
  for (let s = 0; s < parents.length; s++) starts[s + 1] += starts[s];
  const next = starts.slice();
  const sorted = new Int32Array(count);
  for (let k = 0; k < count; k++) sorted[next[numbers[heads[k]]]++] = order[k];
  return { order: sorted, starts, parents };
}

export function inverse(permutation: Int32Array): Int32Array {
  const places = new Int32Array(permutation.length);
  for (let k = 0; k < permutation.length; k++) places[permutation[k]] = k;
  return places;
}
