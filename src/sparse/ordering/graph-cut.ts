import { flowCut } from './flow-cut.js';
import { cheaper, type Cut, HIGH, LOW, type Region } from './region.js';
import { sweepCut } from './sweep-cut.js';

const LANDMARKS = 4;
/** How many of the most promising directions get the dearer search for a cut of free shape. */
const FLOW_TRIALS = 2;
const LEAST_NODES_FOR_FLOW = 100;

/**
 * A cut from the edges alone. Nodes far from one another serve as landmarks, and the difference of the
 * distances to two of them as a coordinate.
 */
export function graphCut(region: Region): Cut | undefined {
  const count = region.nodes.length;
  const remoteness = new Int32Array(count).fill(-1);
  if (spread(region, 0, remoteness, new Int32Array(count)) < count) return componentCut(region);

  const distances: Int32Array[] = [];
  const directions: Int32Array[] = [];
  for (let k = 0; k < LANDMARKS; k++) {
    const distance = new Int32Array(count).fill(-1);
    spread(region, mostRemote(region, remoteness), distance, new Int32Array(count));
    for (let place = 0; place < count; place++) {
      const taken = distance[place] === 0 || remoteness[place] < 0;
      remoteness[place] = taken ? -1 : distance[place] + (k > 0 ? remoteness[place] : 0);
    }
    for (const other of distances) directions.push(distance.map((steps, place) => steps - other[place]));
    distances.push(distance);
  }

  const trials = [...directions, distances[0]].map((keys) => ({ keys, cut: sweepCut(region, keys) }));
  trials.sort((a, b) => (a.cut?.cost ?? Number.MAX_VALUE) - (b.cut?.cost ?? Number.MAX_VALUE));
  let best = trials[0].cut;
  if (count < LEAST_NODES_FOR_FLOW) return best;
  for (const { keys } of trials.slice(0, FLOW_TRIALS)) best = cheaper(best, flowCut(region, keys));
  return best?.cost === Infinity ? undefined : best;
}

/** Among equally remote nodes, the one of least degree, which on a grid is a corner. */
function mostRemote({ graph, nodes }: Region, remoteness: Int32Array): number {
  const degree = (place: number): number =>
    graph.edgeStarts[nodes[place] + 1] - graph.edgeStarts[nodes[place]];
  let best = 0;
  for (let place = 1; place < nodes.length; place++) {
    const lead = remoteness[place] - remoteness[best];
    if (lead > 0 || (lead === 0 && degree(place) < degree(best))) best = place;
  }
  return best;
}

/** Writes the distances from `origin` over entries that are -1, and gives the number of nodes it queued. */
function spread(region: Region, origin: number, distances: Int32Array, queue: Int32Array): number {
  const { nodes, places } = region;
  const { edgeStarts, neighbours } = region.graph;
  let tail = 1;
  queue[0] = origin;
  distances[origin] = 0;
  for (let head = 0; head < tail; head++) {
    const node = nodes[queue[head]];
    const distance = distances[queue[head]] + 1;
    for (let edge = edgeStarts[node], end = edgeStarts[node + 1]; edge < end; edge++) {
      const other = places[neighbours[edge]];
      if (other < 0 || distances[other] >= 0) continue;
      distances[other] = distance;
      queue[tail++] = other;
    }
  }
  return tail;
}

/** Deals the connected parts of a region to the two sides, with no separator. */
function componentCut(region: Region): Cut {
  const count = region.nodes.length;
  const distances = new Int32Array(count).fill(-1);
  const queue = new Int32Array(count);
  const sides = new Uint8Array(count);
  for (let origin = 0, side = LOW; origin < count; origin++) {
    if (distances[origin] >= 0) continue;
    const reached = spread(region, origin, distances, queue);
    for (let k = 0; k < reached; k++) sides[queue[k]] = side;
    side = LOW + HIGH - side;
  }
  return { sides, cost: 0 };
}
