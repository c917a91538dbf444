import type { Graph } from './graph.js';

/** The part of a graph that nested dissection is about to cut. */
export interface Region {
  readonly graph: Graph;
  readonly nodes: Int32Array;
  /** The place of each node of the graph in `nodes`, or -1 for one outside the region. */
  readonly places: Int32Array;
  /** The work that each node of the graph stands for: its weight, and more next to an earlier separator. */
  readonly loads: Float64Array;
}

export const LOW = 0;
export const HIGH = 1;
export const SEPARATOR = 2;

/** A split of a region in which no edge joins a `LOW` node to a `HIGH` one. */
export interface Cut {
  /** `LOW`, `HIGH` or `SEPARATOR` for each place of the region. */
  readonly sides: Uint8Array;
  readonly cost: number;
}

/** The weight of a separator, raised as the loads of the two parts differ. It is infinite if one is empty. */
export function cutCost(low: number, high: number, separator: number): number {
  return low > 0 && high > 0 ? (separator * (low + high) * (low + high)) / (low * high) : Infinity;
}

export function cheaper(a: Cut | undefined, b: Cut | undefined): Cut | undefined {
  return !a || (b && b.cost < a.cost) ? b : a;
}
