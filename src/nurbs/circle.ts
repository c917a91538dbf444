import { InputError } from '../internal/errors.js';
import { clampedKnots } from './knots.js';

/** A rational quadratic arc of the unit circle, on the domain [0, 1]. */
export interface UnitArc {
  readonly knots: Float64Array;
  readonly points: readonly (readonly [cosine: number, sine: number])[];
  readonly weights: readonly number[];
}

/** Angles this close, in radians, are the same. */
export const ANGLE_ROUNDING = 1e-14;

/** The middle weight of one piece, cos(sweep / 2), is zero at a half turn. */
const WIDEST_PIECE = Math.PI - 1e-6;

/** One piece for less than a half turn; else equal pieces of a quarter turn at most, joined at double knots. */
export function unitArc(from: number, to: number, field: string): UnitArc {
  const sweep = Math.abs(to - from);
  const rounding = ANGLE_ROUNDING * Math.max(1, Math.abs(from), Math.abs(to));
  if (!(sweep > rounding && sweep <= 2 * Math.PI + rounding)) {
    throw new InputError(field, 'a sweep above 0 and at most 2π', sweep, {
      remedy: 'Angles are in radians.',
    });
  }
  const pieces = sweep < WIDEST_PIECE ? 1 : Math.ceil((sweep - rounding) / (Math.PI / 2));
  const [middleWeight] = direction(sweep / (2 * pieces));
  const weights = Array.from({ length: 2 * pieces + 1 }, (_, i) => (i % 2 === 0 ? 1 : middleWeight));
  const points = weights.map((weight, i) => {
    const [cosine, sine] = direction(i === 2 * pieces ? to : from + ((to - from) * i) / (2 * pieces));
    return [cosine / weight, sine / weight] as const;
  });
  if (sweep >= 2 * Math.PI - rounding) points[2 * pieces] = points[0];
  const joins = Array.from({ length: pieces - 1 }, (_, i) => ({ value: (i + 1) / pieces, multiplicity: 2 }));
  return { knots: clampedKnots([0, 1], 2, joins), points, weights };
}

/** Cosine and sine, exact at multiples of 45°, so that edges lie on their planes and poles are points. */
function direction(angle: number): readonly [cosine: number, sine: number] {
  const eighths = Math.round(angle / (Math.PI / 4));
  if (Math.abs(angle - (eighths * Math.PI) / 4) > 4 * Number.EPSILON * Math.abs(angle)) {
    return [Math.cos(angle), Math.sin(angle)];
  }
  const cosines = [1, Math.SQRT1_2, 0, -Math.SQRT1_2, -1, -Math.SQRT1_2, 0, Math.SQRT1_2];
  return [cosines[eighths & 7], cosines[(eighths - 2) & 7]];
}
