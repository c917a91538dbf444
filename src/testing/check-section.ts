import fc from 'fast-check';
import ndarray, { type NdArray } from 'ndarray';
import type { Section, Site } from '../constitutive/section.js';
import { checkThickness, thicknessAt } from '../constitutive/thickness.js';
import { checkBoolean, checkList, checkNumbers, checkOptions, checkPositive } from '../internal/checks.js';
import { describe } from '../internal/errors.js';
import { type Vector3, scale } from '../internal/vector3.js';
import type { Metric } from '../metric/metric.js';
import { checkMatrix } from '../metric/tensors.js';
import type { Interval } from '../nurbs/knots.js';
import {
  type Jacobian,
  arbitraryDeformedMetric,
  changeParameters,
  metricOfRows,
  rowsOf,
} from './arbitrary-metric.js';
import { type RigidMotion, arbitraryRigidMotion, rotate } from './arbitrary-motion.js';
import {
  type CheckOptions,
  brief,
  demand,
  forAll,
  largest,
  mismatch,
  sampling,
  within,
} from './conformance.js';
import { decimal } from './numbers.js';
import { checkResultants, checkStresses } from './section-stresses.js';

/** The options of {@link checkSection}. */
export interface SectionCheckOptions extends CheckOptions {
  /** The greatest max |k| h at which the section must hold. The default is 0.8, up to which D2 does. */
  readonly curvatureLimit?: number;
  /** The ranges of u and v from which sites are drawn. The default is the unit square. */
  readonly domain?: readonly [u: Interval, v: Interval];
  /** Whether the section has no direction of its own, so that turning the parameters must not matter either. */
  readonly isotropic?: boolean;
  /** The relative error allowed in each law. The default is 1e-9. */
  readonly tolerance?: number;
}

/** A stretch keeps the directions of u and v, to which an anisotropic section may be tied. */
const STRETCH: Jacobian = [2, 0, 0, 0.25];
const TURN: Jacobian = [0.75, -0.5, 0.5, 1.25];
/** The stresses are integrated through the thickness in only so many cases, as that is slow. */
const RESULTANT_RUNS = 5;

/**
 * Checks a section on deformed points of every kind. D must be finite, symmetric and positive definite, the same with
 * and without `out`, unchanged by a rigid rotation, and a tensor under a change of parameters. A mass must be positive,
 * plies must fill the thickness, and on a flat point the stresses must add up to the forces that D gives.
 *
 * @throws A plain `Error` that names the broken law and the simplest case; `InputError` for a bad option.
 */
export function checkSection(section: Section, options: SectionCheckOptions = {}): void {
  checkOptions(options, 'options', ['runs', 'seed', 'curvatureLimit', 'domain', 'isotropic', 'tolerance']);
  const {
    curvatureLimit = 0.8,
    isotropic = false,
    tolerance = 1e-9,
    domain = [
      [0, 1],
      [0, 1],
    ],
  } = options;
  const parameters = sampling(options, 50);
  checkPositive(tolerance, 'options.tolerance');
  const jacobians = checkBoolean(isotropic, 'options.isotropic') ? [STRETCH, TURN] : [STRETCH];
  const [us, vs] = Array.from(checkList(domain, 'options.domain', 2), (range, axis) => {
    const ends = checkNumbers(range, `options.domain[${axis}]`, 2);
    return decimal(0, 1).map((part) => (1 - part) * ends[0] + part * ends[1]);
  });
  const samples = arbitraryDeformedMetric({ thickness: 1, curvatureLimit });
  const flatSamples = arbitraryDeformedMetric({ thickness: 1, kind: 'flat' });

  within('checkSection', () => {
    demand(
      typeof section?.stiffness === 'function',
      `A section needs a method stiffness, but it is ${describe(section)}.`,
    );
    checkThickness(section.thickness, 'section.thickness');
    // The metrics are drawn for a unit thickness, and scaled to the section's at the site.
    const sized = (metric: Metric, u: number, v: number): Metric =>
      metricOfRows(rowsOf(metric).map((row) => scale(row, thicknessAt(section, { u, v }))));
    const [points, flatPoints] = [samples, flatSamples].map((metrics) =>
      fc.tuple(metrics, us, vs).map(([{ metric, deformed }, u, v]) => ({
        metric: sized(deformed, u, v),
        site: { u, v, reference: sized(metric, u, v) },
      })),
    );
    forAll(fc.tuple(points, arbitraryRigidMotion()), parameters, ([{ metric, site }, motion]) => {
      const before = [...metric.data, ...site.reference.data];
      const matrix = stiffnessOf(section, metric, site);
      checkMatrixLaws(section, matrix, metric, site, tolerance);
      checkRotation(section, matrix, metric, site, motion, tolerance);
      for (const jacobian of jacobians) checkTensor(section, matrix, metric, site, jacobian, tolerance);
      checkStresses(section, metric, site);
      const unchanged = mismatch(before, [...metric.data, ...site.reference.data]) === 0;
      demand(unchanged, 'The section changed the metric that it was given.');
    });
    if (!section.stress) return;
    forAll(flatPoints, { ...parameters, numRuns: RESULTANT_RUNS }, ({ site }) => {
      checkResultants(section, stiffnessOf(section, site.reference, site), site, tolerance);
    });
  });
}

