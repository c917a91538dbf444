import { InputError } from '../internal/errors.js';
import { norm } from './arrays.js';
import type { CriticalPoint, PathPoint } from './path-point.js';
import { weightedProduct } from './path-vector.js';
import type { DirectedPoint, InnerProduct } from './path-vector.js';
import type { Problem } from './problem.js';

/** A converged point, with what its tangent tells. */
export interface Station<State> extends DirectedPoint {
  readonly state: State;
  readonly negativePivots: number;
  readonly forceScale: number;
}

/** How far the path has ranged. These are its only scales, so that nothing depends on units. */
export interface Extent {
  /** The length of the path's reach in displacements, from its start. */
  readonly displacement: number;
  readonly loadFactor: number;
  readonly force: number;
  /** The displacement that counts as much as a unit of load factor. */
  readonly loadWeight: number;
}

/** All that a path remembers at a station. The steps that follow depend on nothing else. */
export interface Cursor<State> {
  readonly station: Station<State>;
  readonly previous?: DirectedPoint;
  /** The displacements at load factor 0. */
  readonly origin: Float64Array;
  readonly extent: Extent;
  /** The arc length of the next step, or 0 if it is yet to be found. */
  readonly length: number;
  readonly step: number;
  /** How many of the strategy's values have been visited. */
  readonly visited: number;
  /** The iterations that the point reports. */
  readonly iterations: number;
  /** Whether the point reports a snap. */
  readonly snapped: boolean;
}

/** Where a yielded point lies, so that a path can go on from it. */
export interface Place<State> {
  readonly problem: Problem<State>;
  readonly strategyName: string;
  readonly cursor: Cursor<State>;
  /** Present for a point that was inserted in a step, and from which the path itself did not go on. */
  readonly within?: { readonly start: Cursor<State>; readonly end: Cursor<State>; readonly fraction: number };
}

const places = /* @__PURE__ */ new WeakMap<object, unknown>();

export function createPoint<State>(place: Place<State>, critical?: CriticalPoint): PathPoint<State> {
  const { station, step, iterations, snapped } = place.cursor;
  const { loadFactor, displacements, state, negativePivots } = station;
  const point = {
    loadFactor,
    displacements: displacements.slice(),
    state,
    step,
    iterations,
    negativePivots,
    ...(critical && { critical }),
    ...(snapped && { snapped }),
  };
  places.set(point, place);
  return point;
}

export function placeOf<State>(point: PathPoint<State>, field: string): Place<State> {
  const place = places.get(point);
  if (!place) {
    throw new InputError(
      field,
      'a point from tracePath or restoreCheckpoint itself, not its state or a copy',
      point,
    );
  }
  return place as Place<State>;
}

/**
 * Widens the extent to hold a station. The paper scales displacements by the linear solution once and for
 * all; here both axes are scaled by their range so far, which also suits a shell that stiffens a hundredfold.
 */
export function widen({ extent, origin }: Cursor<unknown>, station: Station<unknown>): Extent {
  const reach = norm(station.displacements.map((entry, i) => entry - origin[i]));
  const displacement = Math.max(extent.displacement, reach);
  const loadFactor = Math.max(extent.loadFactor, Math.abs(station.loadFactor));
  return {
    displacement,
    loadFactor,
    force: Math.max(extent.force, station.forceScale),
    loadWeight: displacement > 0 && loadFactor > 0 ? displacement / loadFactor : extent.loadWeight,
  };
}

export function productOf(extent: Extent): InnerProduct {
  return weightedProduct(extent.loadWeight);
}

/** The diagonal of the extent, as an arc length. */
export function spanOf(extent: Extent): number {
  return Math.hypot(extent.displacement, extent.loadWeight * extent.loadFactor);
}
