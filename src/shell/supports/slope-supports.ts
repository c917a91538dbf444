import { checkOptions } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import {
  cross,
  dot,
  norm,
  normalize,
  scale,
  subtract,
  type Vector3,
  vectorAt,
} from '../../internal/vector3.js';
import { grevillePoints, SIDES } from '../../nurbs/basis.js';
import { checkDirection, formatNumbers, UNIT_VECTORS } from '../directions.js';
import {
  checkEdge,
  checkLongEdge,
  isPole,
  type KnotLine,
  linePoints,
  nodeRow,
  sampleOn,
} from '../mesh/knot-line.js';
import { type Mesh, patchAt } from '../mesh/mesh.js';
import { combine, type Sample, singleNode, sumOf } from '../mesh/sample.js';
import { type Constraint, difference, holdAlong } from './constraint.js';
import type { ClampedSupport, SymmetrySupport } from './support.js';

/** How far a symmetry edge may be from its plane, over the shell's size, and from square, in radians. */
const OFF_PLANE = 1e-6;
const OFF_SQUARE = 1e-4;

/**
 * Fixes the edge's row, and keeps the next row in the tangent plane. The edge cannot move, so that plane
 * is the same in every configuration, and the constraint is linear.
 */
export function clampedConstraints(mesh: Mesh, support: ClampedSupport, field: string): Constraint[] {
  checkOptions(support, field, ['type', 'patch', 'edge']);
  const line = checkEdge(patchAt(mesh, support.patch, `${field}.patch`), support.edge, `${field}.edge`);
  const [edge, next] = [nodeRow(line, 0), nodeRow(line, 1)];
  // Around a pole the edge has no tangent, but the next row has.
  const pole = isPole(mesh, line);
  const held = edge.flatMap((node) => holdAlong(singleNode(node), UNIT_VECTORS));
  const slopes = grevilleSamples(line).flatMap(([k, sample]) => {
    const node = next[k];
    const tangent = pole
      ? combine(difference(next[Math.min(k + 1, next.length - 1)], next[Math.max(k - 1, 0)]), mesh.positions)
      : combine(sample.slopes[line.along], mesh.positions);
    const normal = cross(combine(difference(node, edge[k]), mesh.positions), tangent);
    if (norm(normal) > 1e-9 * norm(tangent) * rowSpacing(mesh, line)) {
      return holdAlong(singleNode(node), [normalize(normal)]);
    }
    // The corner of a pole: the neighbouring control points fix the plane.
    return [];
  });
  return [...held, ...slopes];
}

/** A typical distance between the first two rows. */
function rowSpacing(mesh: Mesh, { patch, across }: KnotLine): number {
  return mesh.size / patch.net.size[across];
}

/** Keeps the edge in its plane, and the surface square to it, through any rotation within the plane. */
export function symmetryConstraints(mesh: Mesh, support: SymmetrySupport, field: string): Constraint[] {
  checkOptions(support, field, ['type', 'patch', 'edge', 'normal']);
  const line = checkLongEdge(
    mesh,
    patchAt(mesh, support.patch, `${field}.patch`),
    support.edge,
    `${field}.edge`,
  );
  const normal = checkDirection(support.normal, `${field}.normal`);
  checkMirror(mesh, line, normal, field);
  const [edge, next] = [nodeRow(line, 0), nodeRow(line, 1)];
  const inPlane = planeAxes(normal);
  const onPlane = edge.flatMap((node) => holdAlong(singleNode(node), [normal]));
  if (leavesSquarely(mesh, line, normal)) {
    return [...onPlane, ...next.flatMap((node, k) => holdAlong(difference(node, edge[k]), inPlane))];
  }
  // The parameter lines cross the plane at a slant. Collocate the slope along the plane's normal instead.
  const slopes = grevilleSamples(line).flatMap(([, { slopes }]) => {
    const tangent = combine(slopes[line.along], mesh.positions);
    const slant = dot(combine(slopes[line.across], mesh.positions), tangent) / dot(tangent, tangent);
    const slope = sumOf([
      [1, slopes[line.across]],
      [Number.isFinite(slant) ? -slant : 0, slopes[line.along]],
    ]);
    return holdAlong(slope, inPlane);
  });
  return [...onPlane, ...slopes];
}

/** A sample for each control point along a line. One on a C0 knot has two, as that may be a crease. */
function grevilleSamples(line: KnotLine): [controlPoint: number, sample: Sample][] {
  const knots = line.patch.net.knots[line.along];
  const degree = line.patch.net.degree[line.along];
  const points = Array.from(grevillePoints(knots, degree));
  return points.flatMap((t, k) => {
    const isCrease = k > 0 && k < points.length - 1 && knots[k + 1] === knots[k + degree];
    const sides = isCrease ? SIDES : (['right'] as const);
    return sides.map((side): [number, Sample] => [k, sampleOn(line, t, side)]);
  });
}

function checkMirror(mesh: Mesh, line: KnotLine, normal: Vector3, field: string): void {
  const code = 'INVALID_SYMMETRY';
  const heights = nodeRow(line, 0).map((node) => dot(normal, vectorAt(mesh.positions, 3 * node)));
  const offPlane = heights.reduce((most, height) => Math.max(most, Math.abs(height - heights[0])), 0);
  if (offPlane > OFF_PLANE * mesh.size) {
    throw new InputError(`${field}.normal`, 'the normal of a plane that holds the edge', normal, {
      code,
      remedy: `The edge leaves that plane by ${offPlane.toPrecision(3)}.`,
    });
  }
  for (const { sample } of linePoints(mesh, line)) {
    const [g1, g2] = sample.slopes.map((slope) => combine(slope, mesh.positions));
    const sine = Math.abs(dot(normal, normalize(cross(g1, g2))));
    if (!(sine > OFF_SQUARE)) continue;
    const degrees = ((180 / Math.PI) * Math.asin(Math.min(sine, 1))).toPrecision(3);
    const place = formatNumbers(combine(sample.value, mesh.positions), mesh.size);
    throw new InputError(`${field}.normal`, 'the normal of a plane that the surface meets squarely', normal, {
      code,
      remedy: `It is ${degrees}° off at ${place}, so its mirror image would make a crease. Model both halves.`,
    });
  }
}

/** Whether the second row is the first moved along the normal, with weights in one ratio. */
function leavesSquarely(mesh: Mesh, line: KnotLine, normal: Vector3): boolean {
  const { net, firstNode } = line.patch;
  const [edge, next] = [nodeRow(line, 0), nodeRow(line, 1)];
  const ratio = (k: number): number => net.weights[next[k] - firstNode] / net.weights[edge[k] - firstNode];
  return next.every((node, k) => {
    const step = combine(difference(node, edge[k]), mesh.positions);
    const sideways = norm(cross(step, normal));
    return sideways <= OFF_SQUARE * norm(step) + 1e-9 * mesh.size && Math.abs(ratio(k) / ratio(0) - 1) < 1e-6;
  });
}

/** Two unit vectors of the plane: the other two axes, if the normal is one. */
function planeAxes(normal: Vector3): Vector3[] {
  const seed = UNIT_VECTORS.reduce((best, axis) =>
    Math.abs(dot(axis, normal)) < Math.abs(dot(best, normal)) ? axis : best,
  );
  const first = normalize(subtract(seed, scale(normal, dot(seed, normal))));
  return [first, cross(normal, first)];
}
