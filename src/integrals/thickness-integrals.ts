import { checkFinite, checkObject, checkPositive } from '../internal/checks.js';
import { InputError } from '../internal/errors.js';
import { selfOverlap } from './overlap.js';
import {
  Unit,
  largestCurviness,
  writeClosedForm,
  writeSeries,
  writeUnitIntegrals,
} from './unit-integrals.js';

/** What the thickness integrals depend on. */
export interface IntegralParameters {
  /** T = k1 + k2, the trace of the mixed curvature tensor. */
  readonly trace: number;
  /** b = k1 k2, its determinant. */
  readonly determinant: number;
  /** The thickness h. */
  readonly thickness: number;
}

/** How far rounding may take 4b past T², as a part of T². */
const UMBILIC_ROUNDING = 1e-9;
/** Below this max |k| h, the closed form of I4 keeps fewer than half its digits. */
const LEAST_FOR_CLOSED_FORM = 0.05;
/** Beyond this max |k| h, the series needs a thousand terms and more. */
const MOST_FOR_SERIES = 1.95;

const work = /* @__PURE__ */ new Float64Array(Unit.Length);

/**
 * I0 to I4, the integrals of ζⁿ / (1 − ζT + ζ²b) over the thickness (eq. B5). It takes the series up to
 * max |k| h = 1 and the closed form beyond. Up to max |k| h = 1.9, each has a relative error below 1e-12.
 *
 * @throws `InputError` for a thickness that is not positive, or for T² < 4b, which no surface has;
 * `KlShellError` with the code `SELF_OVERLAP` if max |k| h ≥ 2.
 */
export function thicknessIntegrals(parameters: IntegralParameters, out?: Float64Array): Float64Array {
  load(parameters);
  writeUnitIntegrals(work);
  return scaled(parameters.thickness, out);
}

/**
 * I0 to I4 by the closed form alone, with its cylinder, sphere and flat limits. It cancels at small
 * curvature: the error of I4 is about 1e-13 / (max |k| h)⁴.
 *
 * @throws As {@link thicknessIntegrals} does, and `InputError` with the code `OUT_OF_DOMAIN` if max |k| h is
 * below 0.05 and the surface is not flat to rounding.
 */
export function closedFormIntegrals(parameters: IntegralParameters, out?: Float64Array): Float64Array {
  const curviness = load(parameters);
  if (curviness < Number.EPSILON) work.set([2, 0, 2 / 3, 0, 2 / 5]);
  else if (curviness >= LEAST_FOR_CLOSED_FORM) writeClosedForm(work);
  else throw outOfRange(`0, or at least ${LEAST_FOR_CLOSED_FORM}`, curviness);
  return scaled(parameters.thickness, out);
}

/**
 * I0 to I4 by the series for small curvature alone, summed to rounding. It takes 7 terms at max |k| h = 0.1,
 * and some 400 at 1.9.
 *
 * @throws As {@link thicknessIntegrals} does, and `InputError` with the code `OUT_OF_DOMAIN` if max |k| h is
 * above 1.95.
 */
export function seriesIntegrals(parameters: IntegralParameters, out?: Float64Array): Float64Array {
  const curviness = load(parameters);
  if (curviness > MOST_FOR_SERIES) throw outOfRange(`at most ${MOST_FOR_SERIES}`, curviness);
  writeSeries(work);
  return scaled(parameters.thickness, out);
}

/** Checks the parameters, puts them into the work array and returns max |k| h. */
function load(parameters: IntegralParameters): number {
  // All three are required, so a misspelt one shows as missing, and other fields can be let through.
  checkObject(parameters, 'parameters');
  const trace = checkFinite(parameters.trace, 'trace');
  const determinant = checkFinite(parameters.determinant, 'determinant');
  const thickness = checkPositive(parameters.thickness, 'thickness');
  const t = (work[Unit.Trace] = 0.5 * trace * thickness);
  const d = (work[Unit.Determinant] = 0.25 * determinant * thickness * thickness);
  if (4 * d - t * t > UMBILIC_ROUNDING * t * t + Number.EPSILON ** 2) {
    throw new InputError('determinant', `at most trace² / 4 = ${(trace * trace) / 4}`, determinant, {
      remedy: 'The principal curvatures of a surface are real.',
    });
  }
  const curviness = largestCurviness(work);
  if (!(curviness < 2)) throw selfOverlap(curviness / thickness, thickness);
  return curviness;
}

function scaled(thickness: number, out: Float64Array = new Float64Array(5)): Float64Array {
  if (!(out instanceof Float64Array) || out.length !== 5) {
    throw new InputError('out', 'a Float64Array of length 5', out);
  }
  const half = thickness / 2;
  for (let n = 0, power = half; n < 5; n++, power *= half) out[n] = work[n] * power;
  return out;
}

function outOfRange(range: string, curviness: number): InputError {
  return new InputError('parameters', `max |k| h to be ${range}`, curviness, {
    code: 'OUT_OF_DOMAIN',
    remedy: 'thicknessIntegrals is accurate at any curvature.',
  });
}
