// The laws of a section's optional methods for stresses.
import type { Section, Site } from '../constitutive/section.js';
import { thicknessAt } from '../constitutive/thickness.js';
import type { Metric } from '../metric/metric.js';
import { brief, demand, finiteNumbers, largest, mismatch } from './conformance.js';

const FACE_ROUNDING = 1e-12;
/** The quadrature cannot judge more closely than this where the stress jumps. */
const QUADRATURE_ERROR = 1e-7;
const PANELS = 16;
const MOST_HALVINGS = 32;
const MOST_SAMPLES = 50_000;

/** A small strain in the unit of each component. */
function someStrain(metric: Metric): number[] {
  const [g11, , , g22] = metric.metricTensor.data;
  return [1e-3 * g11, -2e-3 * g22, 3e-3 * Math.sqrt(g11 * g22)];
}

/** The heights of the plies' faces, or of the two outer faces. */
function facesOf(section: Section, metric: Metric, site: Site): number[] {
  const half = thicknessAt(section, site) / 2;
  if (!section.plyStresses) return [-half, half];
  const plies = section.plyStresses(() => someStrain(metric), metric, site);
  demand(Array.isArray(plies) && plies.length > 0, 'plyStresses must return an array of one ply or more.');
  const faces = [-half];
  for (const [index, ply] of plies.entries()) {
    for (const place of ['bottom', 'middle', 'top'] as const)
      finiteNumbers(ply[place], 3, `plyStresses[${index}].${place}`);
    const [bottom, top] = finiteNumbers(ply.heights, 2, `plyStresses[${index}].heights`);
    const stacked = Math.abs(bottom - faces[index]) <= FACE_ROUNDING * half && top > bottom;
    demand(
      stacked,
      `The plies must be stacked from ${-half} up, but ply ${index} runs from ${bottom} to ${top}.`,
    );
    faces.push(top);
  }
  const top = faces[plies.length];
  demand(
    Math.abs(top - half) <= FACE_ROUNDING * half,
    `The plies end at ${top}, but the section at ${half}.`,
  );
  return faces;
}

export function checkStresses(section: Section, metric: Metric, site: Site): void {
  const faces = facesOf(section, metric, site);
  if (!section.stress) return;
  for (const zeta of faces) {
    const strain = someStrain(metric);
    finiteNumbers(section.stress(strain, metric, zeta, site), 3, `The stress at the height ${zeta}`);
    demand(mismatch(strain, someStrain(metric)) === 0, 'stress changed the strain that it was given.');
  }
}

/** On a flat point every theory has the strain ε − ζκ, N = ∫ σ dζ and M = −∫ ζ σ dζ. */
export function checkResultants(section: Section, matrix: number[][], site: Site, tolerance: number): void {
  const faces = facesOf(section, site.reference, site);
  const roots = matrix.map((row, i) => Math.sqrt(row[i]));
  const sizes = someStrain(site.reference);
  for (let component = 0; component < 3; component++) {
    // Stretching and bending are integrated together: alone, bending would hide a jump beside ζ = 0.
    const columns = [component, component + 3];
    const strain = sizes.map((size, i) => (i === component ? size : 0));
    const integrand = (zeta: number): number[] => {
      const stress = finiteNumbers(section.stress?.(strain, site.reference, zeta, site), 3, 'The stress');
      // The roots of the diagonal make each force of order 1.
      const weights = roots.map((root, i) => (i < 3 ? 1 : -zeta) / root);
      return columns.flatMap((j) =>
        weights.map((weight, i) => (weight * weights[j] * stress[i % 3]) / sizes[component]),
      );
    };
    const expected = columns.flatMap((j) => matrix.map((row, i) => row[j] / (roots[i] * roots[j])));
    const error = mismatch(integrate(integrand, expected.length, faces), expected);
    demand(
      error <= Math.max(tolerance, QUADRATURE_ERROR),
      `On a flat point the stresses do not add up to the forces that D gives: they are off by ${brief(error)}. ` +
        'A section that changes the stiffness of another must change its stress too, or leave it out.',
    );
  }
}

/** Simpson's rule, halved where it has not settled, since a section need not say where its stress jumps. */
function integrate(integrand: (zeta: number) => number[], length: number, faces: number[]): number[] {
  const total = Array<number>(length).fill(0);
  let samples = 0;
  const panel = (from: number, to: number, halvings: number): void => {
    const step = (to - from) / 4;
    const [a, b, c, d, e] = [from, from + step, from + 2 * step, to - step, to].map(integrand);
    samples += 5;
    const unsettled = step * largest(total.map((_, i) => a[i] - 4 * b[i] + 6 * c[i] - 4 * d[i] + e[i]));
    if (unsettled > QUADRATURE_ERROR / 1000 && halvings < MOST_HALVINGS && samples < MOST_SAMPLES) {
      panel(from, from + 2 * step, halvings + 1);
      panel(from + 2 * step, to, halvings + 1);
      return;
    }
    for (let i = 0; i < length; i++) total[i] += (step / 3) * (a[i] + 4 * b[i] + 2 * c[i] + 4 * d[i] + e[i]);
  };
  const count = Math.ceil(PANELS / (faces.length - 1));
  for (let ply = 1; ply < faces.length; ply++) {
    // Just inside the faces, which may belong to the next ply.
    const inset = 10 * FACE_ROUNDING * (faces[faces.length - 1] - faces[0]);
    const from = faces[ply - 1] + inset;
    const width = (faces[ply] - faces[ply - 1] - 2 * inset) / count;
    for (let i = 0; i < count; i++) panel(from + i * width, from + (i + 1) * width, 0);
  }
  return total;
}
