import { KlShellError } from '../../internal/errors.js';
import { factorPanel, type Panel, type Rotation } from './panel.js';
import { panelRow, triangleRow } from './tiles.js';
import type { Workspace } from './workspace.js';

/** The largest multiplier that any pivot may have. Below about 2, a last front could run out of pivots. */
const LARGEST_MULTIPLIER = 10;
/**
 * A pivot of a definite matrix may have far larger multipliers and yet add at most 1 to any entry. So one is
 * also taken if it adds no more than this, unless it is so small that it may be rounding noise.
 */
const LARGEST_GROWTH = 4;
const SMALLEST_TRUSTED_PIVOT = 1e-10;

/** Columns without a stable pivot, which the parent front takes over. */
export interface DelayedColumns {
  readonly unknowns: Int32Array;
  readonly boundary: Int32Array;
  /** One for each of `unknowns`, with a row for each of `unknowns` and then each of `boundary`. */
  readonly columns: readonly Float64Array[];
}

export function singularAt(unknown: number): KlShellError {
  return new KlShellError(
    'SINGULAR_MATRIX',
    `The matrix is singular to working precision: unknown ${unknown} has no stiffness of its own.`,
  );
}

/** Factors an assembled panel of an equilibrated matrix, in the order of its rows if that proves stable. */
export function factorWithPivoting(workspace: Workspace, panel: Panel): DelayedColumns | undefined {
  const { heap } = workspace;
  const assembled = heap.slice(panel.start, panel.end);
  factorPanel(workspace, panel);
  if (hasStablePivots(heap, panel)) return undefined;
  const block = new PivotBlock(panel, assembled);
  block.eliminateAll();
  return block.writeTo(heap);
}

function isStable(pivot: number, largestInColumn: number): boolean {
  const size = Math.abs(pivot);
  if (size > SMALLEST_TRUSTED_PIVOT && largestInColumn ** 2 <= LARGEST_GROWTH * size) return true;
  return size > 0 && largestInColumn <= LARGEST_MULTIPLIER * size;
}

function hasStablePivots(heap: Float64Array, { start, strips, pivotStrips, pivotsStart }: Panel): boolean {
  const multipliers = new Float64Array(4 * pivotStrips);
  for (let row = 1; row < 4 * strips; row++) {
    const source = start + panelRow(row, pivotStrips);
    for (let j = 0, end = Math.min(row, multipliers.length); j < end; j++) {
      const size = Math.abs(heap[source + 4 * j]);
      if (!(size <= multipliers[j])) multipliers[j] = Number.isNaN(size) ? Infinity : size;
    }
  }
  return multipliers.every((size, j) =>
    isStable(heap[pivotsStart + j], size * Math.abs(heap[pivotsStart + j])),
  );
}

/**
 * Threshold pivoting among the fully summed columns of a front. A column is brought up to date only when it is
 * tried. A 2 × 2 pivot is rotated to its principal axes, so that D stays diagonal and shows the inertia.
 */
class PivotBlock {
  private readonly width: number;
  private readonly unknowns: Int32Array;
  /** Whole columns, both triangles: those of L first, then those of the Schur complement. */
  private readonly columns: Float64Array[];
  /** How many pivots each column has been updated with. */
  private readonly progress: Int32Array;
  private readonly pivots: number[] = [];
  private readonly rotations: Rotation[] = [];

  constructor(
    private readonly panel: Panel,
    assembled: Float64Array,
  ) {
    const width = (this.width = panel.unknowns.length);
    const height = width + panel.boundary.length;
    this.unknowns = panel.unknowns.slice();
    this.progress = new Int32Array(width);
    this.columns = Array.from({ length: width }, () => new Float64Array(height));
    for (let i = 0; i < height; i++) {
      const source = this.rowStart(i);
      for (let j = 0; j < width; j++) {
        this.columns[j][i] = assembled[j <= i ? source + 4 * j : triangleRow(j) + 4 * i];
      }
    }
  }

  /** Goes round the columns until each that is left has failed since the last success. */
  eliminateAll(): void {
    const { width, pivots } = this;
    for (let j = 0, failures = 0; failures < width - pivots.length;) {
      failures = this.tryAlone(j) || this.tryPair(j) ? 0 : failures + 1;
      j = j + 1 < width ? Math.max(j + 1, pivots.length) : pivots.length;
    }
    // With no parent to take them, the columns left over are zero or not finite.
    if (pivots.length < width && this.panel.boundary.length === 0) throw singularAt(this.unknowns[width - 1]);
  }

