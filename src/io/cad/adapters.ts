import { checkFunction, checkList, checkNumbers, checkObject, checkPositive } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { scale } from '../../internal/vector3.js';
import { checkPointCount } from '../../nurbs/limits.js';
import { checkNet, surfaceOf } from '../../nurbs/net.js';
import { clampSurface } from '../../nurbs/refine.js';
import type { Surface } from '../../nurbs/surface.js';

/** The `NurbsSurfaceData` of verb-nurbs. */
export interface VerbSurfaceData {
  /** The degree in u. */
  degreeU: number;
  /** The degree in v. */
  degreeV: number;
  /** The knots in u. */
  knotsU: number[];
  /** The knots in v. */
  knotsV: number[];
  /** `[w x, w y, w z, w]`, indexed `[u][v]`. */
  controlPoints: number[][][];
}

/** Any surface of verb-nurbs. */
export interface VerbSurface {
  /** Its data. */
  asNurbs(): VerbSurfaceData;
}

/** A `NURBSSurface` of three.js. Its published types declare only `getPoint`, so the data are optional here. */
export interface ThreeSurface {
  /** The degree in u. */
  readonly degree1?: number;
  /** The degree in v. */
  readonly degree2?: number;
  /** The knots in u. */
  readonly knots1?: ArrayLike<number>;
  /** The knots in v. */
  readonly knots2?: ArrayLike<number>;
  /** Cartesian points with their weights, indexed `[u][v]`. */
  readonly controlPoints?: ArrayLike<ArrayLike<ThreePoint>>;
  /** Not used. */
  readonly getPoint?: unknown;
}

/** A control point of three.js: a `Vector4`, or a `Vector3` with the weight 1. */
export type ThreePoint = Readonly<Record<'x' | 'y' | 'z', number> & Partial<Record<'w', number>>>;

/**
 * The surface of a verb-nurbs surface or of its data, with the same parameters.
 * @throws {@link InputError} if it is neither, or is not a valid surface.
 */
export function fromVerb(source: VerbSurface | VerbSurfaceData): Surface {
  checkObject(source, 'source');
  if ('asNurbs' in source) checkFunction(source.asNurbs, 'source.asNurbs');
  const data = 'asNurbs' in source ? source.asNurbs() : source;
  checkObject(data, 'source.asNurbs()');
  const grid = mapGrid(data.controlPoints, 'source.controlPoints', divideByWeight);
  return surfaceOfGrid([data.degreeU, data.degreeV], [data.knotsU, data.knotsV], grid);
}

/**
 * The data for `new verb.geom.NurbsSurface(data)`, with the same parameters. verb takes only clamped knots,
 * so others are clamped.
 * @throws {@link InputError} for an invalid surface.
 */
export function toVerb(surface: Surface): VerbSurfaceData {
  const { degree, knots, points, weights } = clampSurface(surface);
  return {
    degreeU: degree[0],
    degreeV: degree[1],
    knotsU: [...knots[0]],
    knotsV: [...knots[1]],
    controlPoints: points.map((row, i) => row.map((point, j) => multiplyByWeight(point, weights[i][j]))),
  };
}

/**
 * The surface of a three.js `NURBSSurface`, with the same knots. Note that `getPoint` takes fractions of the
 * knot range, which are the parameters when the knots run from 0 to 1.
 * @throws {@link InputError} if it is not a valid surface.
 */
export function fromThree(source: ThreeSurface): Surface {
  checkObject(source, 'source');
  const grid = mapGrid(source.controlPoints, 'source.controlPoints', (point, field) => {
    checkObject(point, field);
    const { x, y, z, w = 1 } = point as ThreePoint;
    return [x, y, z, w];
  });
  return surfaceOfGrid([source.degree1, source.degree2], [source.knots1, source.knots2], grid);
}

/**
 * A three.js `NURBSSurface`. Its knots are clamped, so that `getPoint` covers the domain and no more.
 * @param NURBSSurface The class from `three/addons/curves/NURBSSurface.js`.
 * @throws {@link InputError} for an invalid surface, or if the class is missing.
 */
export function toThree<Result>(
  surface: Surface,
  NURBSSurface: new (p: number, q: number, knotsU: number[], knotsV: number[], points: never) => Result,
): Result {
  const { degree, knots, points, weights } = clampSurface(surface);
  checkFunction(NURBSSurface, 'NURBSSurface');
  // The constructor asks for Vector4s, but only copies x, y, z and w.
  const grid = points.map((row, i) => row.map(([x, y, z], j) => ({ x, y, z, w: weights[i][j] })));
  return new NURBSSurface(degree[0], degree[1], [...knots[0]], [...knots[1]], grid as never);
}

export function multiplyByWeight(point: ArrayLike<number>, weight: number): number[] {
  return [...scale(point, weight), weight];
}

/** `[x, y, z, w]` from `[w x, w y, w z, w]`. */
export function divideByWeight(value: unknown, field: string): number[] {
  const point = checkNumbers(value, field, 4);
  const weight = checkPositive(point[3], `${field}[3]`);
  return [point[0] / weight, point[1] / weight, point[2] / weight, weight];
}

/** A surface from unchecked degrees and knots, and a grid of Cartesian `[x, y, z, w]`. */
export function surfaceOfGrid(degree: unknown[], knots: unknown[], grid: number[][][]): Surface {
  const points = grid.map((row) => row.map((point) => point.slice(0, 3)));
  const weights = grid.map((row) => row.map((point) => point[3]));
  return surfaceOf(
    checkNet({ degree: degree as number[], knots: knots as number[][], points, weights }, 'source'),
  );
}

function mapGrid(
  value: unknown,
  field: string,
  read: (point: unknown, field: string) => number[],
): number[][][] {
  const rows = checkList(value, field);
  if (rows.length === 0) throw new InputError(field, 'rows of control points', value);
  const count = checkList(rows[0], `${field}[0]`).length;
  checkPointCount(rows.length * count, field);
  return Array.from(rows, (row, i) =>
    Array.from(checkList(row, `${field}[${i}]`, count), (point, j) => read(point, `${field}[${i}][${j}]`)),
  );
}
