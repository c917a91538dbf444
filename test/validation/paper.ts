// The paper's four nonlinear examples on its meshes, with default options.
import { createShell, tracePath } from 'kl-shell';
import {
  endShearCantilever,
  hingedRoof,
  pinchedCylinder,
  pinchedSemiCylinder,
  pulloutCylinder,
  readBenchmark,
} from 'kl-shell/benchmarks';
import { distanceToCurve } from '../support/curves.js';
import { readFixture } from '../support/fixtures.js';
import { MODELS } from '../support/reference-models.js';
import { atMost, near, nearAll } from './check.js';

const SECOND_IMPLEMENTATION = 3e-3;
const SZE = 2e-2;

/** Each point of the path as a published row. */
const rowsOf = (benchmark, options = {}) =>
  [...tracePath(createShell(benchmark.model), options)].map(({ loadFactor, state }) => [
    loadFactor,
    ...readBenchmark(benchmark, state),
  ]);

function* atFullLoad(benchmark, rows, bands) {
  const published = benchmark.published.rows.at(-1);
  for (const [k, { name }] of benchmark.readings.entries()) {
    yield near(`${benchmark.title}: ${name} against Sze`, rows.at(-1)[k + 1], published[k + 1], bands[k]);
  }
}

export default function* paper() {
  const [roofs, semiCylinder, pullout, pinched] = readFixture('paper-meshes.json').cases;
  for (const thickness of [12.7, 6.35]) yield* roof(hingedRoof({ thickness }), roofs, thickness);

  for (const model of MODELS) {
    const benchmark = pinchedSemiCylinder({ model });
    const rows = rowsOf(benchmark);
    yield near(
      `${benchmark.title}: wA, ${model}`,
      rows.at(-1)[1],
      semiCylinder.wA[model],
      SECOND_IMPLEMENTATION,
    );
    if (model === 'Da') yield* atFullLoad(benchmark, rows, [SZE]);
  }

  const pulled = pulloutCylinder();
  const pulledRows = rowsOf(pulled, { loadFactors: pullout.rows.map(([loadFactor]) => loadFactor) });
  for (const [loadFactor, ...values] of pullout.rows) {
    const ours = pulledRows.find((row) => row[0] === loadFactor).slice(1);
    yield nearAll(
      `${pulled.title} at ${loadFactor}: worst of wA, uB, uC`,
      ours,
      values.slice(0, 3),
      SECOND_IMPLEMENTATION,
    );
  }
  yield* atFullLoad(pulled, pulledRows, [SZE, SZE, SZE]);

  const cylinder = pinchedCylinder();
  const cylinderRows = rowsOf(cylinder);
  yield near(`${cylinder.title}: wA`, cylinderRows.at(-1)[1], pinched.wA, SECOND_IMPLEMENTATION);
  yield near(`${cylinder.title}: uB`, cylinderRows.at(-1)[2], pinched.uB, SECOND_IMPLEMENTATION);
  yield* atFullLoad(cylinder, cylinderRows, [SZE, 2 * SZE]);

  yield* atFullLoad(endShearCantilever(), rowsOf(endShearCantilever()), [5e-3, 5e-3]);
}

function* roof(benchmark, reference, thickness) {
  // The published curve goes a little past load factor 1.
  const rows = rowsOf(benchmark, { until: benchmark.published.rows.at(-1)[0] });
  const loads = rows.map(([loadFactor]) => loadFactor);
  const peak = loads.findIndex((load, k) => loads[k + 1] < load);
  const { title } = benchmark;
  yield near(
    `${title}: first maximum`,
    loads[peak],
    reference.firstMaximumLoadFactor[thickness],
    SECOND_IMPLEMENTATION,
  );
  yield near(
    `${title}: minimum`,
    Math.min(...loads.slice(peak)),
    reference.minimumLoadFactor[thickness],
    SECOND_IMPLEMENTATION,
  );
  yield atMost(`${title}: distance from Sze's curve`, distanceToCurve(benchmark.published.rows, rows), SZE);
}
