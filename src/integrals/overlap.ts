import { KlShellError } from '../internal/errors.js';

/** The error for a shell whose thickness reaches a centre of curvature. */
export function selfOverlap(curvature: number, thickness: number): KlShellError {
  const short = (value: number): number => Number(value.toPrecision(4));
  return new KlShellError(
    'SELF_OVERLAP',
    `The shell overlaps itself: |k| h is ${short(curvature * thickness)}, and must be below 2. Make the ` +
      `thickness less than ${short(2 / curvature)}, or the radius of curvature more than ${short(thickness / 2)}.`,
  );
}
