import type { SparsePattern } from '../symmetric-matrix.js';
import type { Analysis, Front } from './analysis.js';
import { factorPanel, Panel, scratchLength, subtractSchurComplement } from './panel.js';
import { type DelayedColumns, factorWithPivoting } from './pivoting.js';
import { panelRow, stripsFor, triangleLength, triangleRow } from './tiles.js';
import type { Workspace } from './workspace.js';

/** Factors matrices of one pattern front by front (Duff and Reid), into the heap of a workspace. */
export class Multifrontal {
  /** The row of each unknown in the front at hand, counting the padding. */
  private readonly frontRows: Int32Array;
  /** Where that row starts in the heap. */
  private readonly rowStarts: Int32Array;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly analysis: Analysis,
    private readonly workspace: Workspace,
  ) {
    this.frontRows = new Int32Array(pattern.size);
    this.rowStarts = new Int32Array(pattern.size);
  }

  /** Gives the panel of each front. Pivoting needs an equilibrated matrix. */
  factor(values: Float64Array, pivots: boolean): Panel[] {
    const { analysis, workspace } = this;
    const panels: Panel[] = [];
    const delays: (DelayedColumns | undefined)[] = [];
    let start = analysis.updatesLength;
    for (const front of analysis.fronts) {
      const delayed = pivots ? front.children.flatMap((child) => delays[child] ?? []) : [];
      const inherited = delayed.flatMap(({ unknowns }) => [...unknowns]);
      const unknowns = inherited.length > 0 ? Int32Array.from([...inherited, ...front.pivots]) : front.pivots;
      const panel = new Panel(start, unknowns, front.boundary);
      workspace.reserve(panel.end + scratchLength(panel.pivotStrips, panel.strips));
      this.open(front, panel);
      for (let k = 0; k < front.nodes.length; k++) this.addEntries(front.nodes[k], values);
      for (const child of front.children) this.addUpdate(analysis.fronts[child], front, panel);
      if (pivots) {
        for (const columns of delayed) this.addDelayed(columns);
        for (const child of front.children) delays[child] = undefined;
        delays.push(factorWithPivoting(workspace, panel));
      } else {
        factorPanel(workspace, panel);
      }
      subtractSchurComplement(workspace, panel, front.updateStart);
      panels.push(panel);
      start = panel.end;
    }
    return panels;
  }

  /** Clears a front and numbers its rows. */
  private open({ updateStart }: Front, panel: Panel): void {
    const { heap } = this.workspace;
    const { start, unknowns, boundary, pivotStrips } = panel;
    const width = 4 * pivotStrips;
    heap.fill(0, start, panel.end);
    heap.fill(0, updateStart, updateStart + triangleLength(stripsFor(boundary.length)));
    for (let row = unknowns.length; row < width; row++) heap[start + triangleRow(row) + 4 * row] = 1;
    this.numberRows(unknowns, 0, panel);
    this.numberRows(boundary, width, panel);
  }

  private numberRows(unknowns: Int32Array, firstRow: number, { start, pivotStrips }: Panel): void {
    for (let k = 0; k < unknowns.length; k++) {
      this.frontRows[unknowns[k]] = firstRow + k;
      this.rowStarts[unknowns[k]] = start + panelRow(firstRow + k, pivotStrips);
    }
  }

  /** Copies the entries that couple a node to itself and to the nodes eliminated after it. */
  private addEntries(node: number, values: Float64Array): void {
    const { rowStarts } = this;
    const { heap } = this.workspace;
    const { ranks, graph } = this.analysis;
    const { firstUnknowns, edgeStarts, neighbours, blockOffsets } = graph;
    const { columnStarts } = this.pattern;
    const first = firstUnknowns[node];
    const width = firstUnknowns[node + 1] - first;
    const column = 4 * this.frontRows[first];
    for (let i = 0; i < width; i++) {
      const target = rowStarts[first + i] + column;
      for (let j = 0; j <= i; j++) heap[target + 4 * j] = values[columnStarts[first + j] + i - j];
    }
    for (let edge = edgeStarts[node], end = edgeStarts[node + 1]; edge < end; edge++) {
      const other = neighbours[edge];
      if (ranks[other] < ranks[node]) continue;
      const otherFirst = firstUnknowns[other];
      const height = firstUnknowns[other + 1] - otherFirst;
      // The block is stored under the earlier node, where each column is one entry shorter than the last.
      const owner = Math.min(first, otherFirst);
      const length = columnStarts[owner + 1] - columnStarts[owner];
      let source = columnStarts[owner] + blockOffsets[edge];
      for (let i = 0; i < height; i++) {
        const target = rowStarts[otherFirst + i] + column;
        if (other < node) {
          for (let j = 0; j < width; j++) heap[target + 4 * j] = values[source + j];
          source += length - 1 - i;
        } else {
          for (let j = 0, at = source + i; j < width; at += length - ++j) heap[target + 4 * j] = values[at];
        }
      }
    }
  }

  /** Adds the update of a child: its first columns to the panel, and the others to the front's own update. */
  private addUpdate(child: Front, { updateStart }: Front, { end, pivotStrips }: Panel): void {
    const { frontRows, rowStarts } = this;
    const { integers, kernels } = this.workspace;
    const { boundary } = child;
    const size = boundary.length;
    const width = 4 * pivotStrips;
    const rows = end;
    const columns = end + ((size + 1) >> 1);
    let split = 0;
    for (let k = 0; k < size; k++) {
      const row = frontRows[boundary[k]];
      integers[2 * rows + k] = rowStarts[boundary[k]];
      integers[2 * columns + k] = 4 * (row < width ? row : row - width);
      if (row < width) split++;
    }
    kernels.extendAdd(child.updateStart, size, 0, split, rows, columns);
    for (let k = split; k < size; k++) {
      integers[2 * rows + k] = updateStart + triangleRow(frontRows[boundary[k]] - width);
    }
    kernels.extendAdd(child.updateStart, size, split, size, rows, columns);
  }

  private addDelayed({ unknowns, boundary, columns }: DelayedColumns): void {
    const { heap } = this.workspace;
    const rows = [...unknowns, ...boundary].map((unknown) => this.rowStarts[unknown]);
    columns.forEach((entries, j) => {
      const column = 4 * this.frontRows[unknowns[j]];
      for (let i = j; i < rows.length; i++) heap[rows[i] + column] = entries[i];
    });
  }
}
