import { checkNumbers } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { dot, normalize, subtract, type Vector3, vectorAt } from '../internal/vector3.js';
import { type Net, netOf } from './net.js';
import { writePartials } from './partials.js';
import { descend, type Projection, roundingAt, slideOf, type Spans } from './projection.js';
import type { Surface, SurfaceParameters } from './surface.js';

/** A rectangle of elements, in the box of its control points. With positive weights the box holds the shape. */
interface Block {
  /** The first and the last span in u and in v. */
  readonly first: Spans;
  readonly last: Spans;
  /** The least x, y and z, then the greatest. */
  readonly box: readonly number[];
  /** Made when a search first enters the block. */
  halves?: readonly [Block, Block];
}

const roots = /* @__PURE__ */ new WeakMap<Net, Block>();
const position = /* @__PURE__ */ new Float64Array(3);

/**
 * The point of a surface that is nearest to `point`, searched over the whole domain: across seams and creases,
 * and on edges and poles. Of several at the same distance it returns one.
 * @throws {@link InputError} for an invalid surface or point.
 */
export function nearestParameters(surface: Surface, point: Vector3): Projection {
  const nearest = nearestOnNet(netOf(surface), checkNumbers(point, 'point', 3));
  if (!Number.isFinite(nearest.distance))
    throw new InputError('point', 'a point at a finite distance', point);
  return nearest;
}

export function nearestOnNet(net: Net, target: ArrayLike<number>): Projection {
  let root = roots.get(net);
  if (!root) roots.set(net, (root = blockOf(net, net.degree, [net.size[0] - 1, net.size[1] - 1])));
  let best: Projection | undefined;
  let bestSlide = 0;
  for (let pending = [root], block; (block = pending.pop());) {
    const rounding = best ? roundingAt(target, best.point) : 0;
    if (best && best.distance <= rounding) break;
    const toBeat = best && best.distance + rounding;
    if (toBeat !== undefined && distanceToBox(block, target) >= toBeat) continue;
    if (block.first[0] < block.last[0] || block.first[1] < block.last[1]) {
      const [a, b] = (block.halves ??= halve(net, block));
      if (distanceToBox(a, target) <= distanceToBox(b, target)) pending.push(b, a);
      else pending.push(a, b);
      continue;
    }
    if (toBeat !== undefined && distanceToSlab(net, block, target) >= toBeat) continue;
    for (const start of seeds(net, block.first, target)) {
      const found = descend(net, target, start, block.first);
      const slide = slideOf(net, target, found.at, block.first);
      // A slide changes the distance only by its square, so rounding hides one of up to 1e-8.
      const isTie = best && Math.abs(found.distance - best.distance) <= roundingAt(target, best.point);
      if (best && !(isTie ? slide < bestSlide : found.distance < best.distance)) continue;
      best = found;
      bestSlide = slide;
    }
  }
  return best as Projection;
}

/** The block of the given spans, less the empty ones at its ends. */
function blockOf(net: Net, from: Spans, to: Spans): Block {
  const first: [number, number] = [...from];
  const last: [number, number] = [...to];
  net.knots.forEach((knots, axis) => {
    while (knots[first[axis]] === knots[first[axis] + 1]) first[axis]++;
    while (knots[last[axis]] === knots[last[axis] + 1]) last[axis]--;
  });
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let i = first[0] - net.degree[0]; i <= last[0]; i++) {
    for (let j = first[1] - net.degree[1]; j <= last[1]; j++) {
      for (let k = 0; k < 3; k++) {
        const coordinate = net.points[3 * (i * net.size[1] + j) + k];
        box[k] = Math.min(box[k], coordinate);
        box[3 + k] = Math.max(box[3 + k], coordinate);
      }
    }
  }
  return { first, last, box };
}

function halve(net: Net, { first, last }: Block): readonly [Block, Block] {
  if (last[0] - first[0] >= last[1] - first[1]) {
    const middle = (first[0] + last[0]) >> 1;
    return [blockOf(net, first, [middle, last[1]]), blockOf(net, [middle + 1, first[1]], last)];
  }
  const middle = (first[1] + last[1]) >> 1;
  return [blockOf(net, first, [last[0], middle]), blockOf(net, [first[0], middle + 1], last)];
}

function distanceToBox({ box }: Block, target: ArrayLike<number>): number {
  let squared = 0;
  for (let k = 0; k < 3; k++) squared += Math.max(box[k] - target[k], target[k] - box[3 + k], 0) ** 2;
  return Math.sqrt(squared);
}

/**
 * A second lower bound on the distance to a block: its least depth along the line of sight. From afar it errs
 * by the square of the block's size, where the box errs by the size itself.
 */
function distanceToSlab(net: Net, { first, last, box }: Block, target: ArrayLike<number>): number {
  const sight = normalize([0, 1, 2].map((k) => (box[k] + box[3 + k]) / 2 - target[k]));
  let depth = Infinity;
  for (let i = first[0] - net.degree[0]; i <= last[0]; i++) {
    for (let j = first[1] - net.degree[1]; j <= last[1]; j++) {
      depth = Math.min(depth, dot(sight, subtract(vectorAt(net.points, 3 * (i * net.size[1] + j)), target)));
    }
  }
  return depth;
}

/**
 * The places of a grid on an element that are no farther from the target than their four neighbours. The
 * squared distance has twice the element's degree, and the grid is finer than that.
 */
function seeds(net: Net, spans: Spans, target: ArrayLike<number>): SurfaceParameters[] {
  const [us, vs] = net.knots.map((knots, axis) => {
    const [from, to] = [knots[spans[axis]], knots[spans[axis] + 1]];
    const steps = 2 * net.degree[axis] + 2;
    return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
  });
  const squared = us.map((u) =>
    vs.map((v) => {
      writePartials(net, spans[0], spans[1], u, v, 0, position);
      return (position[0] - target[0]) ** 2 + (position[1] - target[1]) ** 2 + (position[2] - target[2]) ** 2;
    }),
  );
  const found: SurfaceParameters[] = [];
  squared.forEach((row, i) =>
    row.forEach((here, j) => {
      const neighbours = [row[j - 1], row[j + 1], squared[i - 1]?.[j], squared[i + 1]?.[j]];
      if (!neighbours.some((other) => other < here)) found.push([us[i], vs[j]]);
    }),
  );
  return found;
}
