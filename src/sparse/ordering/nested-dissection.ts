import { graphCut } from './graph-cut.js';
import type { Graph } from './graph.js';
import { cheaper, type Cut, HIGH, LOW, type Region, SEPARATOR } from './region.js';
import { sweepCut } from './sweep-cut.js';

const LARGEST_LEAF = 3;
/** Regions smaller than this are cut along the hint even if it fits badly. */
const LEAST_NODES_TO_DOUBT_HINT = 256;
/** The share of a region that may lie off its main grid before the hint is doubted. */
const STRAY_SHARE = 0.1;
/** The share of a region that a separator along the hint may take before the hint is doubted. */
const SEPARATOR_SHARE = 0.35;

/** The nodes in an order of elimination that keeps the factor sparse: each separator after its two parts. */
export function nestedDissection(graph: Graph, gridPositions: Int32Array | undefined): Int32Array {
  const order = new Int32Array(graph.nodeCount).map((_, node) => node);
  const places = new Int32Array(graph.nodeCount).fill(-1);
  const pending: Int32Array[] = [order];
  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    if (nodes.length <= LARGEST_LEAF) continue;
    for (let place = 0; place < nodes.length; place++) places[nodes[place]] = place;
    const region = { graph, nodes, places };
    const cut = gridPositions ? gridCut(region, gridPositions) : graphCut(region);
    for (let place = 0; place < nodes.length; place++) places[nodes[place]] = -1;
    if (cut) pending.push(...sortBySide(nodes, cut.sides));
  }
  return order;
}

/** The best cut along grid lines or between grids, and a search of the graph where these may mislead. */
function gridCut(region: Region, gridPositions: Int32Array): Cut | undefined {
  const { graph, nodes } = region;
  const keys = new Int32Array(nodes.length);
  let best: Cut | undefined;
  for (let axis = 2; axis >= 0; axis--) {
    for (let place = 0; place < nodes.length; place++) {
      keys[place] = gridPositions[3 * graph.firstUnknowns[nodes[place]] + axis];
    }
    best = cheaper(best, sweepCut(region, keys));
  }
  if (nodes.length < LEAST_NODES_TO_DOUBT_HINT) return best;
  const medianGrid = keys.sort()[nodes.length >> 1];
  const fits =
    best !== undefined &&
    occurrences(keys, medianGrid) >= (1 - STRAY_SHARE) * nodes.length &&
    occurrences(best.sides, SEPARATOR) <= SEPARATOR_SHARE * nodes.length;
  return fits ? best : cheaper(best, graphCut(region));
}

function occurrences(list: Int32Array | Uint8Array, value: number): number {
  let count = 0;
  for (let k = 0; k < list.length; k++) if (list[k] === value) count++;
  return count;
}

/** Puts the low part first and the separator last, and gives the two parts. */
function sortBySide(nodes: Int32Array, sides: Uint8Array): Int32Array[] {
  const low = occurrences(sides, LOW);
  const both = low + occurrences(sides, HIGH);
  const next = [0, low, both];
  const unsorted = nodes.slice();
  for (let place = 0; place < nodes.length; place++) nodes[next[sides[place]]++] = unsorted[place];
  return [nodes.subarray(0, low), nodes.subarray(low, both)];
}
