import { addScaled, dot } from '../vectors.js';
import type { Direction, Pencil } from './pencil.js';
import { tridiagonalEigenvalues } from './tridiagonal.js';

/** An approximate eigenpair of the inverted operator. */
export interface RitzValue {
  readonly value: number;
  /** The length of the residual, which bounds the distance to a true eigenvalue. */
  readonly residual: number;
}

/** The Lanczos process on a shifted and inverted pencil, kept fully orthogonal, also to some known directions. */
export class Lanczos {
  /** The known directions and then the Lanczos vectors. */
  private readonly basis: Direction[];
  private readonly diagonal: number[] = [];
  private readonly couplings: number[] = [];

  constructor(
    private readonly pencil: Pencil,
    private readonly shift: number,
    known: readonly Direction[],
  ) {
    const start = pencil.invert(shift, pencil.randomDirection(known));
    this.basis = [...known, pencil.orthonormalize(start, known)];
  }

  get steps(): number {
    return this.diagonal.length;
  }

  /** Adds a vector, and tells whether there is room for another. */
  step(): boolean {
    const { pencil, basis, diagonal, couplings, steps } = this;
    const current = basis[basis.length - 1];
    const image = pencil.invert(this.shift, current);
    const previous = steps > 0 ? couplings[steps - 1] : 0;
    if (steps > 0) addScaled(image, -previous, basis[basis.length - 2].vector);
    const along = dot(current.dual, image);
    addScaled(image, -along, current.vector);
    const next = pencil.orthonormalize(image, basis);
    const continues =
      basis.length < pencil.size && next.length > Number.EPSILON * Math.hypot(along, previous);
    diagonal.push(along);
    couplings.push(continues ? next.length : 0);
    basis.push(next);
    return continues;
  }

  /** From the largest down. */
  ritzValues(): RitzValue[] {
    const { steps, couplings } = this;
    const lastRow = unitRow(steps, steps - 1);
    return Array.from(tridiagonalEigenvalues(this.diagonal, couplings, [lastRow]), (value, k) => ({
      value,
      residual: Math.abs(couplings[steps - 1] * lastRow[k]),
    })).sort((a, b) => b.value - a.value);
  }

  /** The vectors of the first few of `ritzValues`. */
  ritzDirections(count: number): Direction[] {
    const { steps } = this;
    const rows = this.diagonal.map((_, k) => unitRow(steps, k));
    const values = tridiagonalEigenvalues(this.diagonal, this.couplings, rows);
    const order = [...values.keys()].sort((a, b) => values[b] - values[a]);
    return order.slice(0, count).map((column) => {
      const vector = new Float64Array(this.pencil.size);
      const dual = new Float64Array(this.pencil.size);
      this.basis.slice(-steps - 1, -1).forEach((direction, k) => {
        addScaled(vector, rows[k][column], direction.vector);
        addScaled(dual, rows[k][column], direction.dual);
      });
      return { vector, dual };
    });
  }
}

function unitRow(length: number, index: number): Float64Array {
  return new Float64Array(length).fill(1, index, index + 1);
}
