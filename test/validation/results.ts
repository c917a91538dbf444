import {
  createShell,
  cylinder,
  isotropic,
  probe,
  reactions,
  refine,
  strainEnergy,
  tracePath,
} from 'kl-shell';
import { hingedRoof, readBenchmark } from 'kl-shell/benchmarks';
import { solved } from '../support/shells.js';
import { atMost, near, nearAll } from './check.js';

const QUARTER = { radius: 1, length: 1, angles: [0, Math.PI / 2] };

const ring = (thickness, model = 'Da') => ({
  surface: refine(cylinder(QUARTER), { degree: 6, elements: [24, 1] }),
  section: isotropic({ thickness, youngsModulus: 1000, poissonRatio: 0, model }),
});

export default function* results() {
  yield* winklerStress();
  yield* loadedRings();
  yield* roofBalance();
}

/** A thick curved beam in pure bending has the stress M (r − rₙ) / (A e r), with its neutral axis at rₙ. */
function* winklerStress() {
  const thickness = 0.8;
  const neutral = thickness / Math.log((1 + thickness / 2) / (1 - thickness / 2));
  const heights = [-0.4, -0.2, 0, 0.2, 0.4];
  // The normal points outward, so a positive moment opens the ring and compresses its outside.
  const expected = heights.map((zeta) => -(1 + zeta - neutral) / (thickness * (1 - neutral) * (1 + zeta)));
  const stresses = (model, relation) => {
    const { state } = solved({
      patches: [ring(thickness, model)],
      supports: [{ type: 'clamped', edge: 'u0' }],
      loads: [{ type: 'moment', edge: 'u1', moment: 1 }],
    });
    return heights.map((zeta) => probe(state, [0.4, 0.5]).atHeight(zeta, relation).stress[0]);
  };
  yield nearAll(
    "Winkler's stress across a thick curved beam: Da, exact strain",
    stresses('Da', 'exact'),
    expected,
    1e-7,
  );
  for (const [model, relation] of [
    ['D0', 'exact'],
    ['Da', 'linearized'],
  ]) {
    const { error } = nearAll('', stresses(model, relation), expected, 0);
    yield atMost(`The same, ${model}, ${relation} strain, must miss: 5 % over its error`, 0.05 / error, 1);
  }
}

function* loadedRings() {
  const supports = [
    { type: 'symmetry', edge: 'u0', normal: 'x' },
    { type: 'symmetry', edge: 'u1', normal: 'z' },
    { type: 'fixed', at: [0, 0], axes: ['y'] },
  ];
  const outward = (_, normal) => normal.map((x) => 3 * x);
  const thickness = 0.8;
  const swollen = solved({
    patches: [ring(thickness)],
    supports,
    loads: [{ type: 'surface', force: outward }],
  }).state;
  // A fibre at the radius r has the strain w / r, and the stresses add up to p R.
  const widening = 3 / (1000 * Math.log(1.4 / 0.6));
  const point = probe(swollen, [0.3, 0.5]);
  const stresses = ['bottom', 'middle', 'top'].map((face) => point.atHeight(face).stress[0]);
  yield nearAll(
    'Thick ring under a surface load: stresses',
    stresses,
    [0.6, 1, 1.4].map((r) => (1000 * widening) / r),
    1e-8,
  );
  yield near('The same: the hoop force, as a reaction', reactions(swollen)[0].force[0], -3, 1e-8);

  const loads = [{ type: 'line', edge: 'u0', force: [0, 0, 0.5] }];
  const pulled = solved({ patches: [ring(0.01, 'D0')], supports, loads }).state;
  const moments = [0, 1].map((u) => probe(pulled, [u, 0.5]).sectionForces[3]);
  yield nearAll(
    'Thin ring pulled by two line loads: moments',
    moments,
    [-1 / Math.PI, 0.5 - 1 / Math.PI],
    1e-4,
  );
}

function* roofBalance() {
  const roof = hingedRoof({ thickness: 6.35 });
  const loadFactors = Array.from({ length: 130 }, (_, k) => (k - 30) / 100).filter((factor) => factor !== 0);
  let [work, imbalance, last] = [0, 0, { force: 0, lift: 0, state: undefined }];
  for (const { state, loadFactor } of tracePath(createShell(roof.model), { loadFactors })) {
    const [force, lift] = [-750 * loadFactor, readBenchmark(roof, state)[0]];
    work += ((force + last.force) / 2) * (lift - last.lift);
    const carried = reactions(state).reduce((sum, reaction) => sum + reaction.force[2], 0);
    imbalance = Math.max(imbalance, Math.abs(carried + force) / 750);
    last = { force, lift, state };
  }
  yield atMost('Thin roof: reactions less the load, worst point', imbalance, 1e-6);
  yield near('Thin roof: strain energy against the work of the load', strainEnergy(last.state), work, 5e-3);
}
