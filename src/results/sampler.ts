import { KlShellError } from '../internal/errors.js';
import type { SurfaceParameters } from '../nurbs/surface.js';
import {
  createMaterialGrid,
  type MaterialGrid,
  Reference,
  squaredTangent,
} from '../shell/assembly/material-grid.js';
import { tabulateBasis } from '../shell/mesh/gauss-axis.js';
import type { MeshPatch } from '../shell/mesh/mesh.js';
import type { Configuration } from '../shell/state.js';
import type { Structure } from '../shell/structure.js';
import { ForceReplay, WITHOUT_THICKNESS } from './force-replay.js';
import { MaterialPoint } from './material-point.js';
import type { Quantity } from './quantities.js';
import { axesOf, type Station } from './stations.js';

/** Below this area over the square of the longer side, as CAD files keep them, a surface has no metric. */
const LEAST_AREA = 1e-7;

/** Reads quantities at all pairs of some stations of a patch, and adds them up for each vertex. */
export class Sampler {
  readonly grid: MaterialGrid;
  /** Vertex (i, j) has the index i × rows + j. */
  readonly rows: number;
  readonly vertexCount: number;
  /** The vertices with a station that has no metric. What is read there is void. */
  readonly singular = new Set<number>();
  private readonly regular: Uint8Array;
  private replay?: ForceReplay;

  constructor(
    private readonly structure: Structure,
    readonly patch: MeshPatch,
    readonly u: readonly Station[],
    readonly v: readonly Station[],
  ) {
    const { knots, degree } = patch.net;
    const [tableU, tableV] = [u, v].map((stations, axis) => {
      const parameters = Float64Array.from(stations, ({ parameter }) => parameter);
      return tabulateBasis(knots[axis], degree[axis], parameters, (k) => stations[k].side);
    });
    this.grid = createMaterialGrid(structure.mesh, patch, tableU, tableV);
    this.rows = v[v.length - 1].vertex + 1;
    this.vertexCount = (u[u.length - 1].vertex + 1) * this.rows;
    this.regular = new Uint8Array(this.grid.count);
    for (let i = 0, point = 0; i < u.length; i++) {
      for (let j = 0; j < v.length; j++, point++) {
        if (u[i].onPole || v[j].onPole || !hasMetric(this.grid, point))
          this.singular.add(this.vertexAt(i, j));
        else this.regular[point] = 1;
      }
    }
  }

  vertexAt(i: number, j: number): number {
    return this.u[i].vertex * this.rows + this.v[j].vertex;
  }

  /** Calls `visit` at each regular station, with its vertex and its share in that. */
  visit(
    configuration: Configuration,
    needsForces: boolean,
    visit: (point: MaterialPoint, vertex: number, weight: number) => void,
  ): void {
    const { structure, grid, regular, u, v } = this;
    const forces = needsForces
      ? (this.replay ??= new ForceReplay(structure, grid, regular)).forcesAt(configuration)
      : undefined;
    const point = new MaterialPoint(grid, configuration, forces);
    const { cursor } = point;
    try {
      cursor.walk(configuration.displacements, () => {
        if (!regular[cursor.point]) return;
        point.update();
        visit(point, this.vertexAt(cursor.i, cursor.j), u[cursor.i].weight * v[cursor.j].weight);
      });
    } catch (cause) {
      if (!(cause instanceof KlShellError && cause.code === 'SELF_OVERLAP')) throw cause;
      const message = `On ${cursor.describe()} the thickness reaches a centre of curvature. ${WITHOUT_THICKNESS}`;
      throw new KlShellError(cause.code, message, { cause });
    }
  }

  /** For each quantity, its numbers vertex after vertex. */
  read(configuration: Configuration, quantities: readonly Quantity[]): Float64Array[] {
    const sums = quantities.map(({ size }) => new Float64Array(size * this.vertexCount));
    const values = new Float64Array(3);
    const needsForces = quantities.some((quantity) => quantity.needsForces);
    this.visit(configuration, needsForces, (point, vertex, weight) => {
      for (let q = 0; q < quantities.length; q++) {
        const { size } = quantities[q];
        quantities[q].write(point, values);
        for (let k = 0; k < size; k++) {
          if (!Number.isFinite(values[k])) throw noValue(point.cursor.describe());
          sums[q][size * vertex + k] += weight * values[k];
        }
      }
    });
    return sums;
  }
}

/** The sampler of one point, and whether it has to stand beside that point for want of a metric there. */
export function samplerAt(
  structure: Structure,
  patch: MeshPatch,
  at: SurfaceParameters,
): { sampler: Sampler; isLimit: boolean } {
  const axes = axesOf(structure.mesh, patch);
  const [u, v] = axes.map((axis, k) => axis.stationsAt(at[k]));
  const direct = new Sampler(structure, patch, u, v);
  if (direct.singular.size === 0) return { sampler: direct, isLimit: u.length > 2 || v.length > 2 };
  const [besideU, besideV] = axes.map((axis, k) => [axis.stationBeside(at[k])]);
  const sampler = new Sampler(structure, patch, besideU, besideV);
  if (sampler.singular.size > 0) throw noValue(`patch ${patch.index} at (u, v) = (${at.join(', ')})`);
  return { sampler, isLimit: true };
}

function hasMetric(grid: MaterialGrid, point: number): boolean {
  const { domain } = grid.patch.net;
  let longest = 0;
  let area = grid.reference[Reference.Length * point + Reference.Area];
  for (let axis = 0; axis < 2; axis++) {
    const length = domain[axis][1] - domain[axis][0];
    longest = Math.max(longest, squaredTangent(grid, point, axis) * length * length);
    area *= length;
  }
  return area > LEAST_AREA * longest;
}

function noValue(place: string): KlShellError {
  return new KlShellError('DEGENERATE_GEOMETRY', `The surface has no tangent plane on ${place}.`);
}
