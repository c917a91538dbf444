import { graphCut } from './graph-cut.js';
import type { Graph } from './graph.js';
import { cheaper, type Cut, HIGH, LOW, type Region, SEPARATOR } from './region.js';
import { sweepCut } from './sweep-cut.js';

const LARGEST_LEAF = 3;
/**
 * How much the separators around a part add to its load. Counting them moves cuts away from free edges, and
 * saves 8 % of the flops on a square patch, where the best of all straight cuts save 10 %.
 */
const BORDER_LOAD = 3;
const UNIT_LOAD = 64;
/** Regions smaller than this are cut along the hint even if it fits badly. */
const LEAST_NODES_TO_DOUBT_HINT = 256;
/** The share of a region that may lie off its main grid before the hint is doubted. */
const STRAY_SHARE = 0.1;
/** The share of a region that a separator along the hint may take before the hint is doubted. */
const SEPARATOR_SHARE = 0.35;
/** A hint whose cut costs this many times the one from the graph is dropped for both parts. */
const MISLEADING_COST = 3;

/** The nodes in an order of elimination that keeps the factor sparse: each separator after its two parts. */
export function nestedDissection(graph: Graph, gridPositions: Int32Array | undefined): Int32Array {
  const order = new Int32Array(graph.nodeCount).map((_, node) => node);
  const places = new Int32Array(graph.nodeCount).fill(-1);
  const loads = Float64Array.from(graph.weights, (weight) => UNIT_LOAD * weight);
  const pending: { nodes: Int32Array; hint: Int32Array | undefined }[] = [
    { nodes: order, hint: gridPositions },
  ];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { nodes } = part;
    if (nodes.length <= LARGEST_LEAF) continue;
    for (let place = 0; place < nodes.length; place++) places[nodes[place]] = place;
    const region = { graph, nodes, places, loads };
    const alongGrid = part.hint && gridCut(region, part.hint);
    const cut =
      part.hint && fits(region, part.hint, alongGrid) ? alongGrid : cheaper(alongGrid, graphCut(region));
    for (let place = 0; place < nodes.length; place++) places[nodes[place]] = -1;
    if (!cut) continue;
    const [low, high, separator] = sortBySide(nodes, cut.sides);
    const misleads = cut !== alongGrid && !(alongGrid && alongGrid.cost < MISLEADING_COST * cut.cost);
    const hint = misleads ? undefined : part.hint;
    pending.push({ nodes: low, hint }, { nodes: high, hint });
    for (let k = 0; k < separator.length; k++) loadNeighbours(graph, separator[k], loads);
  }
  return order;
}

/** On a grid of any degree, the loads that this adds along a separator are in proportion to its weight. */
function loadNeighbours({ edgeStarts, neighbours, weights }: Graph, node: number, loads: Float64Array): void {
  const end = edgeStarts[node + 1];
  // Whole numbers add up without rounding, so that an empty part has no load.
  const load = Math.round((UNIT_LOAD * BORDER_LOAD * weights[node]) / Math.sqrt(end - edgeStarts[node] + 1));
  for (let edge = edgeStarts[node]; edge < end; edge++) loads[neighbours[edge]] += load;
}

/** The best cut along grid lines or between grids. */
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
  return best;
}

/** Whether a cut along the hint is good enough to spare a search of the graph. */
function fits({ graph, nodes }: Region, gridPositions: Int32Array, cut: Cut | undefined): boolean {
  if (nodes.length < LEAST_NODES_TO_DOUBT_HINT) return true;
  const grids = nodes.map((node) => gridPositions[3 * graph.firstUnknowns[node]]).sort();
  return (
    cut !== undefined &&
    occurrences(grids, grids[nodes.length >> 1]) >= (1 - STRAY_SHARE) * nodes.length &&
    occurrences(cut.sides, SEPARATOR) <= SEPARATOR_SHARE * nodes.length
  );
}

function occurrences(list: Int32Array | Uint8Array, value: number): number {
  let count = 0;
  for (let k = 0; k < list.length; k++) if (list[k] === value) count++;
  return count;
}

/** Puts the low part first and the separator last, and gives the three. */
function sortBySide(nodes: Int32Array, sides: Uint8Array): Int32Array[] {
  const low = occurrences(sides, LOW);
  const both = low + occurrences(sides, HIGH);
  const next = [0, low, both];
  const unsorted = nodes.slice();
  for (let place = 0; place < nodes.length; place++) nodes[next[sides[place]]++] = unsorted[place];
  return [nodes.subarray(0, low), nodes.subarray(low, both), nodes.subarray(both)];
}
