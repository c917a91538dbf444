import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  matrixFromRows,
  matrixFromTriplets,
  multiply,
  simdAvailable,
  sparseLdlt,
} from '../../src/sparse/index.js';
import { thrownBy } from '../support/errors.js';
import {
  backwardError,
  denseEigenvalues,
  laplacian,
  largest,
  mapEntries,
  randomNumbers,
  randomVector,
  shellLike,
} from './support.js';

const STABLE = 20 * Number.EPSILON;

function solveWith(matrix, options = {}, b = randomVector(matrix.pattern.size)) {
  const factorization = sparseLdlt(options).analyze(matrix.pattern);
  const negative = factorization.factor(matrix.values);
  const x = factorization.solve(b);
  return { negative, x, error: backwardError(matrix, x, b) };
}

const failureOf = (matrix) => thrownBy(() => solveWith(matrix));

/** A random matrix with a path through all unknowns, and a diagonal that is absent, tiny or neither. */
const indefinite = fc
  .record({
    size: fc.integer({ min: 1, max: 35 }).map((half) => 2 * half),
    density: fc.constantFrom(0, 0.03, 0.1, 1),
    diagonals: fc.subarray([0, 1e-300, 1e-18, 1e-9, 1e-3, 1], { minLength: 1 }),
    seed: fc.integer(),
  })
  .map(({ size, density, diagonals, seed }) => {
    const random = randomNumbers(seed);
    const triplets = [];
    for (let i = 0; i < size; i++) {
      triplets.push([i, i, random() * diagonals[Math.floor(Math.abs(random()) * diagonals.length)]]);
      for (let j = 0; j < i; j++)
        if (j === i - 1 || Math.abs(random()) < density) triplets.push([i, j, random()]);
    }
    const matrix = matrixFromTriplets(size, triplets);
    return { matrix, seed, eigenvalues: denseEigenvalues(matrix) };
  })
  .filter(({ eigenvalues }) => eigenvalues.every((value) => Math.abs(value) > 1e-9));

describe('sparseLdlt', () => {
  it('runs on SIMD here', () => expect(simdAvailable()).toBe(true));

  it('handles sizes 0 and 1', () => {
    expect(solveWith(matrixFromRows([]))).toMatchObject({ negative: 0, x: new Float64Array(0) });
    const single = solveWith(matrixFromRows([[-4]]), {}, Float64Array.of(2));
    expect(single).toMatchObject({ negative: 1, x: Float64Array.of(-0.5) });
  });

  it.each([
    { rows: 18, columns: 23 },
    { rows: 14, degree: 2, closed: true },
    { rows: 13, degree: 5 },
    { rows: 8, columns: 12, patches: 3, closed: true },
    { rows: 17, hint: false },
  ])('is backward stable on a shell pattern, and its twin agrees to the bit: %j', (shape) => {
    const matrix = shellLike(shape);
    const simd = solveWith(matrix);
    expect(simd.negative).toBe(0);
    expect(simd.error).toBeLessThan(STABLE);
    expect(solveWith(matrix, { kernels: 'typescript' })).toEqual(simd);
  });

  it('solves a dense matrix that is wider than a cache block', () => {
    expect(solveWith(shellLike({ rows: 11, degree: 10 })).error).toBeLessThan(STABLE);
  });

  it('solves in place, and leaves its inputs alone otherwise', () => {
    const matrix = laplacian(5, { shift: 3.9 });
    const values = matrix.values.slice();
    const factorization = sparseLdlt().analyze(matrix.pattern);
    factorization.factor(matrix.values);
    const b = randomVector(25);
    const x = factorization.solve(b);
    expect([matrix.values, b]).toEqual([values, randomVector(25)]);
    expect(factorization.solve(b, b)).toBe(b);
    expect(b).toEqual(x);
  });
});

