import { breakpoints, findSpan, writeBasisDerivatives } from '../../nurbs/basis.js';
import { gaussRule } from '../../nurbs/gauss.js';

/** The B-splines of one parameter, with two derivatives, tabulated at some of its values. */
export interface BasisTable {
  readonly degree: number;
  readonly parameters: Float64Array;
  /** For each value, the first of its `degree + 1` functions. */
  readonly firstFunctions: Int32Array;
  /** Derivative k of function i at value g is at `(3 g + k) (degree + 1) + i`. */
  readonly basis: Float64Array;
}

/** The Gauss points of one parameter, element after element. */
export interface GaussAxis extends BasisTable {
  readonly elements: number;
  readonly pointsPerElement: number;
  readonly weights: Float64Array;
}

export function tabulateBasis(
  knots: Float64Array,
  degree: number,
  parameters: Float64Array,
  sideOf: (index: number) => 'left' | 'right' = () => 'right',
): BasisTable {
  const firstFunctions = new Int32Array(parameters.length);
  const basis = new Float64Array(3 * (degree + 1) * parameters.length);
  parameters.forEach((t, index) => {
    const span = findSpan(knots, degree, t, sideOf(index));
    firstFunctions[index] = span - degree;
    writeBasisDerivatives(knots, degree, span, t, 2, basis, 3 * (degree + 1) * index);
  });
  return { degree, parameters, firstFunctions, basis };
}

export function createGaussAxis(knots: Float64Array, degree: number, pointsPerElement: number): GaussAxis {
  const ends = breakpoints(knots, degree);
  const rule = gaussRule(pointsPerElement);
  const elements = ends.length - 1;
  const parameters = new Float64Array(elements * pointsPerElement);
  const weights = new Float64Array(parameters.length);
  for (let element = 0; element < elements; element++) {
    const half = (ends[element + 1].value - ends[element].value) / 2;
    for (let k = 0; k < pointsPerElement; k++) {
      parameters[element * pointsPerElement + k] = ends[element].value + half * (1 + rule.points[k]);
      weights[element * pointsPerElement + k] = half * rule.weights[k];
    }
  }
  return { ...tabulateBasis(knots, degree, parameters), elements, pointsPerElement, weights };
}

/** The ends of the elements, with each element cut in `count` equal parts. */
export function subdivided(ends: readonly number[], count: number): number[] {
  const parts = ends
    .slice(1)
    .flatMap((end, element) =>
      Array.from({ length: count }, (_, k) => ends[element] + ((end - ends[element]) * k) / count),
    );
  return [...parts, ends[ends.length - 1]];
}
