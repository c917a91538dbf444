import type { SymmetricMatrix } from '../symmetric-matrix.js';
import type { Panel } from './panel.js';
import { substituteBackward } from './substitution.js';
import { panelRow } from './tiles.js';
import type { Workspace } from './workspace.js';

/** A pivot that keeps more than this share of its row's magnitude is not rounding noise. */
const SUSPECT_PIVOT = 1e-8;
/** A matrix is singular if changing one diagonal entry by this share makes it so. */
const SINGULAR_CHANGE = 4 * Number.EPSILON;
/** Not so if the mode spreads over more unknowns than this, as a shell's does: rounding alone then hits that. */
const LOCAL_MODE_UNKNOWNS = 16;
/** It is also singular if a pivot is rounding error of the factorisation in all but this share. */
const GENUINE_SHARE = 1e-5;
/** And it is, if it has this many eigenvalues at rounding level: a critical point has one or two. */
const NULLITY_OF_A_FREE_BODY = 3;

export function countNegativePivots(heap: Float64Array, panels: readonly Panel[]): number {
  let count = 0;
  for (const { pivotsStart, eliminated, pairs } of panels) {
    count += pairs.length;
    for (let j = 0; j < eliminated; j++) if (heap[pivotsStart + j] < 0) count++;
  }
  return count;
}

/**
 * The largest ratio of the diagonal of |L| |D| |Lᵀ|, which bounds the backward error, to that of |A|. It is free
 * of units, and not finite after a breakdown. The two differ only through negative pivots, so the columns of the
 * others are not read.
 */
export function growthOf(heap: Float64Array, panels: readonly Panel[], diagonal: Float64Array): number {
  const negativeParts = new Float64Array(diagonal.length);
  for (const panel of panels) {
    const { start, pivotsStart, pivotStrips, strips, unknowns } = panel;
    for (let j = 0; j < unknowns.length; j++) {
      const pivot = heap[pivotsStart + j];
      if (!Number.isFinite(pivot) || !Number.isFinite(1 / pivot)) return Infinity;
      if (pivot > 0) continue;
      negativeParts[unknowns[j]] -= pivot;
      for (let row = j + 1; row < 4 * strips; row++) {
        const multiplier = heap[start + panelRow(row, pivotStrips) + 4 * j];
        if (multiplier !== 0) negativeParts[panel.unknownAt(row)] -= multiplier * pivot * multiplier;
      }
    }
  }
  let growth = 1;
  for (let i = 0; i < diagonal.length; i++) {
    growth = Math.max(growth, (diagonal[i] + 2 * negativeParts[i]) / Math.abs(diagonal[i]));
  }
  return growth;
}

/**
 * An unknown whose pivot shows that the matrix is singular, or -1.
 *
 * A small pivot proves nothing: near a limit point a thin shell has one at rounding level, and must still solve.
 * So each suspect pivot d is judged by its mode x = L⁻ᵀ e, for which xᵀ A x = d but for rounding.
 *
 * @param magnitudes The size of the numbers in each row, against which rounding is measured.
 */
export function findSingularPivot(
  workspace: Workspace,
  panels: readonly Panel[],
  matrix: SymmetricMatrix,
  magnitudes: Float64Array,
): number {
  let nullity = 0;
  for (const { unknown, pivot, partner, partnerShare } of suspectsOf(workspace.heap, panels, magnitudes)) {
    const mode = new Float64Array(magnitudes.length);
    mode[partner] = partnerShare;
    mode[unknown] = 1;
    substituteBackward(workspace, panels, mode);
    let largest = 0;
    let sum = 0;
    for (let i = 0; i < mode.length; i++) {
      const term = magnitudes[i] * mode[i] * mode[i];
      largest = Math.max(largest, term);
      sum += term;
    }
    if (pivot > SINGULAR_CHANGE * sum) break;
    const isLocal = sum < LOCAL_MODE_UNKNOWNS * largest;
    if (isLocal && pivot <= SINGULAR_CHANGE * largest) return unknown;
    if (!Number.isFinite(sum) || ++nullity === NULLITY_OF_A_FREE_BODY) return unknown;
    if (Math.abs(exactQuadraticForm(matrix, mode)) < GENUINE_SHARE * pivot) return unknown;
  }
  return -1;
}

/** The size of a small pivot. That of a pair is its value in a weak direction, which also moves the partner. */
interface Suspect {
  readonly unknown: number;
  readonly pivot: number;
  readonly partner: number;
  readonly partnerShare: number;
}

/** The small pivots, the smallest first. */
function suspectsOf(heap: Float64Array, panels: readonly Panel[], magnitudes: Float64Array): Suspect[] {
  const suspects: Suspect[] = [];
  const consider = (unknown: number, pivot: number, partner: number, partnerShare: number): void => {
    if (pivot < SUSPECT_PIVOT * magnitudes[unknown]) suspects.push({ unknown, pivot, partner, partnerShare });
  };
  for (const { pivotsStart, eliminated, unknowns, pairs } of panels) {
    for (let j = 0; j < eliminated; j++)
      consider(unknowns[j], Math.abs(heap[pivotsStart + j]), unknowns[j], 0);
    for (const { column, first, second, coupling } of pairs) {
      const weak = Math.abs(first) <= Math.abs(second) ? 0 : 1;
      const [small, large] = weak === 0 ? [first, second] : [second, first];
      const share = Math.max(-1, Math.min(1, -coupling / large));
      const value = small + share * (2 * coupling + share * large);
      consider(unknowns[column + weak], Math.abs(value), unknowns[column + 1 - weak], share);
    }
  }
  return suspects.sort((a, b) => a.pivot / magnitudes[a.unknown] - b.pivot / magnitudes[b.unknown]);
}

/** xᵀ A x for an x that A nearly annihilates. A x is summed in twice the working precision. */
function exactQuadraticForm({ pattern, values }: SymmetricMatrix, x: Float64Array): number {
  const { size, columnStarts, rows } = pattern;
  const sums = new Float64Array(size);
  const errors = new Float64Array(size);
  const accumulate = (row: number, a: number, b: number): void => {
    const product = a * b;
    const sum = sums[row] + product;
    const added = sum - sums[row];
    errors[row] += sums[row] - (sum - added) + (product - added) + productError(a, b, product);
    sums[row] = sum;
  };
  let form = 0;
  for (let column = 0; column < size; column++) {
    for (let entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
      accumulate(column, values[entry], x[rows[entry]]);
      if (rows[entry] !== column) accumulate(rows[entry], values[entry], x[column]);
    }
    form += x[column] * (sums[column] + errors[column]);
  }
  return form;
}

/** What rounding took from a product (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = leadingHalf(a);
  const bHigh = leadingHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function leadingHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value;
  return spread - (spread - value);
}
