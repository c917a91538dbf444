import { type Panel, solvePair } from './panel.js';
import type { Workspace } from './workspace.js';

/** Replaces `x` with D⁻¹ L⁻¹ x. The heap after the last panel is the scratch space. */
export function substituteForward(
  { heap, kernels }: Workspace,
  panels: readonly Panel[],
  x: Float64Array,
): void {
  const vector = panels.at(-1)?.end ?? 0;
  for (const panel of panels) {
    const { unknowns, boundary, pivotStrips, pivotsStart } = panel;
    gather(heap, vector, panel, x);
    kernels.forward(panel.start, pivotStrips, panel.strips, vector);
    for (let k = 0; k < unknowns.length; k++) x[unknowns[k]] = heap[vector + k] / heap[pivotsStart + k];
    for (const pair of panel.pairs) solvePair(pair, x, unknowns[pair.column], unknowns[pair.column + 1]);
    scatter(heap, vector + 4 * pivotStrips, boundary, x);
  }
}

/** Replaces `x` with L⁻ᵀ x. */
export function substituteBackward(
  { heap, kernels }: Workspace,
  panels: readonly Panel[],
  x: Float64Array,
): void {
  const vector = panels.at(-1)?.end ?? 0;
  for (let s = panels.length - 1; s >= 0; s--) {
    const panel = panels[s];
    gather(heap, vector, panel, x);
    kernels.backward(panel.pivotsStart, panel.pivotStrips, panel.strips, vector);
    scatter(heap, vector, panel.unknowns, x);
  }
}

function gather(heap: Float64Array, vector: number, panel: Panel, x: Float64Array): void {
  gatherPadded(heap, vector, panel.unknowns, x);
  gatherPadded(heap, vector + 4 * panel.pivotStrips, panel.boundary, x);
}

function gatherPadded(heap: Float64Array, start: number, unknowns: Int32Array, x: Float64Array): void {
  let k = 0;
  for (; k < unknowns.length; k++) heap[start + k] = x[unknowns[k]];
  for (; (k & 3) !== 0; k++) heap[start + k] = 0;
}

function scatter(heap: Float64Array, start: number, unknowns: Int32Array, x: Float64Array): void {
  for (let k = 0; k < unknowns.length; k++) x[unknowns[k]] = heap[start + k];
}