describe('indefinite matrices', () => {
  it('solves the exchange matrix', () => {
    const { negative, x } = solveWith(matrixFromTriplets(2, [[0, 1, 1]]), {}, Float64Array.of(2, 3));
    expect(negative).toBe(1);
    expect(largest(Float64Array.of(x[0] - 3, x[1] - 2))).toBeLessThan(1e-15);
  });

  it('finds the inertia and a stable solution whatever the diagonal, with either kernel', () => {
    fc.assert(
      fc.property(indefinite, ({ matrix, eigenvalues }) => {
        const result = solveWith(matrix);
        expect(result.negative).toBe(eigenvalues.filter((value) => value < 0).length);
        expect(result.error).toBeLessThan(STABLE);
        expect(solveWith(matrix, { kernels: 'typescript' })).toEqual(result);
      }),
    );
  });

  it('does not depend on the unit of any unknown', () => {
    fc.assert(
      fc.property(indefinite, ({ matrix, eigenvalues, seed }) => {
        const units = randomVector(matrix.pattern.size, seed + 1).map((exponent) => 10 ** (6 * exponent));
        const b = randomVector(units.length);
        const converted = mapEntries(matrix, (value, i, j) => value * units[i] * units[j]);
        const { negative, x } = solveWith(
          converted,
          {},
          b.map((entry, i) => entry * units[i]),
        );
        expect(negative).toBe(eigenvalues.filter((value) => value < 0).length);
        expect(
          backwardError(
            matrix,
            x.map((entry, i) => entry * units[i]),
            b,
          ),
        ).toBeLessThan(1e-13);
      }),
    );
  });

  it.each([0.05, 1, 2.5, 4 - 1e-3, 7.9])('counts the eigenvalues of a Laplacian below %d', (shift) => {
    const matrix = laplacian(30, { shift });
    const { negative, error } = solveWith(matrix);
    expect(negative).toBe(matrix.eigenvalues.filter((value) => value < 0).length);
    expect(error).toBeLessThan(STABLE);
  });

  it.each([1e-20, 1, 1e20])('solves a saddle-point system whose stiffness is of size %d', (scale) => {
    const stiffness = laplacian(20);
    const triplets = [];
    mapEntries(stiffness, (value, i, j) => triplets.push([i, j, scale * value]));
    for (let k = 0; k < 130; k++) triplets.push([400 + k, 3 * k, 1], [400 + k, 3 * k + 1, -2]);
    const matrix = matrixFromTriplets(530, triplets);
    const expected = randomVector(530).map((entry, i) => (i < 400 ? entry : scale * entry));
    const { negative, x } = solveWith(matrix, {}, multiply(matrix, expected));
    expect(negative).toBe(130);
    expect(largest(x.map((entry, i) => (entry - expected[i]) / (i < 400 ? 1 : scale)))).toBeLessThan(1e-12);
  });

  it('delays pivots through a whole shell pattern with no diagonal', () => {
    const matrix = mapEntries(shellLike({ rows: 12, degree: 2 }), (value, i, j) => (i === j ? 0 : value));
    expect(solveWith(matrix).error).toBeLessThan(STABLE);
  });
});

