import type { SymmetricMatrix } from '../symmetric-matrix.js';
import { addScaled, dot } from '../vectors.js';

const RUIZ_SWEEPS = 20;
const FIT_ITERATIONS = 200;
/** The fit stops when no row's mean exponent is further than this from zero. */
const FIT_TOLERANCE = 0.02;

/** The matrix S A S, for a diagonal S of powers of two, which rounds nothing. */
export interface Equilibrated extends SymmetricMatrix {
  readonly scales: Float64Array;
}

/**
 * Scales a finite matrix so that the largest entry of each row is near 1, as pivoting needs.
 *
 * An indefinite matrix has many such scalings, and a poor one drowns a whole block. One start ignores the given
 * units but is misled by negligible entries, and the other is the reverse. The one that leaves more to see wins.
 */
export function equilibrate(matrix: SymmetricMatrix): Equilibrated {
  const unitFree = balanced(matrix, fitExponents(matrix));
  const asGiven = balanced(matrix, new Float64Array(matrix.pattern.size));
  return visibility(asGiven.values) > visibility(unitFree.values) ? asGiven : unitFree;
}

function visibility(values: Float64Array): number {
  let sum = 0;
  for (let entry = 0; entry < values.length; entry++) sum += Math.sqrt(Math.abs(values[entry]));
  return sum;
}

/** Ruiz's iteration, from the scales with these exponents. */
function balanced({ pattern, values }: SymmetricMatrix, exponents: Float64Array): Equilibrated {
  const { size, columnStarts, rows } = pattern;
  const scales = exponents.map((exponent) => 2 ** Math.max(-540, Math.min(540, Math.round(exponent))));
  const scaled = new Float64Array(values.length);
  const largest = new Float64Array(size);
  for (let sweep = 1; ; sweep++) {
    largest.fill(0);
    for (let column = 0; column < size; column++) {
      for (let entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
        const row = rows[entry];
        scaled[entry] = values[entry] * scales[row] * scales[column];
        const magnitude = Math.abs(scaled[entry]);
        if (magnitude > largest[row]) largest[row] = magnitude;
        if (magnitude > largest[column]) largest[column] = magnitude;
      }
    }
    const steps = largest.map((entry) =>
      entry > 0 && entry < Infinity ? Math.trunc(Math.log2(entry) / 2) : 0,
    );
    if (sweep === RUIZ_SWEEPS || steps.every((step) => step === 0))
      return { pattern, values: scaled, scales };
    for (let i = 0; i < size; i++) scales[i] /= 2 ** steps[i];
  }
}

/**
 * The exponents e that minimise the sum of (log₂ |aᵢⱼ| + eᵢ + eⱼ)² over the nonzero entries (Curtis and Reid),
 * by conjugate gradients with Jacobi's preconditioner.
 */
function fitExponents({ pattern, values }: SymmetricMatrix): Float64Array {
  const { size, columnStarts, rows } = pattern;
  const counts = new Float64Array(size);
  const residual = new Float64Array(size);
  for (let column = 0; column < size; column++) {
    for (let entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
      if (values[entry] === 0) continue;
      const exponent = Math.log2(Math.abs(values[entry]));
      counts[column]++;
      counts[rows[entry]]++;
      residual[column] -= exponent;
      residual[rows[entry]] -= exponent;
    }
  }
  const exponents = new Float64Array(size);
  const direction = new Float64Array(size);
  const image = new Float64Array(size);
  for (let iteration = 0, previous = Infinity; iteration < FIT_ITERATIONS; iteration++) {
    const means = residual.map((sum, i) => sum / Math.max(1, counts[i]));
    if (means.every((mean) => Math.abs(mean) <= FIT_TOLERANCE)) break;
    const product = dot(means, residual);
    for (let i = 0; i < size; i++) direction[i] = means[i] + (product / previous) * direction[i];
    previous = product;
    image.fill(0);
    for (let column = 0; column < size; column++) {
      for (let entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++) {
        if (values[entry] === 0) continue;
        const sum = direction[column] + direction[rows[entry]];
        image[column] += sum;
        image[rows[entry]] += sum;
      }
    }
    const step = product / dot(direction, image);
    addScaled(exponents, step, direction);
    addScaled(residual, -step, image);
  }
  return exponents;
}
