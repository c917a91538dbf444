import { type Cut, cutCost, HIGH, LOW, type Region, SEPARATOR } from './region.js';

/**
 * The best cut between low and high keys. Its separator is the nodes on one side that have a neighbour on the
 * other, so it is right for any keys: a seam or a constraint that spans the cut only makes it larger.
 */
export function sweepCut(region: Region, keys: Int32Array): Cut | undefined {
  const count = keys.length;
  let least = keys[0];
  let most = least;
  for (let place = 1; place < count; place++) {
    if (keys[place] < least) least = keys[place];
    if (keys[place] > most) most = keys[place];
  }
  // Keys spread wider than this come from a hint that describes no grid.
  const span = most - least + 1;
  if (span < 2 || span > 4 * region.places.length) return undefined;

  const lowest: number[] = [];
  const highest: number[] = [];
  for (let place = 0; place < count; place++) pushReach(region, keys, place, lowest, highest);
  const touching = sumsUpTo(region, lowest, least, span);
  const below = sumsUpTo(region, keys, least, span);
  const interior = sumsUpTo(region, highest, least, span);
  const total = below[2 * span - 1];

  let cost = Infinity;
  let threshold = 0;
  let takesLowSide = true;
  for (let t = 0; t < 2 * span - 2; t += 2) {
    const onLowSide = cutCost(interior[t + 1], total - below[t + 1], below[t] - interior[t]);
    const onHighSide = cutCost(below[t + 1], total - touching[t + 1], touching[t] - below[t]);
    if (Math.min(onLowSide, onHighSide) >= cost) continue;
    cost = Math.min(onLowSide, onHighSide);
    takesLowSide = onLowSide <= onHighSide;
    threshold = least + t / 2;
  }
  if (cost === Infinity) return undefined;

  const sides = new Uint8Array(count);
  for (let place = 0; place < count; place++) {
    const isLow = (takesLowSide ? highest[place] : keys[place]) <= threshold;
    const isHigh = (takesLowSide ? keys[place] : lowest[place]) > threshold;
    sides[place] = isLow ? LOW : isHigh ? HIGH : SEPARATOR;
  }
  return { sides, cost };
}

/** Notes the lowest and the highest key among a node and its neighbours in the region. */
function pushReach(
  region: Region,
  keys: Int32Array,
  place: number,
  lowest: number[],
  highest: number[],
): void {
  const { places } = region;
  const { edgeStarts, neighbours } = region.graph;
  const node = region.nodes[place];
  let high = keys[place];
  let low = high;
  for (let edge = edgeStarts[node], end = edgeStarts[node + 1]; edge < end; edge++) {
    const other = places[neighbours[edge]];
    if (other < 0) continue;
    const key = keys[other];
    if (key > high) high = key;
    if (key < low) low = key;
  }
  lowest.push(low);
  highest.push(high);
}

/** For each key from `least` on, two numbers: the weight and the load of the nodes up to it. */
function sumsUpTo(
  { graph, nodes, loads }: Region,
  keys: ArrayLike<number>,
  least: number,
  span: number,
): number[] {
  const sums = new Array<number>(2 * span).fill(0);
  for (let place = 0; place < nodes.length; place++) {
    const at = 2 * (keys[place] - least);
    sums[at] += graph.weights[nodes[place]];
    sums[at + 1] += loads[nodes[place]];
  }
  for (let at = 2; at < sums.length; at++) sums[at] += sums[at - 2];
  return sums;
}
