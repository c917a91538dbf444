import fc, { type Arbitrary } from 'fast-check';
import { checkBoolean, checkOptions, checkPositive } from '../internal/checks.js';
import { describe } from '../internal/errors.js';
import { matrixFromRows, matrixFromTriplets } from '../sparse/builders.js';
import type { Factorization, LinearSolver } from '../sparse/linear-solver.js';
import { multiply } from '../sparse/multiply.js';
import type { SymmetricMatrix } from '../sparse/symmetric-matrix.js';
import {
  type CheckOptions,
  brief,
  demand,
  finiteNumbers,
  forAll,
  mismatch,
  sampling,
  within,
} from './conformance.js';

/** The options of {@link checkLinearSolver}. */
export interface LinearSolverCheckOptions extends CheckOptions {
  /** Whether regular matrices with zero or tiny diagonal entries must be solved too. The default is true. */
  readonly pivoting?: boolean;
  /** The relative error allowed in a solution. All the matrices are well conditioned. The default is 1e-9. */
  readonly tolerance?: number;
}

type Triplet = [row: number, column: number, value: number];

/** A matrix whose number of negative eigenvalues is known. */
interface Known {
  readonly matrix: SymmetricMatrix;
  readonly negatives: number;
}

/**
 * Checks a linear solver on sparse definite and indefinite matrices of known inertia, in any units. It must solve
 * them and count their negative eigenvalues, factor again on one analysis, keep two factorisations apart, write into
 * `out`, leave its input alone, and recover after reporting a singular matrix.
 *
 * @throws A plain `Error` that names the broken law and the simplest case; `InputError` for a bad option.
 */
export function checkLinearSolver(solver: LinearSolver, options: LinearSolverCheckOptions = {}): void {
  checkOptions(options, 'options', ['runs', 'seed', 'pivoting', 'tolerance']);
  const parameters = sampling(options, 50);
  const pivoting = checkBoolean(options.pivoting ?? true, 'options.pivoting');
  const tolerance = checkPositive(options.tolerance ?? 1e-9, 'options.tolerance');

  within('checkLinearSolver', () => {
    demand(
      typeof solver?.analyze === 'function',
      `A solver needs a method analyze, but it is ${describe(solver)}.`,
    );
    forAll(arbitraryDominant(), parameters, ({ size, triplets }) => {
      const negatives = triplets.filter(([i, j, value]) => i === j && value < 0).length;
      checkReuse(solver, { matrix: matrixFromTriplets(size, triplets), negatives }, tolerance);
    });
    const cases: Record<string, Known> = {
      'an indefinite matrix with a positive diagonal': {
        matrix: matrixFromRows([
          [1, 2],
          [2, 1],
        ]),
        negatives: 1,
      },
      'the shifted Laplacian of a 12 × 12 grid': shiftedLaplacian(12, 0.7),
    };
    if (pivoting) {
      cases['a zero diagonal, which needs pivoting'] = {
        matrix: matrixFromRows([
          [0, 1],
          [1, 0],
        ]),
        negatives: 1,
      };
      cases['a tiny diagonal, which needs pivoting'] = {
        matrix: matrixFromRows([
          [1e-13, 0.7],
          [0.7, 1e-13],
        ]),
        negatives: 1,
      };
    }
    for (const [name, known] of Object.entries(cases))
      within(`On ${name}`, () => checkReuse(solver, known, tolerance));
    checkSingular(solver, tolerance);
  });
}

/** By Gershgorin's theorem, a diagonally dominant matrix has the inertia of its diagonal. */
function arbitraryDominant(): Arbitrary<{ size: number; triplets: Triplet[] }> {
  const link = fc.tuple(fc.nat(100), fc.integer({ min: -9, max: 9 }));
  const row = fc.record({ negative: fc.boolean(), links: fc.array(link, { maxLength: 3 }) });
  return fc
    .tuple(fc.array(row, { minLength: 1, maxLength: 60, size: 'max' }), fc.constantFrom(1, 1e-20, 1e20))
    .map(([rows, unit]) => {
      const links = rows.flatMap(({ links }, i) =>
        i === 0 ? [] : links.map(([j, value]): Triplet => [i, j % i, value]),
      );
      const diagonal = rows.map(({ negative }, k): Triplet => {
        const sum = links.reduce(
          (total, [i, j, value]) => total + (i === k || j === k ? Math.abs(value) : 0),
          1,
        );
        return [k, k, negative ? -sum : sum];
      });
      return {
        size: rows.length,
        triplets: [...diagonal, ...links].map(([i, j, value]): Triplet => [i, j, value * unit]),
      };
    });
}

