import { contractionKernel, type ContractionKernel, LANES } from '../../internal/kernels/contraction.js';
import type { GaussAxis } from '../mesh/gauss-axis.js';
import type { GaussGrid } from './material-grid.js';
import type { NodeMatrix } from './node-matrix.js';

/** The derivatives of a tensor-product B-spline that a shell needs. */
export const enum Derivative {
  None = 0,
  U = 1,
  V = 2,
  UU = 3,
  VV = 4,
  UV = 5,
  Count = 6,
}

const U_ORDER = [0, 1, 0, 2, 0, 1];
const V_ORDER = [0, 0, 1, 0, 2, 1];

/** The 36 pairs of derivatives, as `6 k + l`, in nine groups that share their two orders in u. */
const GROUPS: readonly (readonly number[])[] = Array.from({ length: 9 }, (_, group) =>
  Array.from({ length: 36 }, (_, pair) => pair).filter(
    (pair) => 3 * U_ORDER[Math.floor(pair / 6)] + U_ORDER[pair % 6] === group,
  ),
);
const PAIRS = GROUPS.flat();

/**
 * A symmetric bilinear form, point by point: a 3 × 3 block for each pair (k, l) of derivatives of the
 * polynomial basis. The form's weight and the NURBS denominator are in the blocks.
 */
export interface Integrand {
  /** Prepares line `i` of the grid. The lines of one element are in use together, each in its own `lane`. */
  startLine(lane: number, i: number): void;
  /**
   * Writes the upper triangle of block (k, l) at `heap[base + offsets[6 k + l]]`. The blocks start as zeros,
   * so an integrand may leave some out, if it does so at every point.
   */
  write(lane: number, j: number, heap: Float64Array, base: number, offsets: Int32Array): void;
}

/**
 * Integrates a form over a patch into the patch's stencil of `matrix`. It sums over v first and over u after,
 * so a cubic Gauss point costs about 5,000 multiplications, where Bᵀ C B of an element would cost 20,000.
 */
export function integrate(grid: GaussGrid, integrand: Integrand, matrix: NodeMatrix): void {
  new PatchIntegral(grid).run(integrand, matrix);
}

class PatchIntegral {
  private readonly kernel: ContractionKernel;
  private readonly offsets = new Int32Array(36);
  /** The pairs of v-functions that one v-function starts, and the partial sums that each pair holds. */
  private readonly band: number;
  private readonly pairLength: number;
  /** The length of one u-function's coupling with one other, over all pairs of v-functions. */
  private readonly stripLength: number;
  private readonly vWeightsLength: number;
  private readonly uRows: number;
  private readonly vRows: number;
  private readonly at: Record<
    'blocks' | 'partial' | 'strips' | 'uWeights' | 'uOffsets' | 'vWeights' | 'vOffsets',
    number
  >;

  constructor(private readonly grid: GaussGrid) {
    const { u, v } = grid;
    this.band = 2 * v.degree + 1;
    this.pairLength = 9 * u.pointsPerElement * LANES;
    this.stripLength = grid.patch.net.size[1] * this.band * LANES;
    this.uRows = paddedPairs(u);
    this.vRows = paddedPairs(v);
    this.vWeightsLength = this.vRows * 36 * v.pointsPerElement;
    PAIRS.forEach((pair, place) => (this.offsets[pair] = place * v.pointsPerElement * LANES));

    let length = 0;
    const reserve = (count: number): number => (length += count) - count;
    // The sums live in rings of degree + 1 functions, as no more are unfinished at once.
    this.at = {
      blocks: reserve(u.pointsPerElement * 36 * v.pointsPerElement * LANES),
      partial: reserve((v.degree + 1) * this.band * this.pairLength),
      strips: reserve((u.degree + 1) * (2 * u.degree + 1) * this.stripLength),
      uWeights: reserve(this.uRows * 9 * u.pointsPerElement),
      uOffsets: reserve(this.uRows),
      vWeights: reserve(v.elements * this.vWeightsLength),
      vOffsets: reserve((v.degree + 1) * this.vRows),
    };
    this.kernel = contractionKernel(length);
    this.tabulateV();
  }

  run(integrand: Integrand, matrix: NodeMatrix): void {
    const { u, v, patch } = this.grid;
    const { heap } = this.kernel;
    const lineLength = 36 * v.pointsPerElement * LANES;
    for (let eu = 0; eu < u.elements; eu++) {
      this.tabulateU(eu);
      for (let lane = 0; lane < u.pointsPerElement; lane++)
        integrand.startLine(lane, eu * u.pointsPerElement + lane);
      for (let ev = 0; ev < v.elements; ev++) {
        for (let lane = 0; lane < u.pointsPerElement; lane++) {
          for (let k = 0; k < v.pointsPerElement; k++) {
            const base = this.at.blocks + lane * lineLength + k * LANES;
            integrand.write(lane, ev * v.pointsPerElement + k, heap, base, this.offsets);
          }
        }
        this.sumOverV(ev);
        const finished = firstFunction(v, ev + 1, patch.net.size[1]);
        for (let b = firstFunction(v, ev); b < finished; b++) this.sumOverU(b);
      }
      const finished = firstFunction(u, eu + 1, patch.net.size[0]);
      for (let a = firstFunction(u, eu); a < finished; a++) this.store(a, matrix);
    }
  }

