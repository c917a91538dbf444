import fc, { type Arbitrary } from 'fast-check';
import { checkBoolean, checkInteger, checkOptions, checkPositive } from '../internal/checks.js';
import { type Vector3, add, scale } from '../internal/vector3.js';
import { MAX_DEGREE } from '../nurbs/limits.js';
import { type Surface, type SurfaceParameters, createSurface, surfaceDomain } from '../nurbs/surface.js';
import { arbitraryRigidMotion, rotate } from './arbitrary-motion.js';
import { type IntegerRange, checkRange, decimal } from './numbers.js';

/** The options of {@link arbitraryKnots}. */
export interface KnotOptions {
  /** The default is 2 to 4. */
  readonly degree?: IntegerRange;
  /** The number of spans in the domain. The default is 1 to 3. */
  readonly elements?: IntegerRange;
  /** The least continuity at an inner knot, if the degree allows it. The default is 1, which a shell needs. */
  readonly continuity?: number;
  /** Whether the end knots are repeated. By default some vectors are clamped and some not. */
  readonly clamped?: boolean;
}

/** The options of {@link arbitrarySurface}. Those of the knots hold for both directions. */
export interface SurfaceOptions extends KnotOptions {
  /** Whether the weights may differ from 1. The default is true. */
  readonly rational?: boolean;
}

/** The options of {@link arbitraryDeformedSurface}. */
export interface DeformedSurfaceOptions extends SurfaceOptions {
  /** The largest component of a control point's displacement. The points are 1 apart or more. The default is 0.01. */
  readonly amplitude?: number;
}

/** A knot vector with its degree. */
export interface KnotVector {
  /** The degree p. */
  readonly degree: number;
  /** The knots. The domain runs from `knots[p]` to `knots.at(-1 - p)`. */
  readonly knots: number[];
}

/** A place on a surface. */
export interface SurfaceSample {
  /** A regular surface. */
  readonly surface: Surface;
  /** Parameters in its domain, often on a knot or an edge. */
  readonly at: SurfaceParameters;
}

/** A place on a surface, before and after a deformation. */
export interface DeformedSurfaceSample extends SurfaceSample {
  /** The surface with its control points moved, and the same knots and weights. */
  readonly deformed: Surface;
}

const KNOT_KEYS = ['degree', 'elements', 'continuity', 'clamped'];
const MOST_ELEMENTS = 100;

/** Integer knots, from which both the knot vector and the control net are made. */
interface Lattice extends KnotVector {
  readonly ticks: number[];
}

function arbitraryLattice(options: KnotOptions): Arbitrary<Lattice> {
  const degrees = checkRange(options.degree ?? [2, 4], 'options.degree', 1, MAX_DEGREE);
  const elements = checkRange(options.elements ?? [1, 3], 'options.elements', 1, MOST_ELEMENTS);
  const continuity = checkInteger(options.continuity ?? 1, 'options.continuity', 0);
  const span = fc.record({ length: fc.integer({ min: 1, max: 3 }), repeats: fc.nat(degrees.max - 1) });
  return fc
    .record({
      degree: fc.integer(degrees),
      spans: fc.array(span, { minLength: elements.min, maxLength: elements.max, size: 'max' }),
      open:
        options.clamped === undefined
          ? fc.boolean()
          : fc.constant(!checkBoolean(options.clamped, 'options.clamped')),
      start: fc.integer({ min: -5, max: 5 }),
      divisor: fc.constantFrom(1, 10, 4, 0.5),
    })
    .map(({ degree, spans, open, start, divisor }) => {
      const ticks = Array.from({ length: degree + 1 }, (_, i) => (open ? i - degree : 0));
      let end = 0;
      for (const [index, { length, repeats }] of spans.entries()) {
        end += length;
        const multiplicity =
          index === spans.length - 1 ? 1 : 1 + (repeats % Math.max(1, degree - continuity));
        ticks.push(...Array<number>(multiplicity).fill(end));
      }
      for (let i = 1; i <= degree; i++) ticks.push(open ? end + i : end);
      return { degree, ticks, knots: ticks.map((tick) => (start + tick) / divisor) };
    });
}

/**
 * A knot vector on any range, with unequal spans and repeated knots. It shrinks to one clamped span on [0, 1].
 *
 * @throws `InputError` for an unknown option or an empty range.
 */
export function arbitraryKnots(options: KnotOptions = {}): Arbitrary<KnotVector> {
  checkOptions(options, 'options', KNOT_KEYS);
  return arbitraryLattice(options).map(({ degree, knots }) => ({ degree, knots }));
}

/** Values for the control points, used in turn and again, so that their number need not be known. */
function arbitraryCycle<Value>(value: Arbitrary<Value>, none: Value): Arbitrary<Value[]> {
  return fc
    .array(value, { maxLength: 37, size: 'max' })
    .map((values) => (values.length > 0 ? values : [none]));
}