/** It fills in when factored, and its eigenvalues have a closed form. */
function shiftedLaplacian(side: number, shift: number): Known {
  const wave = (i: number): number => 2 - 2 * Math.cos((Math.PI * (i + 1)) / (side + 1));
  const triplets: Triplet[] = [];
  let negatives = 0;
  for (let k = 0; k < side * side; k++) {
    triplets.push([k, k, 4 - shift]);
    if (k % side > 0) triplets.push([k, k - 1, -1]);
    if (k >= side) triplets.push([k, k - side, -1]);
    if (wave(k % side) + wave(Math.floor(k / side)) < shift) negatives++;
  }
  return { matrix: matrixFromTriplets(side * side, triplets), negatives };
}

function checkReuse(solver: LinearSolver, known: Known, tolerance: number): void {
  const { pattern, values } = known.matrix;
  const opposite = {
    matrix: { pattern, values: values.map((value) => -2 * value) },
    negatives: pattern.size - known.negatives,
  };
  const before = [...pattern.columnStarts, ...pattern.rows];
  const first = solver.analyze(pattern);
  factor(first, known);
  checkSolutions(first, known.matrix, tolerance);
  within('With a second factorisation of the same pattern alive', () => {
    const second = solver.analyze(pattern);
    factor(second, opposite);
    checkSolutions(first, known.matrix, tolerance);
    checkSolutions(second, opposite.matrix, tolerance);
  });
  within('After factoring other values', () => {
    factor(first, opposite);
    checkSolutions(first, opposite.matrix, tolerance);
  });
  demand(
    mismatch(before, [...pattern.columnStarts, ...pattern.rows]) === 0,
    'The solver changed the pattern.',
  );
}

function factor(factorization: Factorization, { matrix, negatives }: Known): void {
  const values = matrix.values.slice();
  const count = factorization.factor(values);
  demand(mismatch(values, matrix.values) === 0, 'factor changed the values that it was given.');
  demand(
    count === negatives,
    `factor must return the number of negative eigenvalues, ${negatives}, but gave ${describe(count)}.`,
  );
}

function checkSolutions(factorization: Factorization, matrix: SymmetricMatrix, tolerance: number): void {
  const { size } = matrix.pattern;
  const exact = Float64Array.from({ length: size }, (_, i) => Math.cos(i + 1));
  const judge = (solution: unknown, what: string): void => {
    const error = mismatch(finiteNumbers(solution, size, what), exact);
    demand(error <= tolerance, `${what} is off by ${brief(error)}.`);
  };
  const rightHandSide = multiply(matrix, exact);
  const solution = factorization.solve(rightHandSide);
  judge(solution, 'The solution');
  demand(
    mismatch(rightHandSide, multiply(matrix, exact)) === 0,
    'solve changed its right-hand side, though it was not `out`.',
  );
  factorization.solve(rightHandSide.map((entry) => -entry));
  judge(solution, 'A solution that was kept through the next solve');

  const out = new Float64Array(size).fill(NaN);
  demand(factorization.solve(rightHandSide, out) === out, 'solve must return `out` when it is given one.');
  judge(out, 'The solution in `out`');
  factorization.solve(rightHandSide, rightHandSide);
  judge(rightHandSide, 'The solution written over its right-hand side');
}

function checkSingular(solver: LinearSolver, tolerance: number): void {
  const regular = matrixFromRows([
    [2, 1],
    [1, 2],
  ]);
  const factorization = solver.analyze(regular.pattern);
  let code: unknown;
  try {
    factorization.factor(Float64Array.of(1, 1, 1));
  } catch (error) {
    code = (error as { code?: unknown } | null)?.code;
  }
  demand(
    code === 'SINGULAR_MATRIX',
    'On [[1, 1], [1, 1]], factor must throw a KlShellError with the code SINGULAR_MATRIX.',
  );
  within('After a singular matrix', () => {
    factor(factorization, { matrix: regular, negatives: 0 });
    checkSolutions(factorization, regular, tolerance);
  });
}
