import { describe } from '../../../internal/errors.js';
import { type Delimiters, Fields } from './fields.js';
import { lineText, malformed, type Section } from './sections.js';
import { type LengthUnit, UNIT_NAMES, UNITS } from './units.js';

/** What the reader needs of the global section. */
export interface Global {
  readonly delimiters: Delimiters;
  /** Lengths in the file over lengths in the world. */
  readonly scale: number;
  readonly units: LengthUnit;
  /** The smallest distance that the writer meant to tell apart. */
  readonly resolution: number;
}

/** The flag that leaves the unit to its name. */
const NAMED_UNIT = 3;

export function readGlobal(section: Section): Global {
  const lines = section.lines.map((_, index) => lineText(section, index));
  const delimiters = readDelimiters(lines[0], section.lines[0]);
  const fields = new Fields(lines, delimiters, (index, fault) =>
    malformed(section.lines[index], `in the global section, ${fault}`),
  );
  // Parameters 1 to 12 are the delimiters, names, and the precision of the writer's numbers.
  for (let i = 0; i < 12; i++) fields.string();
  // Some writers put 0 for a scale that they do not use.
  const scale = fields.real('the model space scale') || 1;
  if (scale < 0) throw fields.error(`expected a positive model space scale, got ${scale}`);
  const units = readUnits(fields);
  for (let i = 0; i < 3; i++) fields.string();
  return { delimiters, scale, units, resolution: fields.real('the resolution') };
}

function readDelimiters(line: string, number: number): Delimiters {
  const [, parameter = ',', separator, record = ';'] = /^ *(?:1H(.))? *(.) *(?:1H(.))?/i.exec(line) ?? [];
  const isEmptySection = separator === ';' && parameter === ',';
  if (
    (separator !== parameter && !isEmptySection) ||
    parameter === record ||
    /[ \d+\-.DEH]/.test(parameter + record)
  ) {
    throw malformed(number, `expected two delimiters, such as '1H,,1H;,', got ${describe(line.slice(0, 8))}`);
  }
  return { parameter, record };
}

function readUnits(fields: Fields): LengthUnit {
  const flag = fields.integer('the unit flag', 0, 11);
  const name = fields.string().trim();
  if (flag !== 0 && flag !== NAMED_UNIT)
    return UNIT_NAMES.find((unit) => UNITS[unit].flag === flag) as LengthUnit;
  // The standard's default is the inch.
  if (/^inch(es)?$/i.test(name) || (flag === 0 && name === '')) return 'in';
  const named = UNIT_NAMES.find((unit) => unit === name.toLowerCase());
  if (!named) throw fields.error(`expected a unit among ${UNIT_NAMES.join(', ')}, got ${describe(name)}`);
  return named;
}
