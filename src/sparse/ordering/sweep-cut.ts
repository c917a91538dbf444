import { type Cut, cutCost, HIGH, LOW, type Region, SEPARATOR } from './region.js';

/**
 * The best cut between low and high keys. Its separator is the nodes on one side that have a neighbour on the
 * other, so it is right for any keys: a seam or a constraint that spans the cut only makes it larger.
 */
export function sweepCut(region: Region, keys: Int32Array): Cut | undefined {
  const { nodes, places } = region;
  const { edgeStarts, neighbours, weights } = region.graph;
  const count = nodes.length;
  let least = keys[0];
  let most = least;
  for (let place = 1; place < count; place++) {
    least = Math.min(least, keys[place]);
    most = Math.max(most, keys[place]);
  }
  // Keys spread wider than this come from a hint that describes no grid.
  const span = most - least + 1;
  if (span < 2 || span > 4 * places.length) return undefined;

  const highest = new Int32Array(count);
  const lowest = new Int32Array(count);
  const atKey = new Int32Array(span);
  const atHighest = new Int32Array(span);
  const atLowest = new Int32Array(span);
  let total = 0;
  for (let place = 0; place < count; place++) {
    const node = nodes[place];
    let high = keys[place];
    let low = high;
    for (let edge = edgeStarts[node], end = edgeStarts[node + 1]; edge < end; edge++) {
      const other = places[neighbours[edge]];
      if (other < 0) continue;
      const key = keys[other];
      if (key > high) high = key;
      if (key < low) low = key;
    }
    highest[place] = high;
    lowest[place] = low;
    atKey[keys[place] - least] += weights[node];
    atHighest[high - least] += weights[node];
    atLowest[low - least] += weights[node];
    total += weights[node];
  }

  let cost = Infinity;
  let threshold = 0;
  let takesLowSide = true;
  for (let t = 0, below = 0, interior = 0, touching = 0; t < span - 1; t++) {
    below += atKey[t];
    interior += atHighest[t];
    touching += atLowest[t];
    const onLowSide = cutCost(interior, total - below, below - interior);
    const onHighSide = cutCost(below, total - touching, touching - below);
    if (Math.min(onLowSide, onHighSide) >= cost) continue;
    cost = Math.min(onLowSide, onHighSide);
    takesLowSide = onLowSide <= onHighSide;
    threshold = least + t;
  }
  if (cost === Infinity) return undefined;

  const lowEnds = takesLowSide ? highest : keys;
  const highEnds = takesLowSide ? keys : lowest;
  const sides = new Uint8Array(count);
  for (let place = 0; place < count; place++) {
    sides[place] = lowEnds[place] <= threshold ? LOW : highEnds[place] > threshold ? HIGH : SEPARATOR;
  }
  return { sides, cost };
}
