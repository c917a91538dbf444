import { distance, dot, normalize, subtract, vectorAt } from '../internal/vector3.js';
import { type Axis, makeNet, type Net } from './net.js';
import type { Spans } from './projection.js';
import { restrict } from './transfer.js';

/** A rectangle of elements. With positive weights its shape lies in the hull of its control points. */
export interface Block {
  readonly net: Net;
  /** The first and the last span in u and in v. */
  readonly first: Spans;
  readonly last: Spans;
  /** The least x, y and z of its control points, then the greatest. */
  readonly box: readonly number[];
  /** Made when a search first enters the block. */
  halves?: readonly [Block, Block];
}

/** The block of the given spans, less the empty ones at its ends. */
export function blockOf(net: Net, from = net.degree, to: Spans = [net.size[0] - 1, net.size[1] - 1]): Block {
  const first: [number, number] = [...from];
  const last: [number, number] = [...to];
  net.knots.forEach((knots, axis) => {
    while (knots[first[axis]] === knots[first[axis] + 1]) first[axis]++;
    while (knots[last[axis]] === knots[last[axis] + 1]) last[axis]--;
  });
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  const block = { net, first, last, box };
  forEachPoint(block, (index) => {
    for (let k = 0; k < 3; k++) {
      box[k] = Math.min(box[k], net.points[3 * index + k]);
      box[3 + k] = Math.max(box[3 + k], net.points[3 * index + k]);
    }
  });
  return block;
}

export function isOneElement({ first, last }: Block): boolean {
  return first[0] === last[0] && first[1] === last[1];
}

/** The halves of a block of several elements. */
export function halveBlock({ net, first, last }: Block): readonly [Block, Block] {
  if (last[0] - first[0] >= last[1] - first[1]) {
    const middle = (first[0] + last[0]) >> 1;
    return [blockOf(net, first, [middle, last[1]]), blockOf(net, [middle + 1, first[1]], last)];
  }
  const middle = (first[1] + last[1]) >> 1;
  return [blockOf(net, first, [last[0], middle]), blockOf(net, [first[0], middle + 1], last)];
}

/** The halves of one element, each a net of its own, cut across the direction in which it is longer. */
export function halveElement(block: Block): Block[] {
  const { net, first } = block;
  const [p, q] = net.degree;
  const points = new Float64Array(3 * (p + 1) * (q + 1));
  const weights = new Float64Array((p + 1) * (q + 1));
  const lengths = [0, 0];
  let next = 0;
  forEachPoint(block, (index) => {
    const point = vectorAt(net.points, 3 * index);
    if (next > q) lengths[0] += distance(point, vectorAt(points, 3 * (next - q - 1))) / (q + 1);
    if (next % (q + 1) > 0) lengths[1] += distance(point, vectorAt(points, 3 * (next - 1))) / (p + 1);
    points.set(point, 3 * next);
    weights[next++] = net.weights[index];
  });
  const knotsOf = (axis: Axis): Float64Array =>
    net.knots[axis].subarray(first[axis] - net.degree[axis], first[axis] + net.degree[axis] + 2);
  const element = makeNet(net.degree, [knotsOf(0), knotsOf(1)], points, weights);
  const axis = lengths[0] >= lengths[1] ? 0 : 1;
  const [from, to] = element.domain[axis];
  const middle = (from + to) / 2;
  if (!(from < middle && middle < to)) return [];
  return [blockOf(restrict(element, axis, [from, middle])), blockOf(restrict(element, axis, [middle, to]))];
}

/** A lower bound on the distance from a point to a block. */
export function distanceToBox({ box }: Block, target: ArrayLike<number>): number {
  let squared = 0;
  for (let k = 0; k < 3; k++) squared += Math.max(box[k] - target[k], target[k] - box[3 + k], 0) ** 2;
  return Math.sqrt(squared);
}

/**
 * A closer and dearer bound, which also takes the block's least depth along the line of sight. From afar that
 * errs by the square of the block's size, where the box errs by the size itself.
 */
export function distanceToHull(block: Block, target: ArrayLike<number>): number {
  const { net, box } = block;
  const sight = normalize([0, 1, 2].map((k) => (box[k] + box[3 + k]) / 2 - target[k]));
  let depth = Infinity;
  forEachPoint(block, (index) => {
    depth = Math.min(depth, dot(sight, subtract(vectorAt(net.points, 3 * index), target)));
  });
  // At the centre of the box there is no line of sight.
  return Math.max(depth || 0, distanceToBox(block, target));
}

function forEachPoint({ net, first, last }: Block, visit: (index: number) => void): void {
  for (let i = first[0] - net.degree[0]; i <= last[0]; i++) {
    for (let j = first[1] - net.degree[1]; j <= last[1]; j++) visit(i * net.size[1] + j);
  }
}
