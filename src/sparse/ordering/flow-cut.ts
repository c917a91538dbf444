import { cheaper, type Cut, cutCost, HIGH, LOW, type Region, SEPARATOR } from './region.js';

/** The shares of the region at either end that a cut must separate, tried in turn on one growing flow. */
const END_SHARES = [0.25, 0.42];
const FREE = -1;
const SOURCE = -2;

/**
 * The thinnest separator between the nodes of lowest and of highest key, whatever its shape. By Menger's
 * theorem it is the bottleneck of a largest set of disjoint paths, which Dinic's method finds.
 */
export function flowCut(region: Region, keys: Int32Array): Cut | undefined {
  const count = keys.length;
  const sorted = placesByKey(keys);
  const paths = new DisjointPaths(region);
  let best: Cut | undefined;
  for (const share of END_SHARES) {
    const ends = Math.max(1, Math.floor(share * count));
    best = cheaper(best, paths.separate(sorted.subarray(0, ends), sorted.subarray(count - ends)));
  }
  return best;
}

/** A counting sort. No key is larger in size than their number. */
function placesByKey(keys: Int32Array): Int32Array {
  const count = keys.length;
  const next = new Int32Array(2 * count + 2);
  for (let place = 0; place < count; place++) next[count + keys[place] + 1]++;
  for (let k = 1; k < next.length; k++) next[k] += next[k - 1];
  const sorted = new Int32Array(count);
  for (let place = 0; place < count; place++) sorted[next[count + keys[place]]++] = place;
  return sorted;
}

/** Paths that share no node. A search enters a node, and leaves by the node that the entry gives way to. */
class DisjointPaths {
  /** The node before each on its path, or `SOURCE`, or `FREE`. */
  private readonly before: Int32Array;
  private readonly isSink: Uint8Array;
  /** The steps from a source to the entry of each node, or -1. */
  private readonly levels: Int32Array;
  private readonly nextEdges: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly region: Region) {
    const count = region.nodes.length;
    this.before = new Int32Array(count).fill(FREE);
    this.isSink = new Uint8Array(count);
    this.levels = new Int32Array(count);
    this.nextEdges = new Int32Array(count);
    this.queue = new Int32Array(count);
  }

  separate(sources: Int32Array, sinks: Int32Array): Cut {
    for (const sink of sinks) this.isSink[sink] = 1;
    while (this.search(sources)) for (const source of sources) this.augment(source);

    const { graph, nodes, loads } = this.region;
    const sides = new Uint8Array(nodes.length).fill(HIGH);
    for (let place = 0; place < nodes.length; place++) {
      if (this.levels[place] < 0) continue;
      if (sides[place] === HIGH) sides[place] = SEPARATOR;
      if (this.exit(place) >= 0) sides[this.exit(place)] = LOW;
    }
    const sums = new Float64Array(3);
    for (let place = 0; place < nodes.length; place++) {
      sums[sides[place]] += sides[place] === SEPARATOR ? graph.weights[nodes[place]] : loads[nodes[place]];
    }
    return { sides, cost: cutCost(sums[LOW], sums[HIGH], sums[SEPARATOR]) };
  }

  /** A free node is left through itself. Entering a taken one frees the node before it to go elsewhere. */
  private exit(place: number): number {
    return this.before[place] === FREE ? place : this.before[place];
  }

  /** Sets the levels, and tells whether one more path can reach a sink. */
  private search(sources: Int32Array): boolean {
    const { levels, queue, nextEdges, isSink } = this;
    const { nodes, places } = this.region;
    const { edgeStarts, neighbours } = this.region.graph;
    levels.fill(-1);
    queue.set(sources);
    for (const source of sources) levels[source] = 0;
    let reachesSink = false;
    for (let head = 0, tail = sources.length; head < tail; head++) {
      const place = queue[head];
      const exit = this.exit(place);
      if (exit < 0) continue;
      if (isSink[exit]) {
        reachesSink = true;
        continue;
      }
      // One step before the first edge stands for backing into the exit node itself.
      const start = edgeStarts[nodes[exit]];
      nextEdges[place] = start - 1;
      for (let edge = start - 1, end = edgeStarts[nodes[exit] + 1]; edge < end; edge++) {
        const other = edge < start ? exit : places[neighbours[edge]];
        if (other < 0 || levels[other] >= 0) continue;
        levels[other] = levels[place] + 1;
        queue[tail++] = other;
      }
    }
    return reachesSink;
  }

  /** Follows rising levels from a source, and reroutes the paths if that leads to a sink. */
  private augment(source: number): void {
    const { levels, queue: trail, nextEdges, before, isSink } = this;
    const { nodes, places } = this.region;
    const { edgeStarts, neighbours } = this.region.graph;
    let depth = 0;
    trail[0] = source;
    while (depth >= 0) {
      const place = trail[depth];
      const exit = this.exit(place);
      if (exit >= 0 && isSink[exit]) break;
      let next = -1;
      if (exit >= 0) {
        const start = edgeStarts[nodes[exit]];
        const end = edgeStarts[nodes[exit] + 1];
        while (next < 0 && nextEdges[place] < end) {
          const edge = nextEdges[place]++;
          const other = edge < start ? exit : places[neighbours[edge]];
          if (other >= 0 && levels[other] === depth + 1) next = other;
        }
      }
      if (next >= 0) trail[++depth] = next;
      else levels[trail[depth--]] = -1;
    }
    for (; depth >= 0; depth--) {
      const place = trail[depth];
      const from = depth === 0 ? SOURCE : this.exit(trail[depth - 1]);
      before[place] = from === place ? FREE : from;
      levels[place] = -1;
    }
  }
}
