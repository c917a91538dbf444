import { checkChoice } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { distance, norm, vectorAt } from '../../internal/vector3.js';
import { breakpoints, type Side } from '../../nurbs/basis.js';
import { gaussRule } from '../../nurbs/gauss.js';
import { type Edge, EDGES, type SurfaceParameters } from '../../nurbs/surface.js';
import type { Mesh, MeshPatch } from './mesh.js';
import { combine, type Sample, sampleAt } from './sample.js';

/** A line of a patch on which one parameter is fixed, seen from one side: an edge, or a C0 knot. */
export interface KnotLine {
  readonly patch: MeshPatch;
  /** The parameter that is fixed: 0 for u, 1 for v. */
  readonly across: number;
  /** The parameter that runs. */
  readonly along: number;
  readonly value: number;
  /** The side of `value` on which the surface lies. */
  readonly side: 'left' | 'right';
}

/** A quadrature point on a line. */
export interface LinePoint {
  readonly parameter: number;
  readonly sample: Sample;
  /** The undeformed length that the point stands for. */
  readonly length: number;
}

export function edgeLine(patch: MeshPatch, edge: Edge): KnotLine {
  const across = edge[0] === 'u' ? 0 : 1;
  const end = Number(edge[1]);
  return {
    patch,
    across,
    along: 1 - across,
    value: patch.net.domain[across][end],
    side: end ? 'left' : 'right',
  };
}

export function checkEdge(patch: MeshPatch, edge: unknown, field: string): KnotLine {
  return edgeLine(patch, checkChoice(edge, field, EDGES));
}

/** An edge that can carry something per length. */
export function checkLongEdge(mesh: Mesh, patch: MeshPatch, edge: unknown, field: string): KnotLine {
  const line = checkEdge(patch, edge, field);
  if (isPole(mesh, line)) {
    const remedy = 'This edge is collapsed to a point.';
    throw new InputError(field, 'an edge with a length', edge, { code: 'DEGENERATE_GEOMETRY', remedy });
  }
  return line;
}

export function parametersOn({ across, value }: KnotLine, t: number): SurfaceParameters {
  return across === 0 ? [value, t] : [t, value];
}

export function sampleOn(line: KnotLine, t: number, sideOfT: Side = 'right'): Sample {
  const { patch, across, side } = line;
  return sampleAt(patch, parametersOn(line, t), across === 0 ? [side, sideOfT] : [sideOfT, side]);
}

/** The nodes of one row beside an edge, in the edge's direction. Row 0 is the edge's own. */
export function nodeRow({ patch, across, along, side }: KnotLine, row: number): number[] {
  const { size } = patch.net;
  const fixed = side === 'right' ? row : size[across] - 1 - row;
  return Array.from(
    { length: size[along] },
    (_, k) => patch.firstNode + (across === 0 ? fixed * size[1] + k : k * size[1] + fixed),
  );
}

/** The ends of the elements along a line. */
export function elementEnds({ patch: { net }, along }: KnotLine): number[] {
  return breakpoints(net.knots[along], net.degree[along]).map(({ value }) => value);
}

/** The length of an edge's control polygon, which is at least that of the edge. */
export function polygonLength(mesh: Mesh, line: KnotLine): number {
  const points = nodeRow(line, 0).map((node) => vectorAt(mesh.positions, 3 * node));
  return points.slice(1).reduce((sum, point, k) => sum + distance(point, points[k]), 0);
}

/** Whether an edge is collapsed to a point, to the accuracy that CAD files keep. */
export function isPole(mesh: Mesh, line: KnotLine): boolean {
  const longest = Math.max(...EDGES.map((edge) => polygonLength(mesh, edgeLine(line.patch, edge))));
  return polygonLength(mesh, line) <= 1e-7 * longest;
}

/** Gauss points between each two neighbours of `ends`. */
export function linePoints(
  mesh: Mesh,
  line: KnotLine,
  ends: readonly number[] = elementEnds(line),
  count: number = line.patch.net.degree[line.along] + 1,
): LinePoint[] {
  const rule = gaussRule(count);
  return ends.slice(1).flatMap((end, segment) => {
    const half = (end - ends[segment]) / 2;
    return Array.from(rule.points, (point, k): LinePoint => {
      const parameter = end - half * (1 - point);
      const sample = sampleOn(line, parameter);
      const speed = norm(combine(sample.slopes[line.along], mesh.positions));
      return { parameter, sample, length: half * rule.weights[k] * speed };
    });
  });
}
