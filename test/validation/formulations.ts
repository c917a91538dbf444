import { createShell, newtonRaphson, tracePath } from 'kl-shell';
import { pinchedSemiCylinder, readBenchmark } from 'kl-shell/benchmarks';
import { readFixture } from '../support/fixtures.js';
import { gismoModel, MODELS } from '../support/reference-models.js';
import { displacementAt, inEqualSteps, lastPoint } from '../support/shells.js';
import { near, nearAll } from './check.js';

const SMALL_STEPS = 100;

export default function* formulations() {
  for (const reference of readFixture('gismo.json').cases) {
    if (reference.nonlinear) yield totalLagrangian(reference);
    if (!reference.paperFormulation) continue;
    const { thickness, loadScale, displacement } = reference.paperFormulation;
    for (const model of MODELS) {
      const shell = createShell(gismoModel(reference, { thickness, model }, loadScale));
      const ours = displacementAt(lastPoint(shell, { strategy: inEqualSteps(SMALL_STEPS) }), [1, 1]);
      yield nearAll(`Thick free form, updated Lagrangian, ${model}`, ours, displacement[model], 3e-5);
    }
  }

  const semiCylinder = readFixture('solutions.json').cases.find(({ problem }) => problem === 'semi-cylinder');
  const { elements, degree, continuity, thickness, load: force } = semiCylinder;
  const deflection = (options, path) => {
    const benchmark = pinchedSemiCylinder({
      elements,
      degree,
      continuity,
      thickness,
      force,
      quadrature: 'full',
      ...options,
    });
    return readBenchmark(benchmark, lastPoint(createShell(benchmark.model), path).state)[0];
  };
  for (const model of MODELS) {
    const ours = deflection({ model }, { strategy: inEqualSteps(SMALL_STEPS) });
    yield near(`Thick semi-cylinder, updated Lagrangian, ${model}`, ours, semiCylinder.uz[model], 3e-5);
  }
  const total = deflection({ model: 'D0', formulation: 'total-lagrangian' }, {});
  yield near('Thick semi-cylinder, total Lagrangian, D0', total, semiCylinder.uzTotalLagrangianD0, 1e-6);
}

function totalLagrangian(reference) {
  const shell = createShell({ ...gismoModel(reference), formulation: 'total-lagrangian' });
  const strategy = newtonRaphson({ loadFactors: reference.nonlinear.map(({ loadFactor }) => loadFactor) });
  const points = [...tracePath(shell, { strategy })].slice(1);
  return reference.nonlinear
    .map(({ displacement }, step) => {
      const ours = reference.samples.flatMap((at) => displacementAt(points[step], at));
      return nearAll(
        `G+Smo, total Lagrangian: ${reference.name}, worst step`,
        ours,
        displacement.flat(),
        1e-6,
      );
    })
    .reduce((worst, check) => (check.error <= worst.error ? worst : check));
}
