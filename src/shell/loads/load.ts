import type { Vector3 } from '../../internal/vector3.js';
import type { Edge, SurfaceParameters } from '../../nurbs/surface.js';

/** A value that varies over the undeformed surface, given its position and unit normal. */
export type SurfaceFunction<Value> = (position: Vector3, normal: Vector3) => Value;

/** What every load takes. */
export interface LoadOptions {
  /** Holds the load at its full value, while the load factor scales the others. By default false. */
  readonly constant?: boolean;
}

/** A load on one patch. */
export interface PatchLoadOptions extends LoadOptions {
  /** The index of the patch. By default 0. */
  readonly patch?: number;
}

/** A load over the area of some patches. */
export interface AreaLoadOptions extends LoadOptions {
  /** One index, several, or `'all'`. By default 0; for gravity, `'all'`. */
  readonly patch?: number | readonly number[] | 'all';
}

/** A force of fixed direction at any point. */
export interface PointLoad extends PatchLoadOptions {
  /** The kind of load. */
  readonly type: 'point';
  /** The parameters of the point. */
  readonly at: SurfaceParameters;
  /** `[x, y, z]`. */
  readonly force: readonly number[];
}

/** A force of fixed direction along an edge. */
export interface LineLoad extends PatchLoadOptions {
  /** The kind of load. */
  readonly type: 'line';
  /** The loaded edge. */
  readonly edge: Edge;
  /** `[x, y, z]` per undeformed length. */
  readonly force: readonly number[] | SurfaceFunction<readonly number[]>;
}

/** A force of fixed direction over patches. */
export interface SurfaceLoad extends AreaLoadOptions {
  /** The kind of load. */
  readonly type: 'surface';
  /** `[x, y, z]` per undeformed area. */
  readonly force: readonly number[] | SurfaceFunction<readonly number[]>;
}

/** A pressure on the midsurface that follows its deformed normal and area. */
export interface PressureLoad extends AreaLoadOptions {
  /** The kind of load. */
  readonly type: 'pressure';
  /** Positive along the normal r,u × r,v. */
  readonly pressure: number | SurfaceFunction<number>;
}

/** A bending moment about the deformed edge, valid through any rotation. */
export interface MomentLoad extends PatchLoadOptions {
  /** The kind of load. */
  readonly type: 'moment';
  /** The loaded edge. */
  readonly edge: Edge;
  /** Per undeformed length. A positive one curls the edge toward the normal r,u × r,v. */
  readonly moment: number;
}

/** Self-weight, from the density of the sections. */
export interface GravityLoad extends AreaLoadOptions {
  /** The kind of load. */
  readonly type: 'gravity';
  /** `[x, y, z]`, such as `[0, 0, -9.81]`. */
  readonly acceleration: readonly number[];
}

/** Anything that acts on a shell. */
export type Load = PointLoad | LineLoad | SurfaceLoad | PressureLoad | MomentLoad | GravityLoad;
