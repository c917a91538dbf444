import type { SparsePattern } from '../symmetric-matrix.js';

/**
 * The graph of a pattern. Consecutive unknowns that are coupled alike, such as the three of a control point,
 * form one node, which makes the graph nine times smaller than the matrix.
 */
export interface Graph {
  readonly nodeCount: number;
  /** Node `v` stands for the unknowns from `firstUnknowns[v]` up to `firstUnknowns[v + 1]`. */
  readonly firstUnknowns: Int32Array;
  /** The number of unknowns of each node. */
  readonly weights: Int32Array;
  /** The edges of node `v` are those from `edgeStarts[v]` up to `edgeStarts[v + 1]`. */
  readonly edgeStarts: Int32Array;
  readonly neighbours: Int32Array;
  /** For each edge, how far its block of the matrix starts below the diagonal of the earlier node. */
  readonly blockOffsets: Int32Array;
}

export function graphOf(pattern: SparsePattern): Graph {
  const { size, columnStarts, rows } = pattern;
  const opensNode = nodeOpenings(pattern);
  const nodeOf = new Int32Array(size);
  const firsts = new Int32Array(size + 1);
  let nodeCount = 0;
  for (let unknown = 0; unknown < size; unknown++) {
    if (opensNode[unknown]) firsts[nodeCount++] = unknown;
    nodeOf[unknown] = nodeCount - 1;
  }
  firsts[nodeCount] = size;
  const firstUnknowns = firsts.slice(0, nodeCount + 1);
  const weights = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) weights[node] = firsts[node + 1] - firsts[node];

  const edgeStarts = new Int32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    const end = columnStarts[firsts[node] + 1];
    for (let entry = columnStarts[firsts[node]] + weights[node]; entry < end;) {
      const other = nodeOf[rows[entry]];
      edgeStarts[node + 1]++;
      edgeStarts[other + 1]++;
      entry += weights[other];
    }
    edgeStarts[node + 1] += edgeStarts[node];
  }
  const neighbours = new Int32Array(edgeStarts[nodeCount]);
  const blockOffsets = new Int32Array(neighbours.length);
  const graph = { nodeCount, firstUnknowns, weights, edgeStarts, neighbours, blockOffsets };
  fillEdges(graph, pattern, nodeOf);
  return graph;
}

function fillEdges(graph: Graph, { columnStarts, rows }: SparsePattern, nodeOf: Int32Array): void {
  const { nodeCount, firstUnknowns, weights, neighbours, blockOffsets } = graph;
  const next = graph.edgeStarts.slice();
  for (let node = 0; node < nodeCount; node++) {
    const start = columnStarts[firstUnknowns[node]];
    const length = columnStarts[firstUnknowns[node] + 1] - start;
    for (let offset = weights[node]; offset < length;) {
      const other = nodeOf[rows[start + offset]];
      blockOffsets[next[node]] = blockOffsets[next[other]] = offset;
      neighbours[next[node]++] = other;
      neighbours[next[other]++] = node;
      offset += weights[other];
    }
  }
}

/** Marks each unknown that differs from the one before it, in its column or in its row. */
function nodeOpenings({ size, columnStarts, rows }: SparsePattern): Uint8Array {
  const opensNode = new Uint8Array(size + 1);
  for (let column = 0; column < size; column++) {
    const start = columnStarts[column];
    const end = columnStarts[column + 1];
    if (column === 0 || !repeats(rows, columnStarts[column - 1] + 1, start, end)) {
      markRuns(rows, start, end, opensNode);
    }
  }
  return opensNode;
}

function repeats(rows: Int32Array, earlier: number, start: number, end: number): boolean {
  const length = end - start;
  if (start - earlier !== length) return false;
  for (let k = 0; k < length; k++) if (rows[earlier + k] !== rows[start + k]) return false;
  return true;
}

/** Marks where each run of consecutive rows starts and ends. */
function markRuns(rows: Int32Array, start: number, end: number, marks: Uint8Array): void {
  let expected = rows[start];
  marks[expected] = 1;
  for (let entry = start; entry < end; entry++) {
    const row = rows[entry];
    if (row !== expected) marks[expected] = marks[row] = 1;
    expected = row + 1;
  }
  marks[expected] = 1;
}
