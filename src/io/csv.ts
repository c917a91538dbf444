import { checkFinite, checkFunction, checkObject } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { checkIterable } from './iterable.js';

/** What {@link toCsv} needs of a path point. */
export interface CsvPoint {
  /** The number of the step. */
  readonly step: number;
  /** The load factor. */
  readonly loadFactor: number;
  /** The iterations spent on it. */
  readonly iterations: number;
  /** The number of negative pivots. */
  readonly negativePivots: number;
}

const STANDARD = ['step', 'loadFactor', 'iterations', 'negativePivots'] as const;

/** How a spreadsheet's formula can start, in ASCII and in full width. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/**
 * A path as CSV (RFC 4180): `step`, `loadFactor`, `iterations`, `negativePivots`, then your own columns, with every
 * digit. A name that a spreadsheet would take for a formula gets an apostrophe in front.
 *
 * @param columns - For each name, how to read its number from a point.
 * @throws `InputError` for a value that is not a finite number, or a standard column's name.
 */
export function toCsv<Point extends CsvPoint>(
  points: Iterable<Point>,
  columns: Readonly<Record<string, (point: Point) => number>> = {},
): string {
  checkIterable(points, 'points');
  checkObject(columns, 'columns');
  const own = Object.entries(columns);
  for (const [name, read] of own) {
    checkFunction(read, `columns['${name}']`);
    if (STANDARD.some((standard) => standard === name)) {
      throw new InputError('columns', `names other than ${STANDARD.join(', ')}`, name);
    }
  }
  const rows = Array.from(points, (point, k) => [
    ...STANDARD.map((name) => checkFinite(point?.[name], `points[${k}].${name}`)),
    ...own.map(([name, read]) => checkFinite(read(point), `columns['${name}'](points[${k}])`)),
  ]);
  const header = [...STANDARD, ...own.map(([name]) => textCell(name))];
  return [header, ...rows].map((cells) => `${cells.join(',')}\r\n`).join('');
}

/** A spreadsheet may split a line at semicolons or tabs, in spite of quotes, so what follows one is guarded too. */
function textCell(text: string): string {
  const guarded = `${FORMULA.test(text) ? "'" : ''}${text.replace(/([;\t])(?=[\s"]*[=+\-@])/g, "$1'")}`;
  return /^\w+$/.test(guarded) ? guarded : `"${guarded.replaceAll('"', '""')}"`;
}