describe('nearly and truly singular matrices', () => {
  it.each([1e-6, 1e-9, 1e-12])('solves within %d of a limit point, on both sides', (distance) => {
    const [lowest] = laplacian(30).eigenvalues;
    for (const negative of [0, 1]) {
      const result = solveWith(laplacian(30, { shift: lowest * (negative ? 1 + distance : 1 - distance) }));
      expect(result.negative).toBe(negative);
      expect(result.error).toBeLessThan(STABLE);
    }
  });

  it('solves at a limit point of a matrix so ill-conditioned that the pivot there is rounding noise', () => {
    const soft = laplacian(20);
    for (let k = 0; k < 12; k++) {
      // A stiff and a soft membrane, in axes that mix the two.
      const [cosine, sine] = [Math.cos(0.3 + k / 50), Math.sin(0.3 + k / 50)];
      const triplets = [];
      mapEntries(soft, (value, i, j) => {
        const [stiff, weak] = [1e10 * value, value - (i === j ? soft.eigenvalues[0] * (1 - 1e-9) : 0)];
        const mixed = (stiff - weak) * cosine * sine;
        triplets.push([2 * i, 2 * j, stiff * cosine ** 2 + weak * sine ** 2], [2 * i + 1, 2 * j, mixed]);
        triplets.push([2 * i + 1, 2 * j + 1, stiff * sine ** 2 + weak * cosine ** 2]);
        return i === j ? 0 : triplets.push([2 * i, 2 * j + 1, mixed]);
      });
      expect(solveWith(matrixFromTriplets(800, triplets)).error).toBeLessThan(STABLE);
    }
  });

  it('solves with penalty springs 1e13 times as stiff as the rest', () => {
    const triplets = [];
    mapEntries(laplacian(20), (value, i, j) => triplets.push([i, j, value]));
    for (let k = 180; k < 200; k++) triplets.push([k, k, 1e13], [k + 20, k + 20, 1e13], [k, k + 20, -1e13]);
    const { negative, error } = solveWith(matrixFromTriplets(400, triplets));
    expect(negative).toBe(0);
    expect(error).toBeLessThan(STABLE);
  });

  it.each([
    ['zero', matrixFromRows([[0]])],
    ['an empty row', matrixFromTriplets(3, [[0, 2, 1]])],
    [
      'of rank one',
      matrixFromTriplets(2, [
        [0, 0, 0.1],
        [0, 1, 0.3],
        [1, 1, 0.9],
      ]),
    ],
    ['a free membrane', laplacian(40, { free: true })],
    ['a Laplacian shifted to an eigenvalue', laplacian(11, { shift: 4 })],
  ])('refuses a matrix that is %s', (_, matrix) => {
    expect(failureOf(matrix).code).toBe('SINGULAR_MATRIX');
  });

  it('refuses a matrix with three zero eigenvalues or more, though rounding hides them', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 12 }),
        fc.integer({ min: 3, max: 6 }),
        fc.integer(),
        (rank, nullity, seed) => {
          const random = randomNumbers(seed);
          const thin = Array.from({ length: rank + nullity }, () => Array.from({ length: rank }, random));
          const rows = thin.map((a) => thin.map((b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0)));
          expect(failureOf(matrixFromRows(rows)).code).toBe('SINGULAR_MATRIX');
        },
      ),
    );
  });

  it.each([NaN, Infinity, -Infinity])('refuses %d anywhere, and then works again', (bad) => {
    const matrix = laplacian(4);
    const factorization = sparseLdlt().analyze(matrix.pattern);
    const b = randomVector(16);
    matrix.values.forEach((_, entry) => {
      const error = thrownBy(() => factorization.factor(matrix.values.with(entry, bad)));
      expect(error).toMatchObject({
        code: 'SINGULAR_MATRIX',
        message: expect.stringContaining(`values[${entry}]`),
      });
      expect(thrownBy(() => factorization.solve(b)).code).toBe('INVALID_INPUT');
      factorization.factor(matrix.values);
      expect(backwardError(matrix, factorization.solve(b), b)).toBeLessThan(STABLE);
    });
  });

  it('never returns a solution that has overflowed', () => {
    const overflow = () => solveWith(matrixFromRows([[1e-300]]), {}, Float64Array.of(1e300));
    expect(thrownBy(overflow).code).toBe('SINGULAR_MATRIX');
  });
});

describe('bad input', () => {
  const { pattern, values } = laplacian(2);

  it.each([
    ['pattern.size', { size: -1 }],
    ['pattern.columnStarts', { columnStarts: [...pattern.columnStarts] }],
    ['pattern.columnStarts[1]', { columnStarts: pattern.columnStarts.with(1, 0) }],
    ['pattern.rows[0]', { rows: pattern.rows.with(0, 1) }],
    ['pattern.rows[2]', { rows: pattern.rows.with(2, 1) }],
    ['pattern.rows[2]', { rows: pattern.rows.with(2, 4) }],
    ['pattern.gridPositions', { gridPositions: new Int32Array(4) }],
  ])('names %s', (field, change) => {
    expect(thrownBy(() => sparseLdlt().analyze({ ...pattern, ...change })).field).toBe(field);
  });

  it('names a wrong option or vector', () => {
    expect(thrownBy(() => sparseLdlt({ kernel: 'auto' })).code).toBe('UNKNOWN_OPTION');
    expect(thrownBy(() => sparseLdlt({ kernels: 'simd' })).field).toBe('options.kernels');
    const factorization = sparseLdlt().analyze(pattern);
    expect(thrownBy(() => factorization.factor(values.subarray(1))).field).toBe('values');
    factorization.factor(values);
    expect(thrownBy(() => factorization.solve(new Float64Array(3))).field).toBe('rightHandSide');
    expect(thrownBy(() => factorization.solve(Float64Array.of(0, NaN, 0, 0))).field).toBe('rightHandSide[1]');
    expect(thrownBy(() => factorization.solve(new Float64Array(4), new Float64Array(5))).field).toBe('out');
  });
});
