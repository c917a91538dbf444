import { panelLength, panelStrip, stripsFor, triangleLength } from './tiles.js';
import type { Workspace } from './workspace.js';

/** The numbers of L D that are kept at hand while the strips of L stream past: 256 kB, for the L2 cache. */
const BLOCK_LENGTH = 2 ** 15;
/** More strips than this in a block gain nothing. */
const WIDEST_BLOCK = 64;
/** A strip that comes from main memory must serve at least this many tiles. */
const NARROWEST_BLOCK = 8;

/**
 * A 2 × 2 pivot in the columns `column` and `column + 1`. The coupling outweighs its diagonal, so it has one
 * eigenvalue of each sign. Its diagonal is kept here, and its two plain pivots are 1.
 */
export interface PivotPair {
  readonly column: number;
  readonly first: number;
  readonly second: number;
  readonly coupling: number;
}

/** Replaces two numbers with the product of the pair's inverse and them. */
export function solvePair(
  { first, second, coupling }: PivotPair,
  x: Float64Array,
  i: number,
  j: number,
): void {
  const a = first / coupling;
  const b = second / coupling;
  const divisor = coupling * (1 - a * b);
  const entry = x[i];
  x[i] = (x[j] - b * entry) / divisor;
  x[j] = (entry - a * x[j]) / divisor;
}

/** The columns of L and the pivots that one front adds to the factor. `tiles.ts` has their layout. */
export class Panel {
  readonly pivotStrips: number;
  readonly strips: number;
  /** Where the pivots are in the heap, which is also where L ends. */
  readonly pivotsStart: number;
  readonly end: number;
  /** How many of `unknowns` were eliminated. The others are delayed, and their columns are the identity's. */
  eliminated: number;
  pairs: readonly PivotPair[] = [];

  constructor(
    readonly start: number,
    /** The unknown of each pivot row. */
    public unknowns: Int32Array,
    /** The unknown of each row below those. */
    readonly boundary: Int32Array,
  ) {
    this.pivotStrips = stripsFor(unknowns.length);
    this.strips = this.pivotStrips + stripsFor(boundary.length);
    this.pivotsStart = start + panelStrip(this.strips, this.pivotStrips);
    this.end = start + panelLength(this.pivotStrips, this.strips);
    this.eliminated = unknowns.length;
  }

  /** The unknown of a row, or -1 for a row of padding. */
  unknownAt(row: number): number {
    const below = row - 4 * this.pivotStrips;
    if (below >= 0) return below < this.boundary.length ? this.boundary[below] : -1;
    return row < this.unknowns.length ? this.unknowns[row] : -1;
  }
}

function blockWidth(pivotStrips: number): number {
  return Math.max(NARROWEST_BLOCK, Math.min(WIDEST_BLOCK, Math.floor(BLOCK_LENGTH / (16 * pivotStrips))));
}

/** The room that any step on a panel needs after its end. */
export function scratchLength(pivotStrips: number, strips: number): number {
  return Math.max(16 * pivotStrips * Math.min(strips, blockWidth(pivotStrips)), 4 * strips + 4);
}

/** Factors an assembled panel in the order of its rows. A zero pivot leaves numbers that are not finite. */
export function factorPanel({ heap, kernels }: Workspace, panel: Panel): void {
  const { start, pivotStrips, strips, pivotsStart, end: scaled } = panel;
  const stride = 16 * pivotStrips;
  const width = blockWidth(pivotStrips);
  for (let from = 0; from < pivotStrips; from += width) {
    const to = Math.min(from + width, pivotStrips);
    for (let i = from; i < pivotStrips; i++) {
      const strip = start + triangleLength(i);
      kernels.eliminate(strip, 1, stride, scaled, from, Math.min(i, to));
      if (i >= to) continue;
      const scaledStrip = scaled + (i - from) * stride;
      kernels.scale(scaledStrip, strip, pivotsStart, 4 * i);
      kernels.update(strip + 16 * i, strip, 1, stride, scaledStrip, 0, 1, 4 * i);
      factorTile(heap, strip + 16 * i, scaledStrip + 16 * i, pivotsStart + 4 * i);
    }
    kernels.eliminate(start + triangleLength(pivotStrips), strips - pivotStrips, stride, scaled, from, to);
  }
}

/** Turns a diagonal tile into L, and writes its pivots and the tile of L D that `eliminate` wants. */
function factorTile(heap: Float64Array, tile: number, scaled: number, pivots: number): void {
  for (let j = 0; j < 4; j++) {
    const pivot = heap[tile + 5 * j];
    heap[pivots + j] = pivot;
    heap[scaled + 5 * j] = 1 / pivot;
    for (let i = j + 1; i < 4; i++) {
      heap[scaled + 4 * j + i] = heap[tile + 4 * j + i];
      const multiplier = (heap[tile + 4 * j + i] /= pivot);
      for (let k = j + 1; k <= i; k++) heap[tile + 4 * k + i] -= multiplier * heap[scaled + 4 * j + k];
    }
  }
}

/** Subtracts the Schur complement of a factored panel from the update of its front. */
export function subtractSchurComplement(
  { heap, kernels }: Workspace,
  panel: Panel,
  updateStart: number,
): void {
  const { pivotStrips, pivotsStart, eliminated, end: scaled } = panel;
  const below = panel.start + triangleLength(pivotStrips);
  const strips = panel.strips - pivotStrips;
  const stride = 16 * pivotStrips;
  const width = blockWidth(pivotStrips);
  for (let from = 0; from < strips; from += width) {
    const to = Math.min(from + width, strips);
    for (let j = from; j < to; j++) {
      const strip = scaled + (j - from) * stride;
      kernels.scale(strip, below + j * stride, pivotsStart, eliminated);
      for (const pair of panel.pairs) scaleByPair(heap, strip, pair);
    }
    kernels.update(updateStart, below, strips, stride, scaled, from, to, eliminated);
  }
}

function scaleByPair(
  heap: Float64Array,
  strip: number,
  { column, first, second, coupling }: PivotPair,
): void {
  for (let at = strip + 4 * column; at < strip + 4 * column + 4; at++) {
    const entry = heap[at];
    heap[at] = first * entry + coupling * heap[at + 4];
    heap[at + 4] = coupling * entry + second * heap[at + 4];
  }
}
