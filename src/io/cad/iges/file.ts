import { describe, type ErrorCode } from '../../../internal/errors.js';
import { CadFileError, type SkippedFace } from '../errors.js';
import { Fields } from './fields.js';
import { type Global, readGlobal } from './global.js';
import { typeName } from './kinds.js';
import {
  DATA_COLUMNS,
  FIELD_COLUMNS,
  lineText,
  malformed,
  type Sections,
  splitSections,
} from './sections.js';

/** An entry of the directory. */
export interface Entity {
  readonly type: number;
  readonly form: number;
  /** The sequence number of its first directory line: what pointers to it hold. */
  readonly number: number;
  /** The pointer to its transformation matrix, or 0. */
  readonly matrix: number;
  /** The index of its first parameter line, and how many it has. */
  readonly first: number;
  readonly count: number;
}

/** Entities may be shared or placed many times. This many lines may be read beyond twice the file's own. */
const SPARE_LINES = 400_000;

/** An IGES file, whose entities are parsed on demand. */
export class IgesFile {
  readonly global: Global;
  readonly entities: Entity[] = [];
  private readonly sections: Sections;
  /** How many more lines may be read. It keeps time and memory linear in the size of the file. */
  private budget: number;

  constructor(text: string) {
    this.sections = splitSections(text);
    this.global = readGlobal(this.sections.global);
    const { lines } = this.sections.directory;
    if (lines.length % 2 !== 0)
      throw malformed(lines[lines.length - 1], 'a directory entry lacks its second line');
    for (let index = 0; index < lines.length; index += 2) this.entities.push(this.readEntry(index));
    this.budget = 2 * (this.sections.parameters.lines.length + lines.length) + SPARE_LINES;
  }

  /** The parameters of an entity, after its type. */
  fields(entity: Entity): Fields {
    this.spend(entity, entity.count);
    const { parameters } = this.sections;
    const lines: string[] = [];
    for (let index = 0; index < entity.count; index++) {
      const line = lineText(parameters, entity.first + index);
      const owner = line.slice(1 - FIELD_COLUMNS);
      if (Number(owner) !== entity.number) {
        throw this.error(entity, `expected its number in columns 66 to 72, got ${describe(owner)}`, index);
      }
      lines.push(line.slice(0, -FIELD_COLUMNS));
    }
    const fields = new Fields(lines, this.global.delimiters, (index, fault) =>
      this.error(entity, fault, index),
    );
    const type = fields.integer('the type');
    if (type !== entity.type) throw fields.error(`its parameters are those of type ${type}`);
    return fields;
  }

  /** Charges work, in lines, against the budget. */
  spend(entity: Entity, lines: number): void {
    if ((this.budget -= lines) >= 0) return;
    const fault = 'the file repeats its entities too often to be read. Export fewer instances';
    throw this.error(entity, fault, 0, 'LIMIT_EXCEEDED');
  }

  /** The entity that the next parameter points to, or undefined for a null pointer. */
  optionalPointer(fields: Fields, name: string): Entity | undefined {
    const pointer = fields.integer(name);
    const entity = this.entityAt(pointer);
    if (!entity && pointer !== 0) throw fields.error(`${name} is D${pointer}, where no entity starts`);
    return entity;
  }

  /** The entity that the next parameter points to, which must be of the given type if there is one. */
  pointer(fields: Fields, name: string, type?: number): Entity {
    const entity = this.optionalPointer(fields, name);
    if (!entity) throw fields.error(`${name} is missing`);
    if (type !== undefined && entity.type !== type) {
      throw fields.error(`expected type ${type} for ${name}, got D${entity.number} of type ${entity.type}`);
    }
    return entity;
  }

  entityAt(pointer: number): Entity | undefined {
    return this.entities[(pointer - 1) / 2];
  }

  /** Names an entity, and the given one of its parameter lines. */
  report(entity: Entity, code: ErrorCode, fault: string, index = 0): SkippedFace {
    const { type, number } = entity;
    const line = this.sections.parameters.lines[entity.first + index];
    const message = `IGES line ${line}, entity D${number} (${typeName(type)}): ${fault}.`;
    return { code, message, line, entity: { type, number } };
  }

  error(entity: Entity, fault: string, index = 0, code: ErrorCode = 'MALFORMED_FILE'): CadFileError {
    const report = this.report(entity, code, fault, index);
    return new CadFileError(code, report.message, report);
  }

  private readEntry(index: number): Entity {
    const { directory, parameters } = this.sections;
    const field = (row: number, column: number): number => {
      const line = lineText(directory, index + row);
      // Only the label, which follows the fields that are read, may be outside ASCII and so change the width.
      if (line.length !== DATA_COLUMNS && !/[^ -~\t]/.test(line)) {
        throw malformed(
          directory.lines[index + row],
          `expected the letter D in column 73, not ${line.length + 1}`,
        );
      }
      const text = line.slice(column * FIELD_COLUMNS, (column + 1) * FIELD_COLUMNS);
      if (/^ *([+-]?\d+ *)?$/.test(text)) return Number(text);
      throw malformed(
        directory.lines[index + row],
        `expected an integer in field ${column + 1}, got '${text}'`,
      );
    };
    const type = field(0, 0);
    const [first, count] = [field(0, 1) - 1, field(1, 3)];
    // Type 0 is an entity that was erased in place.
    if (type !== 0 && field(1, 0) !== type) {
      throw malformed(
        directory.lines[index + 1],
        `expected type ${type} as on the line before, got ${field(1, 0)}`,
      );
    }
    if (type !== 0 && (first < 0 || count < 1 || first + count > parameters.lines.length)) {
      const lines = `lines P${first + 1} to P${first + count}`;
      throw malformed(directory.lines[index], `the entity claims ${lines}, of ${parameters.lines.length}`);
    }
    return { type, form: field(1, 4), number: index + 1, matrix: field(0, 6), first, count };
  }
}
