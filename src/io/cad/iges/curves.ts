import { writeBasisDerivatives } from '../../../nurbs/basis.js';
import type { Fields } from './fields.js';
import type { Entity, IgesFile } from './file.js';
import { Type } from './kinds.js';
import { MAX_NESTING, place, type Placement, placementOf } from './placement.js';

/** Points along a curve, flat, from its start to its end. */
export type Samples = Float64Array;

const LINE_STEPS = 8;
const ARC_STEPS = 32;
const MAX_CURVE_DEGREE = 32;

/** Samples each piece of a boundary curve. Gives undefined if a piece is of a kind that is not read. */
export function sampleCurve(
  file: IgesFile,
  entity: Entity,
  parent: Placement,
  depth = 0,
): Samples[] | undefined {
  if (depth > MAX_NESTING) throw file.error(entity, 'the curve contains itself');
  const fields = file.fields(entity);
  const placement = placementOf(file, entity, parent);
  if (entity.type === Type.CompositeCurve) {
    const count = fields.count('the number of curves');
    if (count === 0) throw fields.error('it has no curve');
    const pieces = Array.from({ length: count }, () =>
      sampleCurve(file, file.pointer(fields, 'a curve'), placement, depth + 1),
    );
    return pieces.every((piece) => piece !== undefined) ? pieces.flat() : undefined;
  }
  const samples = sampleSimpleCurve(entity, fields);
  return samples && [place(Float64Array.from(samples), placement)];
}

function sampleSimpleCurve({ type, form }: Entity, fields: Fields): number[] | undefined {
  if (type === Type.Line) return sampleLines(Array.from({ length: 6 }, () => fields.real('a coordinate')));
  if (type === Type.Polyline && [11, 12, 63].includes(form)) return sampleLines(readPolyline(fields));
  if (type === Type.Arc) return sampleArc(fields);
  return type === Type.SplineCurve ? sampleSpline(fields) : undefined;
}

function readPolyline(fields: Fields): number[] {
  const isPlanar = fields.integer('the kind of points', 1, 2) === 1;
  const count = fields.count('the number of points', 2);
  if (count < 2) throw fields.error(`expected at least 2 points, got ${count}`);
  const z = isPlanar ? fields.real('z') : 0;
  return Array.from({ length: 3 * count }, (_, i) =>
    isPlanar && i % 3 === 2 ? z : fields.real('a coordinate'),
  );
}

function sampleLines(corners: number[]): number[] {
  const samples = corners.slice(0, 3);
  for (let at = 3; at < corners.length; at += 3) {
    for (let step = 1; step <= LINE_STEPS; step++) {
      for (let k = at; k < at + 3; k++) {
        samples.push(corners[k - 3] + ((corners[k] - corners[k - 3]) * step) / LINE_STEPS);
      }
    }
  }
  return samples;
}

function sampleArc(fields: Fields): number[] {
  const [z, x, y, startX, startY, endX, endY] = Array.from({ length: 7 }, () => fields.real('a coordinate'));
  const radius = Math.hypot(startX - x, startY - y);
  const from = Math.atan2(startY - y, startX - x);
  const turn = Math.atan2(endY - y, endX - x) - from;
  // An arc runs anticlockwise, and is a whole circle if its ends coincide.
  const sweep = turn > 1e-9 ? turn : turn + 2 * Math.PI;
  return Array.from({ length: ARC_STEPS + 1 }, (_, step) => from + (sweep * step) / ARC_STEPS).flatMap(
    (angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z],
  );
}

/** A span that meets a straight line at more than `degree` samples lies on it. */
function sampleSpline(fields: Fields): number[] | undefined {
  const count = fields.integer('the last index', 1) + 1;
  const degree = fields.integer('the degree', 1, count - 1);
  if (degree > MAX_CURVE_DEGREE) return undefined;
  const [, , isPolynomial] = Array.from({ length: 4 }, () => fields.integer('a flag', 0, 1));
  const knots = fields.reals(count + degree + 1, 'the knots');
  if (knots.some((knot, i) => knot < knots[i - 1])) throw fields.error('the knots fall');
  const weights = fields.weights(count, isPolynomial === 1);
  const points = fields.reals(3 * count, 'the control points');
  const [start, end] = [fields.real('the range', -Infinity), fields.real('the range', Infinity)];
  const basis = new Float64Array(degree + 1);
  const steps = count - degree < LINE_STEPS ? degree + LINE_STEPS : degree + 1;
  const samples: number[] = [];
  for (let span = degree; span < count; span++) {
    const from = Math.max(knots[span], start);
    const to = Math.min(knots[span + 1], end);
    for (let step = 0; from < to && step <= steps; step++) {
      writeBasisDerivatives(knots, degree, span, from + ((to - from) * step) / steps, 0, basis);
      let [x, y, z, total] = [0, 0, 0, 0];
      for (let k = 0, i = span - degree; k <= degree; k++, i++) {
        const share = basis[k] * weights[i];
        x += share * points[3 * i];
        y += share * points[3 * i + 1];
        z += share * points[3 * i + 2];
        total += share;
      }
      samples.push(x / total, y / total, z / total);
    }
  }
  if (samples.length === 0) throw fields.error(`the range [${start}, ${end}] holds no part of the curve`);
  return samples;
}
