import { nullModes, scatteredVector, softestMode } from './critical-modes.js';
import type { Station } from './cursor.js';
import type { CriticalPoint } from './path-point.js';
import { lengthOf, subtract } from './path-vector.js';
import { StepFailure } from './run.js';
import type { Work } from './run.js';
import type { Sample, Segment } from './segment.js';

/** The width to which a critical point is bracketed, as a share of the path's extent up to it. */
const PRECISION = 2e-8;
/** Eigenvalues that vanish within this many widths belong to one critical point. */
const CLUSTER = 25;
const MOST_SAMPLES = 80;
/** Rounding noise along the mode may part the two sides by this share of the step. */
const WIDEST_GAP = 1e-3;

export interface Crossing<State> {
  readonly sample: Sample<State>;
  /** A sample just past the crossing. */
  readonly beyond: Sample<State>;
  /** Absent if only the symmetric part of an unsymmetric tangent is singular there. */
  readonly critical?: CriticalPoint;
}

export function loadReverses(a: Station<unknown>, b: Station<unknown>): boolean {
  return a.tangent.loadFactor > 0 !== b.tangent.loadFactor > 0;
}

export function stabilityDiffers(a: Station<unknown>, b: Station<unknown>): boolean {
  return a.negativePivots !== b.negativePivots || loadReverses(a, b);
}

/**
 * Finds where, after `start`, the pivot count or the sense of the load first changes. Throws `StepFailure`
 * if the two sides do not meet there, as when a step has jumped the gap of an imperfect bifurcation.
 */
export function* locateCrossing<State>(segment: Segment<State>, start: Sample<State>): Work<Crossing<State>> {
  const { run, arc, product, last } = segment;
  const { extent } = segment.end;
  const { system } = run;
  const widthAt = (fraction: number): number => PRECISION * (segment.spanBefore / arc.length + fraction);
  const unknowns = start.station.displacements.length;
  const isFold =
    loadReverses(start.station, last.station) &&
    Math.abs(start.station.negativePivots - last.station.negativePivots) <= 1;

  // The distance from singularity, signed by the side, has a simple root even for a double eigenvalue.
  const measure = ({ station }: Sample<State>): number => {
    const side = stabilityDiffers(start.station, station) ? -1 : 1;
    if (isFold) return side / lengthOf(station.tangent, product);
    run.factorAt(station, extent);
    return side * softestMode((x) => system.solveSymmetric(x), scatteredVector(unknowns, 0)).size;
  };

  let high = { ...last, value: measure(last) };
  let low = { ...start, value: measure(start) };
  const typicalSize = Math.max(low.value, -high.value);
  let [older, newer] = [low, high];
  const moves = [Infinity, Infinity];
  for (let count = 0; count < MOST_SAMPLES; count++) {
    const width = widthAt(high.fraction);
    if (high.fraction - low.fraction <= width) break;
    // Dekker's method: the secant while it stays in the bracket and closes in, and else bisection.
    let fraction =
      newer.fraction - (newer.value * (newer.fraction - older.fraction)) / (newer.value - older.value);
    const isInside = fraction > low.fraction - width && fraction < high.fraction + width;
    if (!isInside || Math.abs(fraction - newer.fraction) > moves[count] / 2) {
      fraction = (low.fraction + high.fraction) / 2;
    }
    fraction = Math.min(Math.max(fraction, low.fraction + width / 2), high.fraction - width / 2);
    moves.push(Math.abs(fraction - newer.fraction));
    const sample = yield* segment.sampleAt(fraction, low, high);
    [older, newer] = [newer, { ...sample, value: measure(sample) }];
    if (stabilityDiffers(start.station, sample.station)) high = newer;
    else low = newer;
    // Every bracket is checked, as later samples may all lie on the other branch.
    const gap = lengthOf(subtract(high.station, low.station), product) / arc.length;
    if (gap > 10 * (high.fraction - low.fraction) + WIDEST_GAP)
      throw new StepFailure('the step leaves its branch');
  }

  const past = high.fraction + CLUSTER * widthAt(high.fraction);
  const isSettled = past >= 1 || !stabilityDiffers(high.station, last.station);
  const beyond = isSettled ? { ...high } : yield* segment.sampleAt(past, high, last);
  const nearest = low.fraction > start.fraction && low.value < -high.value ? low : high;
  const after = past >= 1 ? last : beyond;
  const multiplicity = Math.abs(after.station.negativePivots - start.station.negativePivots);
  const reverses = loadReverses(start.station, after.station);
  run.factorAt(nearest.station, extent);
  const solve = (x: Float64Array): Float64Array => system.solve(x);
  const modes = nullModes(solve, unknowns, Math.max(1, multiplicity));
  // The tangent of a singular point is noise, so the step's own cubic gives it.
  const station = { ...nearest.station, negativePivots: after.station.negativePivots };
  const sample = {
    fraction: nearest.fraction,
    station: { ...station, tangent: arc.tangentAt(nearest.fraction) },
  };
  if (!system.isSymmetric && !reverses && softestMode(solve, modes[0]).size > 1e-4 * typicalSize) {
    return { sample, beyond: after };
  }
  // A load extreme at which no eigenvalue changes sign is the apex of a pitchfork, met from its side branch.
  const type = reverses && (multiplicity === 1 || !system.isSymmetric) ? 'limit' : 'bifurcation';
  return { sample, beyond: after, critical: { type, mode: modes[0], modes } };
}