/** The Greville abscissae times the degree: integers, at least 1 apart. */
function abscissae({ degree, ticks }: Lattice): number[] {
  return ticks
    .slice(degree + 1)
    .map((_, i) => ticks.slice(i + 1, i + 1 + degree).reduce((sum, tick) => sum + tick));
}

/**
 * A regular surface anywhere in space: a wavy height field over a skew net, with weights from 0.8 to 1.2. It
 * shrinks to a flat Bézier patch with integer control points.
 *
 * @throws `InputError` for an unknown option or an empty range.
 */
export function arbitrarySurface(options: SurfaceOptions = {}): Arbitrary<Surface> {
  checkOptions(options, 'options', [...KNOT_KEYS, 'rational']);
  const spread = checkBoolean(options.rational ?? true, 'options.rational') ? 20 : 0;
  const lattice = arbitraryLattice(options);
  const weight = fc.integer({ min: 0 - spread, max: spread }).map((percent) => (100 + percent) / 100);
  const heights = arbitraryCycle(decimal(-1, 1), 0);
  return fc
    .tuple(lattice, lattice, arbitraryRigidMotion(), decimal(-0.5, 0.5), arbitraryCycle(weight, 1), heights)
    .map(([u, v, motion, skew, weights, lifts]) => {
      const [xs, ys] = [abscissae(u), abscissae(v)];
      const pick = (values: number[], i: number, j: number): number =>
        values[(i * ys.length + j) % values.length];
      return createSurface({
        degree: [u.degree, v.degree],
        knots: [u.knots, v.knots],
        points: xs.map((x, i) =>
          ys.map((y, j) => add(rotate(motion, [x + skew * y, y, pick(lifts, i, j)]), motion.translation)),
        ),
        weights: xs.map((_, i) => ys.map((_, j) => pick(weights, i, j))),
      });
    });
}

/** A span, counted round, and a part of its length. */
type Place = readonly [span: number, fraction: number];

function arbitraryPlaces(): Arbitrary<Place[]> {
  const fraction = fc.oneof(
    { arbitrary: decimal(0, 1), weight: 4 },
    { arbitrary: fc.constantFrom(0, 1), weight: 1 },
  );
  const place = fc.tuple(fc.nat(1000), fraction);
  return fc.tuple(place, place);
}

function parametersAt(surface: Surface, places: Place[]): SurfaceParameters {
  const [u, v] = surfaceDomain(surface).map(([from, to], axis) => {
    const breaks = [...new Set(surface.knots[axis])].filter((knot) => knot >= from && knot <= to);
    const [count, fraction] = places[axis];
    const span = count % (breaks.length - 1);
    return fraction === 1 ? breaks[span + 1] : breaks[span] + fraction * (breaks[span + 1] - breaks[span]);
  });
  return [u, v];
}

/**
 * Parameters on a given surface, often on a knot or an edge. They shrink to the first corner.
 *
 * @throws `InputError` for an invalid surface.
 */
export function arbitraryParameters(surface: Surface): Arbitrary<SurfaceParameters> {
  surfaceDomain(surface);
  return arbitraryPlaces().map((places) => parametersAt(surface, places));
}

/**
 * A regular surface and a place on it. The two shrink together, as they would not through `chain`.
 *
 * @throws `InputError` for an unknown option or an empty range.
 */
export function arbitrarySurfacePoint(options: SurfaceOptions = {}): Arbitrary<SurfaceSample> {
  return fc
    .tuple(arbitrarySurface(options), arbitraryPlaces())
    .map(([surface, places]) => ({ surface, at: parametersAt(surface, places) }));
}

/**
 * A place on a regular surface whose control points then move a little. The motion shrinks to none.
 *
 * @throws `InputError` for an unknown option, an empty range or an amplitude that is not positive.
 */
export function arbitraryDeformedSurface(
  options: DeformedSurfaceOptions = {},
): Arbitrary<DeformedSurfaceSample> {
  checkOptions(options, 'options', [...KNOT_KEYS, 'rational', 'amplitude']);
  const { amplitude = 0.01, ...surfaceOptions } = options;
  checkPositive(amplitude, 'options.amplitude');
  const part = decimal(-1, 1);
  const moves = arbitraryCycle<Vector3>(fc.tuple(part, part, part), [0, 0, 0]);
  return fc.tuple(arbitrarySurfacePoint(surfaceOptions), moves).map(([{ surface, at }, cycle]) => {
    const points = surface.points.map((row, i) =>
      row.map((point, j) => add(point, scale(cycle[(i * row.length + j) % cycle.length], amplitude))),
    );
    return { surface, at, deformed: createSurface({ ...surface, points }) };
  });
}
