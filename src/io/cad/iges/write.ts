import { checkChoice, checkOptions } from '../../../internal/checks.js';
import { InputError } from '../../../internal/errors.js';
import { isClamped } from '../../../nurbs/knots.js';
import type { Axis, Net } from '../../../nurbs/net.js';
import type { Surface } from '../../../nurbs/surface.js';
import { strides } from '../../../nurbs/transfer.js';
import { netsOf } from '../nets.js';
import { Type } from './kinds.js';
import { DATA_COLUMNS, FIELD_COLUMNS } from './sections.js';
import { transpose } from './spline-surface.js';
import { type LengthUnit, UNIT_NAMES, UNITS } from './units.js';

/** Options of {@link toIges}. */
export interface ToIgesOptions {
  /** The unit that the coordinates are in; `'mm'` by default. Nothing is converted. */
  readonly units?: LengthUnit;
  /** The time stamp of the file; now by default. Fix it to get the same text every time. */
  readonly date?: Date;
}

const PARAMETER_COLUMNS = DATA_COLUMNS - FIELD_COLUMNS;

/** The resolution that is declared, as a part of the largest coordinate. */
const RESOLUTION = 1e-9;

/**
 * The text of an IGES 5.3 file with one rational B-spline surface (type 128) for each surface. Numbers keep
 * all their digits, so {@link fromIges} gives the same surfaces back.
 * @throws {@link InputError} for an invalid surface or option, or no surface.
 */
export function toIges(surfaces: Surface | readonly Surface[], options: ToIgesOptions = {}): string {
  checkOptions(options, 'options', ['units', 'date']);
  const { units = 'mm', date = new Date() } = options;
  checkChoice(units, 'options.units', UNIT_NAMES);
  if (!(date instanceof Date && date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999)) {
    throw new InputError('options.date', 'a valid Date', date);
  }
  const nets = netsOf(surfaces);
  const directory: string[] = [];
  const parameters: string[] = [];
  for (const net of nets) {
    const lines = wrap(surfaceRecord(net), PARAMETER_COLUMNS);
    const owner = columns(directory.length + 1);
    directory.push(
      columns(Type.SplineSurface, parameters.length + 1, 0, 0, 0, 0, 0, 0, '00000000'),
      columns(Type.SplineSurface, 0, 0, lines.length, 0, '', '', '', 0),
    );
    for (const line of lines) parameters.push(line.padEnd(PARAMETER_COLUMNS) + owner);
  }
  const sections = Object.entries({
    S: ['NURBS surfaces written by kl-shell'],
    G: wrap(globalRecord(nets, units, date), DATA_COLUMNS),
    D: directory,
    P: parameters,
  });
  sections.push(['T', [sections.map(([letter, lines]) => tag(letter, lines.length)).join('')]]);
  return sections
    .flatMap(([letter, lines]) =>
      lines.map((line, i) => `${line.padEnd(DATA_COLUMNS)}${tag(letter, i + 1)}\n`),
    )
    .join('');
}

function globalRecord(nets: readonly Net[], units: LengthUnit, date: Date): string[] {
  let largest = 0;
  for (const { points } of nets) for (const value of points) largest = Math.max(largest, Math.abs(value));
  const product = hollerith('kl-shell');
  const stamp = hollerith(date.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '.'));
  const resolution = real(Number((RESOLUTION * (largest || 1)).toPrecision(1)));
  const unitName = hollerith(units === 'in' ? 'INCH' : units.toUpperCase());
  return [
    [hollerith(','), hollerith(';'), product, hollerith('kl-shell.igs'), product, product],
    // The bits of an integer, and the largest exponent and the digits of single and of double precision.
    ['32', '38', '6', '308', '15'],
    [product, real(1), `${UNITS[units].flag}`, unitName, '1', real(1), stamp, resolution, real(largest)],
    // No author or organisation, version 5.3, and no drafting standard.
    ['', '', '11', '0', stamp],
  ].flat();
}

function surfaceRecord(net: Net): string[] {
  const { degree, knots, weights, points, domain } = net;
  const [nu, nv] = net.size;
  const flags = [
    isClosed(net, 0),
    isClosed(net, 1),
    weights.every((weight) => weight === weights[0]),
    false,
    false,
  ];
  const integers = [Type.SplineSurface, nu - 1, nv - 1, ...degree, ...flags.map(Number)];
  const lists = [...knots, transpose(weights, nv, nu, 1), transpose(points, nv, nu, 3), ...domain];
  return integers.map(String).concat(...lists.map((list) => Array.from(list, real)));
}

/** Whether the first and the last row of control points in a direction are the same edge. */
function isClosed(net: Net, axis: Axis): boolean {
  const [along, across] = strides(net, axis);
  for (let line = 0; line < net.size[1 - axis]; line++) {
    const first = line * across;
    const last = first + (net.size[axis] - 1) * along;
    const isApart = [0, 1, 2].some((k) => net.points[3 * first + k] !== net.points[3 * last + k]);
    if (isApart || net.weights[first] !== net.weights[last]) return false;
  }
  return isClamped(net.knots[axis], net.degree[axis]);
}

/** The shortest digits that give the number back, with the decimal point that marks a real. */
function real(value: number): string {
  const [digits, exponent] = String(value).split('e');
  return (digits.includes('.') ? digits : `${digits}.`) + (exponent ? `E${exponent}` : '');
}

function hollerith(text: string): string {
  return `${text.length}H${text}`;
}

function wrap(record: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (let first = 0, next = 0; first < record.length; first = next) {
    for (let used = 0; next < record.length && (used += record[next].length + 1) <= width;) next++;
    lines.push(record.slice(first, next).join(',') + (next < record.length ? ',' : ';'));
  }
  return lines;
}

function columns(...values: (number | string)[]): string {
  return values.map((value) => String(value).padStart(FIELD_COLUMNS)).join('');
}

function tag(letter: string, number: number): string {
  return letter + String(number).padStart(FIELD_COLUMNS - 1);
}
