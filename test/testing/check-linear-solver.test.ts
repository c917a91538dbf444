import { expect, test } from 'vitest';
import { KlShellError, sparseLdlt } from 'kl-shell/sparse';
import { checkLinearSolver } from 'kl-shell/testing';
import { thrownBy } from '../support/errors.js';

/** Dense LDLᵀ with no pivoting. */
const plainLdlt = (isSingular = (pivot) => pivot === 0) => ({
  analyze({ size, columnStarts, rows }) {
    let a;
    return {
      factor(values) {
        a = Array.from({ length: size }, () => new Float64Array(size));
        for (let j = 0; j < size; j++) {
          for (let k = columnStarts[j]; k < columnStarts[j + 1]; k++) a[j][rows[k]] = values[k];
        }
        for (let j = 0; j < size; j++) {
          if (isSingular(a[j][j])) throw new KlShellError('SINGULAR_MATRIX', 'Zero pivot.');
          for (let i = j + 1; i < size; i++) {
            for (let k = i; k < size; k++) a[i][k] -= (a[j][i] * a[j][k]) / a[j][j];
          }
        }
        return a.filter((row, j) => row[j] < 0).length;
      },
      solve(rightHandSide, x = new Float64Array(size)) {
        x.set(rightHandSide);
        for (let j = 0; j < size; j++) for (let i = j + 1; i < size; i++) x[i] -= (a[j][i] * x[j]) / a[j][j];
        for (let j = size - 1; j >= 0; j--) {
          for (let i = j + 1; i < size; i++) x[j] -= a[j][i] * x[i];
          x[j] /= a[j][j];
        }
        return x;
      },
    };
  },
});

test('our solver passes', () => checkLinearSolver(sparseLdlt()));

test('a solver with no pivoting passes only if it says so', () => {
  checkLinearSolver(plainLdlt(), { pivoting: false });
  expect(() => checkLinearSolver(plainLdlt())).toThrow(/needs pivoting/);
});

const wrapped = (change) => ({
  analyze(pattern) {
    const inner = plainLdlt().analyze(pattern);
    return { ...inner, ...change(inner, pattern) };
  },
});
const shared = new Map();

test.each([
  ['no method', {}, /needs a method analyze/],
  [
    'no count of pivots',
    wrapped((inner) => ({ factor: (values) => 0 * inner.factor(values) })),
    /negative eigenvalues/,
  ],
  [
    'a count of the diagonal',
    wrapped((inner, { columnStarts }) => ({
      factor: (values) => 0 * inner.factor(values) + columnStarts.filter((start) => values[start] < 0).length,
    })),
    /positive diagonal.*negative eigenvalues/,
  ],
  [
    'single precision',
    wrapped((inner) => ({ solve: (b, out) => inner.solve(b.map(Math.fround), out) })),
    /is off by/,
  ],
  ['an absolute threshold', plainLdlt((pivot) => Math.abs(pivot) < 1e-14), /Zero pivot/],
  ['an ignored `out`', wrapped((inner) => ({ solve: (b) => inner.solve(b) })), /must return `out`/],
  [
    'a solve in place',
    wrapped((inner) => ({ solve: (b, out = b) => inner.solve(b, out) })),
    /changed its right-hand side/,
  ],
  [
    'a cleared `out`',
    wrapped((inner) => ({ solve: (b, out) => inner.solve(b, out?.fill(0)) })),
    /written over/,
  ],
  [
    'one array for all solutions',
    wrapped((inner, { size }) => {
      const own = new Float64Array(size);
      return { solve: (b, out = own) => inner.solve(b, out) };
    }),
    /kept through the next solve/,
  ],
  [
    'stale factors',
    wrapped((inner) => {
      let count;
      return { factor: (values) => (count ??= inner.factor(values)) };
    }),
    /After factoring other values/,
  ],
  [
    'one factorisation for each pattern',
    {
      analyze: (pattern) =>
        shared.get(pattern) ?? shared.set(pattern, plainLdlt().analyze(pattern)).get(pattern),
    },
    /second factorisation/,
  ],
  ['silence on a singular matrix', plainLdlt(() => false), /SINGULAR_MATRIX/],
])('it catches %s', (_, solver, message) => {
  const error = thrownBy(() => checkLinearSolver(solver, { pivoting: false }));
  expect(error.constructor).toBe(Error);
  expect(error.message).toMatch(message);
});
