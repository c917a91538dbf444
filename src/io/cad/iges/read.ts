import { checkBoolean, checkChoice, checkOptions } from '../../../internal/checks.js';
import { surfaceOf } from '../../../nurbs/net.js';
import type { Surface } from '../../../nurbs/surface.js';
import { CadFileError, type SkippedFace, skipOrThrow } from '../errors.js';
import { decodeText, type FileContent } from '../text.js';
import { forEachFace } from './assembly.js';
import { readFace } from './face.js';
import { IgesFile } from './file.js';
import { scaling } from './placement.js';
import { type LengthUnit, UNIT_NAMES, UNITS } from './units.js';

/** Options of {@link fromIges}. */
export interface FromIgesOptions {
  /** The unit to convert lengths to. By default they stay in the file's. */
  readonly units?: LengthUnit;
  /** Leaves out trimmed faces and those of other kinds, and lists them in `skipped`. By default one is an error. */
  readonly skipUnsupported?: boolean;
  /** Reads a face that is trimmed to a rectangle of parameters as exactly that part of its surface. */
  readonly crop?: boolean;
}

/** What {@link fromIges} read. */
export interface IgesModel {
  /** The surfaces where the file places them, in its order and with its parameters. */
  readonly surfaces: Surface[];
  /** The unit of their coordinates. */
  readonly units: LengthUnit;
  /** The faces that were left out; none without `skipUnsupported`. */
  readonly skipped: SkippedFace[];
}

/**
 * Reads the untrimmed NURBS surfaces of an IGES file. Curves, points and annotations are passed over; a face
 * never is.
 * @throws `CadFileError` with the line, for a damaged file (`MALFORMED_FILE`), another format
 * (`UNSUPPORTED_FORMAT`), a trimmed face (`TRIMMED_SURFACE`), a face of another kind or no face at all
 * (`UNSUPPORTED_ENTITY`), or instances that multiply without measure (`LIMIT_EXCEEDED`).
 * @throws {@link InputError} for a bad option, or a file over `MAX_CAD_FILE_SIZE` (`LIMIT_EXCEEDED`).
 */
export function fromIges(data: FileContent, options: FromIgesOptions = {}): IgesModel {
  checkOptions(options, 'options', ['units', 'skipUnsupported', 'crop']);
  const skips = checkBoolean(options.skipUnsupported ?? false, 'options.skipUnsupported');
  const crops = checkBoolean(options.crop ?? false, 'options.crop');
  if (options.units !== undefined) checkChoice(options.units, 'options.units', UNIT_NAMES);
  const file = new IgesFile(decodeText(data));
  const { units = file.global.units } = options;
  const world = scaling(UNITS[file.global.units].length / UNITS[units].length / file.global.scale);
  const model: IgesModel = { surfaces: [], units, skipped: [] };
  forEachFace(file, world, (face, placement) => {
    const result = placement
      ? readFace(file, face, placement, crops)
      : file.report(face, 'UNSUPPORTED_ENTITY', 'it is in a subfigure that no instance (type 408) places');
    if ('code' in result) skipOrThrow(result, skips ? model.skipped : undefined);
    else model.surfaces.push(surfaceOf(result));
  });
  if (model.surfaces.length + model.skipped.length === 0) {
    const types = [...new Set(file.entities.map(({ type }) => type))].slice(0, 12);
    const found = types.length > 0 ? `only entities of type ${types.join(', ')}` : 'nor any other entity';
    throw new CadFileError('UNSUPPORTED_ENTITY', `The IGES file holds no surface, ${found}.`);
  }
  return model;
}
