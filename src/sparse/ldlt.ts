import { checkChoice, checkOptions } from '../internal/checks.js';
import { KlShellError } from '../internal/errors.js';
import type { Factorization, LinearSolver } from './linear-solver.js';
import { checkPattern, checkVector } from './pattern-checks.js';
import type { SparsePattern } from './symmetric-matrix.js';

/** The options of `sparseLdlt`. */
export interface SparseLdltOptions {
  /** `'typescript'` forces the plain kernels. The default, `'auto'`, takes SIMD where the host has it. */
  readonly kernels?: 'auto' | 'typescript';
}

/** Whether the factorisation runs on the WebAssembly SIMD kernels on this host. */
export function simdAvailable(): boolean {
  return false;
}

/** A sparse LDLᵀ factorisation. So far it works on the envelope, in the given order, without pivoting. */
export function sparseLdlt(options: SparseLdltOptions = {}): LinearSolver {
  checkOptions(options, 'options', ['kernels']);
  checkChoice(options.kernels ?? 'auto', 'options.kernels', ['auto', 'typescript']);
  return { analyze };
}

function analyze(pattern: SparsePattern): Factorization {
  checkPattern(pattern, 'pattern');
  const { size, columnStarts, rows } = pattern;
  const first = new Int32Array(size);
  for (let j = size - 1; j >= 0; j--) {
    for (let e = columnStarts[j]; e < columnStarts[j + 1]; e++) first[rows[e]] = j;
  }
  const base = new Int32Array(size);
  let total = 0;
  for (let i = 0; i < size; i++) {
    base[i] = total - first[i];
    total += i - first[i] + 1;
  }
  const l = new Float64Array(total);
  return {
    factor(values) {
      checkVector(values, 'values', rows.length);
      l.fill(0);
      for (let j = 0; j < size; j++) {
        for (let e = columnStarts[j]; e < columnStarts[j + 1]; e++) l[base[rows[e]] + j] = values[e];
      }
      let negative = 0;
      for (let i = 0; i < size; i++) {
        const a = base[i];
        for (let j = first[i]; j < i; j++) {
          const b = base[j];
          let sum = l[a + j];
          for (let k = Math.max(first[i], first[j]); k < j; k++) sum -= l[a + k] * l[b + k];
          l[a + j] = sum;
        }
        let pivot = l[a + i];
        for (let j = first[i]; j < i; j++) {
          const entry = l[a + j];
          l[a + j] /= l[base[j] + j];
          pivot -= entry * l[a + j];
        }
        if (pivot === 0 || !Number.isFinite(pivot)) {
          throw new KlShellError('SINGULAR_MATRIX', `The matrix is singular at unknown ${i}.`);
        }
        l[a + i] = pivot;
        if (pivot < 0) negative++;
      }
      return negative;
    },
    solve(rightHandSide, x = new Float64Array(size)) {
      x.set(rightHandSide);
      for (let i = 0; i < size; i++) for (let j = first[i]; j < i; j++) x[i] -= l[base[i] + j] * x[j];
      for (let i = 0; i < size; i++) x[i] /= l[base[i] + i];
      for (let i = size - 1; i >= 0; i--) for (let j = first[i]; j < i; j++) x[j] -= l[base[i] + j] * x[i];
      return x;
    },
  };
}
