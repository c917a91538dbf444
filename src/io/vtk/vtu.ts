import {
  checkFinite,
  checkFunction,
  checkNumbers,
  checkObject,
  checkOptions,
} from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { type FieldName, FIELDS } from '../../results/fields.js';
import {
  type Precision,
  probe,
  type Probe,
  type ShellState,
  type TessellationOptions,
} from '../../results/index.js';
import { checkPrecision, concatenate } from '../../results/sample-fields.js';
import { availableFields, quadrilateralsOf, type Sheet, tessellate } from '../../results/tessellate.js';
import { escapeXml } from '../xml.js';
import { byteOrder, dataArray } from './data-array.js';

/** The options of {@link toVtu}. By default `scale` is 0: the points are the undeformed ones. */
export interface VtuOptions extends TessellationOptions {
  /** By default all that the sections can give. */
  readonly fields?: readonly FieldName[];
  /** Further point arrays by name, each from the probe at a vertex. */
  readonly arrays?: Readonly<Record<string, (point: Probe) => number | ArrayLike<number>>>;
  /** That of the arrays, by default `'single'`. Points are always in double precision. */
  readonly precision?: Precision;
}

export const VTU_OPTIONS = ['fields', 'arrays', 'subdivisions', 'scale', 'precision'];

const VTK_QUAD = 9;
/** In base 64 these many bytes come near the longest string that JavaScript allows. */
const MAX_BYTES = 350_000_000;

/**
 * A state as a VTK unstructured grid, for ParaView. Warp it by the point array `displacement` to see the deformed
 * shell. The cell array `patch` and the field array `loadFactor` come with it.
 *
 * @throws What `sampleFields` throws; `InputError` for an array with a field's name or a value that is not finite,
 * or with the code `LIMIT_EXCEEDED` for more than 350 MB of numbers.
 */
export function toVtu(state: ShellState, options: VtuOptions = {}): string {
  checkOptions(options, 'options', VTU_OPTIONS);
  const { arrays = {}, subdivisions, scale = 0 } = options;
  const precision = checkPrecision(options.precision);
  checkObject(arrays, 'options.arrays');
  const sheets = tessellate(state, options.fields ?? availableFields(state), subdivisions, scale);
  const names = [...sheets[0].fields.keys()];
  const columns = [
    ...names.map((name) => ({
      name,
      components: FIELDS[name].components,
      parts: sheets.map(({ fields }) => fields.get(name) as Float64Array),
    })),
    ...userArrays(state, sheets, arrays, names),
  ];
  const points = concatenate(
    sheets.map(({ positions }) => positions),
    'double',
    'the points',
  );
  const count = points.length / 3;
  const width = columns.reduce((sum, { components }) => sum + components.length, 0);
  const bytes = count * (width * (precision === 'single' ? 4 : 8) + 49);
  if (bytes > MAX_BYTES) {
    const remedy = 'Ask for fewer fields or subdivisions.';
    throw new InputError('options', `a file of at most ${MAX_BYTES} bytes`, bytes, {
      code: 'LIMIT_EXCEEDED',
      remedy,
    });
  }

  const corners = quadrilateralsOf(sheets);
  const patchOfVertex = sheets.flatMap(({ u, v }, patch) =>
    new Array<number>(u.length * v.length).fill(patch),
  );
  const patches = new Uint32Array(corners.length / 4).map((_, cell) => patchOfVertex[corners[4 * cell]]);
  const active = [
    names.includes('displacement') ? ' Vectors="displacement"' : '',
    names.includes('curviness') ? ' Scalars="curviness"' : '',
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<VTKFile type="UnstructuredGrid" version="1.0" byte_order="${byteOrder()}" header_type="UInt32">`,
    '<UnstructuredGrid>',
    '<FieldData>',
    dataArray(Float64Array.of(state.loadFactor), 'Name="loadFactor" NumberOfTuples="1"'),
    '</FieldData>',
    `<Piece NumberOfPoints="${count}" NumberOfCells="${patches.length}">`,
    `<PointData${active.join('')}>`,
    ...columns.map(({ name, components, parts }) =>
      dataArray(concatenate(parts, precision, name), attributesOf(name, components)),
    ),
    '</PointData>',
    '<CellData>',
    dataArray(patches, 'Name="patch"'),
    '</CellData>',
    '<Points>',
    dataArray(points, 'Name="points" NumberOfComponents="3"'),
    '</Points>',
    '<Cells>',
    dataArray(corners, 'Name="connectivity"'),
    dataArray(
      patches.map((_, cell) => 4 * (cell + 1)),
      'Name="offsets"',
    ),
    dataArray(new Uint8Array(patches.length).fill(VTK_QUAD), 'Name="types"'),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>',
    '',
  ].join('\n');
}

function attributesOf(name: string, components: readonly string[]): string {
  const labels = components.map((label, k) => (label ? ` ComponentName${k}="${label}"` : ''));
  return `Name="${escapeXml(name, 'options.arrays')}" NumberOfComponents="${components.length}"${labels.join('')}`;
}

interface Column {
  readonly name: string;
  readonly components: readonly string[];
  readonly parts: readonly ArrayLike<number>[];
}

function userArrays(
  state: ShellState,
  sheets: readonly Sheet[],
  arrays: NonNullable<VtuOptions['arrays']>,
  taken: readonly string[],
): Column[] {
  const columns = Object.entries(arrays).map(([name, read]) => {
    const field = `options.arrays['${name}']`;
    checkFunction(read, field);
    if (taken.includes(name)) throw new InputError('options.arrays', 'names that no field has', name);
    return { name, read, field, values: [] as number[], size: undefined as number | undefined };
  });
  if (columns.length === 0) return [];
  sheets.forEach((sheet, patch) => {
    for (const u of sheet.u) {
      for (const v of sheet.v) {
        const point = probe(state, [u, v], patch);
        for (const column of columns) {
          const value = column.read(point);
          const tuple =
            typeof value === 'object'
              ? checkNumbers(value, column.field, column.size ?? (value?.length || 1))
              : checkNumbers([checkFinite(value, column.field)], column.field, column.size);
          column.size = tuple.length;
          column.values.push(...Array.from(tuple));
        }
      }
    }
  });
  return columns.map(({ name, values, size }) => ({
    name,
    components: new Array(size).fill(''),
    parts: [values],
  }));
}