  writeTo(heap: Float64Array): DelayedColumns | undefined {
    const { panel, width, pivots, columns, unknowns } = this;
    const eliminated = pivots.length;
    heap.fill(0, panel.start, panel.pivotsStart).fill(1, panel.pivotsStart, panel.end);
    heap.set(pivots, panel.pivotsStart);
    for (let i = 1; i < width + panel.boundary.length; i++) {
      const target = panel.start + this.rowStart(i);
      for (let j = 0; j < Math.min(i, eliminated); j++) heap[target + 4 * j] = columns[j][i];
    }
    panel.unknowns = unknowns;
    panel.eliminated = eliminated;
    panel.rotations = this.rotations;
    if (eliminated === width) return undefined;
    return {
      unknowns: unknowns.subarray(eliminated),
      boundary: panel.boundary,
      columns: columns.slice(eliminated).map((_, k) => this.current(eliminated + k).subarray(eliminated)),
    };
  }

  private rowStart(row: number): number {
    const { pivotStrips } = this.panel;
    return panelRow(row < this.width ? row : row - this.width + 4 * pivotStrips, pivotStrips);
  }

  private current(j: number): Float64Array {
    const { columns, pivots } = this;
    const column = columns[j];
    for (let k = this.progress[j]; k < pivots.length; k++) {
      const multipliers = columns[k];
      const entry = multipliers[j] * pivots[k];
      if (entry === 0) continue;
      for (let i = pivots.length; i < column.length; i++) column[i] -= entry * multipliers[i];
    }
    this.progress[j] = pivots.length;
    return column;
  }

  private tryAlone(j: number): boolean {
    const column = this.current(j);
    let largest = 0;
    for (let i = this.pivots.length; i < column.length; i++) {
      if (i !== j) largest = Math.max(largest, Math.abs(column[i]));
    }
    if (largest === 0 && column[j] === 0) throw singularAt(this.unknowns[j]);
    if (!isStable(column[j], largest)) return false;
    this.eliminate(j);
    return true;
  }

  /** Tries a column together with the one that it is most strongly coupled to. */
  private tryPair(j: number): boolean {
    const next = this.pivots.length;
    const a = this.columns[j];
    let partner = j === next ? next + 1 : next;
    for (let i = partner + 1; i < this.width; i++) {
      if (i !== j && Math.abs(a[i]) > Math.abs(a[partner])) partner = i;
    }
    if (partner >= this.width || a[partner] === 0) return false;
    const b = this.current(partner);
    const coupling = a[partner];
    // Jacobi's rotation, by the smaller of its two angles.
    const cotangent = (b[partner] - a[j]) / (2 * coupling);
    const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    const cosine = 1 / Math.hypot(1, tangent);
    const sine = tangent * cosine;
    const firstPivot = a[j] - tangent * coupling;
    const secondPivot = b[partner] + tangent * coupling;
    let firstLargest = 0;
    let secondLargest = 0;
    for (let i = next; i < a.length; i++) {
      if (i === j || i === partner) continue;
      firstLargest = Math.max(firstLargest, Math.abs(cosine * a[i] - sine * b[i]));
      secondLargest = Math.max(secondLargest, Math.abs(sine * a[i] + cosine * b[i]));
    }
    if (!isStable(firstPivot, firstLargest) || !isStable(secondPivot, secondLargest)) return false;

    this.rotations.push({ first: this.unknowns[j], second: this.unknowns[partner], cosine, sine });
    for (let i = next; i < a.length; i++) {
      const entry = a[i];
      a[i] = cosine * entry - sine * b[i];
      b[i] = sine * entry + cosine * b[i];
    }
    for (let k = 0; k < next; k++) rotate(this.columns[k], j, partner, cosine, sine);
    a[j] = firstPivot;
    b[partner] = secondPivot;
    a[partner] = b[j] = 0;
    this.eliminate(j);
    this.eliminate(partner === next ? j : partner);
    return true;
  }

  /** Moves a column that is up to date to the next place, and turns it into a column of L. */
  private eliminate(j: number): void {
    const next = this.pivots.length;
    if (j !== next) {
      for (const column of this.columns) swap(column, j, next);
      swap(this.columns, j, next);
      swap(this.unknowns, j, next);
      swap(this.progress, j, next);
    }
    const column = this.columns[next];
    const pivot = column[next];
    for (let i = next + 1; i < column.length; i++) column[i] /= pivot;
    this.pivots.push(pivot);
  }
}

export function rotate(vector: Float64Array, i: number, j: number, cosine: number, sine: number): void {
  const entry = vector[i];
  vector[i] = cosine * entry - sine * vector[j];
  vector[j] = sine * entry + cosine * vector[j];
}

function swap<Item>(list: Record<number, Item>, i: number, j: number): void {
  const item = list[i];
  list[i] = list[j];
  list[j] = item;
}
