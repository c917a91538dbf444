import { checkBoolean, checkInteger, checkList, checkObject, checkOptions } from '../../internal/checks.js';
import { describe, InputError, isList } from '../../internal/errors.js';
import { vectorAt } from '../../internal/vector3.js';
import { checkKnots } from '../../nurbs/knots.js';
import { checkDegree, checkPointCount } from '../../nurbs/limits.js';
import { copyPoints, copyWeights, makeNet, type Net, surfaceOf } from '../../nurbs/net.js';
import type { Surface } from '../../nurbs/surface.js';
import { CadFileError, type SkippedFace, skipOrThrow } from './errors.js';
import { parseJson } from './json.js';
import { netsOf } from './nets.js';
import { decodeText, type FileContent, isFileContent, refuseOtherFormat } from './text.js';

/** Options of {@link fromGeomdl}. */
export interface FromGeomdlOptions {
  /** Leaves out surfaces with trim curves and lists them in `skipped`. By default one is an error. */
  readonly skipUnsupported?: boolean;
}

/** What {@link fromGeomdl} read. */
export interface GeomdlModel {
  /** The surfaces, in the file's order. */
  readonly surfaces: Surface[];
  /** The surfaces that were left out; none without `skipUnsupported`. */
  readonly skipped: SkippedFace[];
}

type Fields = Readonly<Record<string, unknown>>;

/**
 * Reads the JSON that geomdl (NURBS-Python) writes with `exchange.export_json`.
 * @param data The file's text or bytes, or the parsed object.
 * @throws {@link CadFileError} for text that is not JSON (`MALFORMED_FILE`, `UNSUPPORTED_FORMAT`), curves or
 * volumes (`UNSUPPORTED_ENTITY`), or trim curves (`TRIMMED_SURFACE`).
 * @throws {@link InputError} naming the JSON field that is missing or invalid, or for a file over the limit.
 */
export function fromGeomdl(data: FileContent | object, options: FromGeomdlOptions = {}): GeomdlModel {
  checkOptions(options, 'options', ['skipUnsupported']);
  const skips = checkBoolean(options.skipUnsupported ?? false, 'options.skipUnsupported');
  const shape = fieldsOf(fieldsOf(isFileContent(data) ? parse(data) : data, 'data').shape, 'shape');
  if (shape.type !== 'surface') {
    throw new CadFileError(
      'UNSUPPORTED_ENTITY',
      `shape.type: expected 'surface', got ${describe(shape.type)}.`,
    );
  }
  const entries = checkList(shape.data, 'shape.data');
  if (entries.length === 0) throw new InputError('shape.data', 'at least one surface', entries);
  const model: GeomdlModel = { surfaces: [], skipped: [] };
  for (let i = 0; i < entries.length; i++) {
    const field = `shape.data[${i}]`;
    const entry = fieldsOf(entries[i], field);
    const trims = isList(entry.trims)
      ? entry.trims
      : (fieldsOf(entry.trims ?? {}, `${field}.trims`).data ?? []);
    if (checkList(trims, `${field}.trims.data`).length === 0)
      model.surfaces.push(surfaceOf(readNet(entry, field)));
    else {
      const message = `${field} has trim curves, and only whole surfaces can be analysed.`;
      skipOrThrow({ code: 'TRIMMED_SURFACE', message }, skips ? model.skipped : undefined);
    }
  }
  return model;
}

/**
 * The JSON text that geomdl's `exchange.import_json` reads.
 * @throws {@link InputError} for an invalid surface, or none.
 */
export function toGeomdl(surfaces: Surface | readonly Surface[]): string {
  const data = netsOf(surfaces).map(({ degree, knots, size, points, weights }) => ({
    type: 'spline',
    rational: true,
    dimension: 3,
    degree_u: degree[0],
    degree_v: degree[1],
    knotvector_u: Array.from(knots[0]),
    knotvector_v: Array.from(knots[1]),
    size_u: size[0],
    size_v: size[1],
    control_points: {
      points: Array.from(weights, (_, k) => vectorAt(points, 3 * k)),
      weights: Array.from(weights),
    },
  }));
  return `${JSON.stringify({ shape: { type: 'surface', count: data.length, data } })}\n`;
}

function parse(data: FileContent): unknown {
  const text = decodeText(data);
  refuseOtherFormat(text, 'a JSON file');
  return parseJson(text);
}

function fieldsOf(value: unknown, field: string): Fields {
  checkObject(value, field);
  return value as Fields;
}

/** geomdl lists Cartesian points with v running fastest, as a net does. */
function readNet(entry: Fields, field: string): Net {
  const [u, v] = ['u', 'v'].map((name) => {
    const degree = checkDegree(entry[`degree_${name}`], `${field}.degree_${name}`);
    const size = checkInteger(entry[`size_${name}`], `${field}.size_${name}`, degree + 1);
    const knots = checkKnots(entry[`knotvector_${name}`], `${field}.knotvector_${name}`, degree, size);
    return { degree, size, knots };
  });
  const count = u.size * v.size;
  const path = `${field}.control_points`;
  const control = fieldsOf(entry.control_points, path);
  const listed = checkList(control.points, `${path}.points`, count);
  checkPointCount(count, `${path}.points`);
  const isPlanar = Array.from(listed).every((point) => isList(point) && point.length === 2);
  const spatial = isPlanar ? Array.from(listed as number[][], ([x, y]) => [x, y, 0]) : listed;
  const points = new Float64Array(3 * count);
  const weights = new Float64Array(count).fill(1);
  copyPoints(spatial, `${path}.points`, count, points, 0);
  // A rational surface whose weights are missing or misspelt must not pass for a polynomial one.
  checkOptions(control, path, ['points', 'weights']);
  if (control.weights !== undefined || entry.rational === true) {
    copyWeights(control.weights, `${path}.weights`, count, weights, 0);
  }
  return makeNet([u.degree, v.degree], [u.knots, v.knots], points, weights);
}