  private sumOverV(element: number): void {
    const { u, v } = this.grid;
    const { at, vRows } = this;
    const rowOffsets = at.vOffsets + (firstFunction(v, element) % (v.degree + 1)) * vRows;
    for (let group = 0, term = 0; group < 9; group++) {
      const depth = GROUPS[group].length * v.pointsPerElement;
      this.kernel.contract(
        at.vWeights + element * this.vWeightsLength + term * vRows,
        rowOffsets,
        vRows / 3,
        depth,
        at.blocks + term * LANES,
        36 * v.pointsPerElement * LANES,
        at.partial + group * u.pointsPerElement * LANES,
        LANES,
        u.pointsPerElement,
      );
      term += depth;
    }
  }

  private sumOverU(b: number): void {
    const { at, band, pairLength } = this;
    const source = at.partial + (b % (this.grid.v.degree + 1)) * band * pairLength;
    const target = at.strips + b * band * LANES;
    this.kernel.contract(
      at.uWeights,
      at.uOffsets,
      this.uRows / 3,
      pairLength / LANES,
      source,
      pairLength,
      target,
      LANES,
      band,
    );
    this.kernel.heap.fill(0, source, source + band * pairLength);
  }

  /** Moves the finished rows of u-function `a` into the matrix, times the weights of both control points. */
  private store(a: number, matrix: NodeMatrix): void {
    const { band, stripLength } = this;
    const { heap } = this.kernel;
    const { values } = matrix;
    const { weights, size, degree } = this.grid.patch.net;
    const [p, q] = degree;
    const strips = this.at.strips + (a % (p + 1)) * (2 * p + 1) * stripLength;
    for (let da = Math.max(-p, -a); da <= Math.min(p, size[0] - 1 - a); da++) {
      for (let b = 0; b < size[1]; b++) {
        const node = a * size[1] + b;
        const from = strips + (da + p) * stripLength + (b * band + q) * LANES;
        const to = matrix.stencilStart(this.grid.patch) + ((node * (2 * p + 1) + da + p) * band + q) * LANES;
        for (let db = Math.max(-q, -b); db <= Math.min(q, size[1] - 1 - b); db++) {
          const weight = weights[node] * weights[node + da * size[1] + db];
          for (let k = db * LANES; k < (db + 1) * LANES; k++) values[to + k] = weight * heap[from + k];
        }
      }
    }
    heap.fill(0, strips, strips + (2 * p + 1) * stripLength);
  }

  private tabulateU(element: number): void {
    const { u } = this.grid;
    const { heap } = this.kernel;
    const width = u.degree + 1;
    const orders = Array.from({ length: 9 }, (_, group) => [Math.floor(group / 3), group % 3] as const);
    writeProducts(u, element, orders, heap, this.at.uWeights);
    for (let row = 0; row < width * width; row++) {
      const a = Math.floor(row / width);
      const ring = (firstFunction(u, element) + a) % width;
      heap[this.at.uOffsets + row] =
        (ring * (2 * u.degree + 1) + (row % width) - a + u.degree) * this.stripLength;
    }
  }

  private tabulateV(): void {
    const { v } = this.grid;
    const { heap } = this.kernel;
    const width = v.degree + 1;
    const orders = GROUPS.map((pairs) =>
      pairs.map((pair) => [V_ORDER[Math.floor(pair / 6)], V_ORDER[pair % 6]] as const),
    );
    for (let element = 0, to = this.at.vWeights; element < v.elements; element++) {
      for (const group of orders) {
        writeProducts(v, element, group, heap, to);
        to += this.vRows * group.length * v.pointsPerElement;
      }
    }
    for (let phase = 0; phase < width; phase++) {
      for (let row = 0; row < width * width; row++) {
        const b = Math.floor(row / width);
        const pair = ((phase + b) % width) * this.band + (row % width) - b + v.degree;
        heap[this.at.vOffsets + phase * this.vRows + row] = pair * this.pairLength;
      }
    }
  }
}

/** The pairs of an element's functions, rounded up to the kernel's three rows. The spare rows add zeros. */
function paddedPairs({ degree }: GaussAxis): number {
  return 3 * Math.ceil((degree + 1) ** 2 / 3);
}

function firstFunction(axis: GaussAxis, element: number, pastTheEnd = 0): number {
  return element < axis.elements ? axis.firstFunctions[element * axis.pointsPerElement] : pastTheEnd;
}

/** The kernel's matrix: a row for each pair of functions, a column for each pair of orders and Gauss point. */
function writeProducts(
  { degree, basis, pointsPerElement }: GaussAxis,
  element: number,
  orders: readonly (readonly [number, number])[],
  heap: Float64Array,
  to: number,
): void {
  const width = degree + 1;
  const depth = orders.length * pointsPerElement;
  for (let column = 0; column < depth; column++) {
    const order = orders[Math.floor(column / pointsPerElement)];
    const point = element * pointsPerElement + (column % pointsPerElement);
    const left = (3 * point + order[0]) * width;
    const right = (3 * point + order[1]) * width;
    for (let a = 0, row = 0; a < width; a++) {
      for (let b = 0; b < width; b++, row++) {
        heap[to + (row - (row % 3)) * depth + 3 * column + (row % 3)] = basis[left + a] * basis[right + b];
      }
    }
  }
}
