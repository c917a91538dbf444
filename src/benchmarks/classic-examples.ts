import { checkBoolean } from '../internal/checks.js';
import { cylinder, plate, sphere } from '../nurbs/shapes.js';
import { type Benchmark, type BenchmarkOptions, meshed } from './benchmark.js';
import { CANTILEVER, SZE } from './sze-tables.js';

const DEGREE = Math.PI / 180;

/** The options of {@link pinchedHemisphere}. */
export interface HemisphereOptions extends BenchmarkOptions {
  /** Closes the 18° hole, so that the edge `v1` collapses to the pole. */
  readonly closed?: boolean;
}

/** The whole Scordelis-Lo roof under its weight: 16 × 16 cubic elements. The published value is that of D0. */
export function scordelisLoRoof(options: BenchmarkOptions = {}): Benchmark {
  return {
    title: 'Scordelis-Lo roof',
    linear: true,
    model: meshed(
      {
        surface: cylinder({ radius: 25, length: 50, angles: [-40 * DEGREE, 40 * DEGREE] }),
        material: { thickness: 0.25, youngsModulus: 4.32e8, poissonRatio: 0 },
        supports: [
          { type: 'fixed', edge: 'v0', axes: ['x', 'z'] },
          { type: 'fixed', edge: 'v1', axes: ['x', 'z'] },
          { type: 'fixed', at: [0, 0], axes: ['y'] },
        ],
        loads: [{ type: 'surface', force: [0, 0, -90] }],
        defaults: { elements: 16, degree: 3 },
      },
      options,
    ),
    readings: [{ name: 'w', at: [0, 0.5], axis: 'z' }],
    published: {
      source: 'The converged Kirchhoff-Love value, credited to J. Kiendl',
      rows: [[1, -0.3005924566]],
    },
  };
}

/** A quarter of MacNeal and Harder's pinched hemisphere: 24 × 24 quartic elements. */
export function pinchedHemisphere(options: HemisphereOptions = {}): Benchmark {
  const closed = checkBoolean(options?.closed ?? false, 'options.closed');
  return {
    title: closed ? 'Closed pinched hemisphere' : 'Pinched hemisphere with a hole',
    linear: true,
    model: meshed(
      {
        surface: sphere({
          radius: 10,
          longitudes: [0, 90 * DEGREE],
          latitudes: [0, (closed ? 90 : 72) * DEGREE],
        }),
        material: { thickness: 0.04, youngsModulus: 6.825e7, poissonRatio: 0.3 },
        supports: [
          { type: 'symmetry', edge: 'u0', normal: 'y' },
          { type: 'symmetry', edge: 'u1', normal: 'x' },
          { type: 'fixed', at: [0.5, 0], axes: ['z'] },
        ],
        loads: [
          { type: 'point', at: [0, 0], force: [1, 0, 0] },
          { type: 'point', at: [1, 0], force: [0, -1, 0] },
        ],
        defaults: { elements: 24, degree: 4 },
      },
      options,
      ['closed'],
    ),
    readings: [{ name: 'u', at: [0, 0], axis: 'x' }],
    published: closed
      ? {
          source: 'MacNeal and Harder, Finite Elements in Analysis and Design 1, 3-20, 1985',
          rows: [[1, 0.0924]],
        }
      : { source: 'Du, Zhao, Zhang, Wang and Yang, Thin-Walled Structures, 2022', rows: [[1, 0.09351268]] },
  };
}

/** A cantilever strip bent far by a force at its end: 16 × 1 cubic elements. */
export function endShearCantilever(options: BenchmarkOptions = {}): Benchmark {
  return {
    title: 'Cantilever under end shear',
    linear: false,
    model: meshed(
      {
        surface: plate({ size: [10, 1] }),
        material: { thickness: 0.1, youngsModulus: 1.2e6, poissonRatio: 0 },
        supports: [{ type: 'clamped', edge: 'u0' }],
        loads: [{ type: 'line', edge: 'u1', force: [0, 0, 4] }],
        defaults: { elements: [16, 1], degree: 3 },
      },
      options,
    ),
    readings: [
      { name: 'u', at: [1, 0.5], axis: 'x' },
      { name: 'w', at: [1, 0.5], axis: 'z' },
    ],
    published: { source: SZE, rows: CANTILEVER },
  };
}
