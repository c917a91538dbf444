import type { Edge, SurfaceParameters } from '../../nurbs/surface.js';
import type { SpatialDirection } from '../directions.js';

/** Where a support holds: along `edge`, or `at` one point. */
export type SupportPlace = EdgePlace | PointPlace;

/** An edge that a support holds. */
export interface EdgePlace {
  /** The index of the patch. By default 0. */
  readonly patch?: number;
  /** The edge that is held. */
  readonly edge: Edge;
  /** How many rows of control points beside the edge are held. By default 1, which leaves it free to turn. */
  readonly rows?: number;
  /** Not with an edge. */
  readonly at?: undefined;
}

/** A point that a support holds. */
export interface PointPlace {
  /** The index of the patch. By default 0. */
  readonly patch?: number;
  /** The parameters of the point that is held. */
  readonly at: SurfaceParameters;
  /** Not with a point. */
  readonly edge?: undefined;
  /** Not with a point. */
  readonly rows?: undefined;
}

/** Holds an edge or a point still. */
export type FixedSupport = SupportPlace & {
  /** The kind of support. */
  readonly type: 'fixed';
  /** The directions that are held. By default all three. */
  readonly axes?: readonly SpatialDirection[];
};

/** Moves an edge or a point by a displacement times the load factor. */
export type PrescribedSupport = SupportPlace & {
  /** The kind of support. */
  readonly type: 'prescribed';
  /** The displacement `[x, y, z]` at load factor 1. */
  readonly displacement: readonly number[];
  /** The directions in which it is imposed; the others stay free. By default all three. */
  readonly axes?: readonly SpatialDirection[];
};

/** Mirrors the shell in the plane that holds an edge. The surface must meet that plane at a right angle. */
export interface SymmetrySupport {
  /** The kind of support. */
  readonly type: 'symmetry';
  /** The index of the patch. By default 0. */
  readonly patch?: number;
  /** The edge on the mirror plane. */
  readonly edge: Edge;
  /** The normal of the mirror plane. */
  readonly normal: SpatialDirection;
}

/** Holds the position and the slope of an edge. The surface beside it may stretch and shear. */
export interface ClampedSupport {
  /** The kind of support. */
  readonly type: 'clamped';
  /** The index of the patch. By default 0. */
  readonly patch?: number;
  /** The clamped edge. */
  readonly edge: Edge;
}

/** The displacement of one point, weighted by axis. Give either `at` or `controlPoint`. */
export interface ConstraintTerm {
  /** The index of the patch. By default 0. */
  readonly patch?: number;
  /** The parameters of a point of the surface. */
  readonly at?: SurfaceParameters;
  /** The indices of a control point. With unclamped knots, they are those of `clampSurface(surface)`. */
  readonly controlPoint?: readonly [i: number, j: number];
  /** The weights `[x, y, z]` of the displacement's components. */
  readonly coefficients: readonly number[];
}

/** A general linear constraint: the terms add up to `value` times the load factor. */
export interface LinearSupport {
  /** The kind of support. */
  readonly type: 'linear';
  /** The weighted displacements. */
  readonly terms: readonly ConstraintTerm[];
  /** By default 0. */
  readonly value?: number;
}

/** Springs to the ground: `at` a point, along an `edge`, or with neither under the whole patch. */
export interface ElasticSupport {
  /** The kind of support. */
  readonly type: 'elastic';
  /** The index of the patch. By default 0. */
  readonly patch?: number;
  /** The edge that rests on springs. */
  readonly edge?: Edge;
  /** The point that rests on a spring. */
  readonly at?: SurfaceParameters;
  /** Force per displacement, and per undeformed length or area: one number, or `[x, y, z]`. */
  readonly stiffness?: number | readonly number[];
  /** On an edge, moment per radian and per undeformed length, against turning about the edge. */
  readonly rotationalStiffness?: number;
}

/** Anything that holds a shell. */
export type Support =
  FixedSupport | PrescribedSupport | SymmetrySupport | ClampedSupport | LinearSupport | ElasticSupport;