function stiffnessOf(section: Section, metric: Metric, site: Site, out?: NdArray<Float64Array>): number[][] {
  const matrix = checkMatrix(
    section.stiffness(metric, out, site),
    out ? 'D, with an `out` full of NaN' : 'D',
    6,
    6,
  );
  return Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 }, (_, j) => matrix.get(i, j)));
}

/** The largest difference from a matrix, each entry over the diagonal entries that give it its unit. */
function difference(matrix: number[][], other: (i: number, j: number) => number): number {
  return largest(
    matrix.flatMap((row, i) =>
      row.map((entry, j) => (entry - other(i, j)) / Math.sqrt(matrix[i][i] * matrix[j][j])),
    ),
  );
}

function checkMatrixLaws(
  section: Section,
  matrix: number[][],
  metric: Metric,
  site: Site,
  tolerance: number,
): void {
  demand(
    matrix.every((row, i) => row[i] > 0),
    'D is not positive definite: its diagonal is not positive.',
  );
  const skew = difference(matrix, (i, j) => matrix[j][i]);
  demand(skew <= tolerance, `D is not symmetric: it differs from its transpose by ${brief(skew)}.`);
  demand(isPositiveDefinite(matrix), 'D is not positive definite.');

  const filled = stiffnessOf(section, metric, site, ndarray(new Float64Array(36).fill(NaN), [6, 6]));
  const same = difference(matrix, (i, j) => filled[i][j]) <= tolerance;
  demand(same, 'A second call at the same point, with `out`, gave another D.');

  if (!section.massPerArea) return;
  checkPositive(section.massPerArea(site.reference, site), 'massPerArea');
}

function isPositiveDefinite(matrix: number[][]): boolean {
  const rows = matrix.map((row) => [...row]);
  return rows.every((pivotRow, k) => {
    for (const row of rows.slice(k + 1)) {
      const factor = row[k] / pivotRow[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivotRow[j];
    }
    return pivotRow[k] > 0;
  });
}

function checkRotation(
  section: Section,
  matrix: number[][],
  metric: Metric,
  site: Site,
  motion: RigidMotion,
  tolerance: number,
): void {
  const turned = stiffnessOf(
    section,
    metricOfRows(rowsOf(metric).map((row): Vector3 => rotate(motion, row))),
    site,
  );
  const change = difference(matrix, (i, j) => turned[i][j]);
  demand(
    change <= tolerance,
    `A rigid rotation of the deformed shell changed D by ${brief(change)}. Take directions in space from site.reference.`,
  );
}

/** With new strains e' = T e, the energy is the same only if D = Tᵀ D' T. */
function checkTensor(
  section: Section,
  matrix: number[][],
  metric: Metric,
  site: Site,
  jacobian: Jacobian,
  tolerance: number,
): void {
  // In units of the tangents' lengths, so that a turn does not make the net needlessly skew.
  const ratio = Math.sqrt(metric.metricTensor.get(0, 0) / metric.metricTensor.get(1, 1));
  const [a, b, c, d] = [jacobian[0], jacobian[1] / ratio, jacobian[2] * ratio, jacobian[3]];
  const changed = (original: Metric): Metric =>
    metricOfRows(changeParameters(rowsOf(original), [a, b, c, d]));
  const other = stiffnessOf(section, changed(metric), { ...site, reference: changed(site.reference) });
  const transform = [
    [a * a, c * c, a * c],
    [b * b, d * d, b * d],
    [2 * a * b, 2 * c * d, a * d + b * c],
  ];
  const change = difference(matrix, (i, j) => {
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      for (let l = 0; l < 3; l++)
        sum += transform[k][i % 3] * other[i - (i % 3) + k][j - (j % 3) + l] * transform[l][j % 3];
    }
    return sum;
  });
  demand(
    change <= tolerance,
    `D is not a tensor: ${jacobian === STRETCH ? 'stretching' : 'turning'} the parameters changed the energy by ` +
      `${brief(change)}. Its components are contravariant, and act on covariant strains with a doubled shear.`,
  );
}
