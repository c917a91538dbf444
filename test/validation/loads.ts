import { createShell, cylinder, isotropic, refine, sphere, tracePath } from 'kl-shell';
import { displacementAt, lastPoint, STRIP, stripPatch } from '../support/shells.js';
import { atMost, near } from './check.js';

export default function* loads() {
  yield rollUp();
  yield* inflation();
}

function rollUp() {
  const { length, bendingStiffness } = STRIP;
  const shell = createShell({
    patches: [stripPatch({ elements: [16, 1], degree: 4 })],
    supports: [{ type: 'clamped', edge: 'u0' }],
    loads: [{ type: 'moment', edge: 'u1', moment: (2 * Math.PI * bendingStiffness) / length }],
  });
  const loadFactors = Array.from({ length: 19 }, (_, k) => (k + 1) / 20);
  const errors = [...tracePath(shell, { loadFactors })].slice(1).flatMap((point) =>
    [0.25, 0.5, 0.75, 1].map((u) => {
      const curvature = (2 * Math.PI * point.loadFactor) / length;
      const [x, , z] = displacementAt(point, [u, 0.5]);
      const angle = curvature * u * length;
      return (
        Math.hypot(u * length + x - Math.sin(angle) / curvature, z - (1 - Math.cos(angle)) / curvature) /
        length
      );
    }),
  );
  return atMost('Cantilever rolled into a circle: largest error over its length', Math.max(...errors), 5e-3);
}

/** Thin shells of St Venant-Kirchhoff material, stretched by a tenth. */
function* inflation() {
  const [radius, thickness, youngsModulus, poissonRatio, stretch] = [2, 0.002, 1000, 0.3, 1.1];
  const section = isotropic({ thickness, youngsModulus, poissonRatio, model: 'D0' });
  const tension = (youngsModulus * thickness * (stretch ** 2 - 1)) / 2;
  const mirror = (edge, normal) => ({ type: 'symmetry', edge, normal });
  const cases = [
    {
      name: 'Cylinder in plane strain',
      surface: cylinder({ radius, length: 1, angles: [0, Math.PI / 2] }),
      supports: [mirror('u0', 'x'), mirror('u1', 'z'), mirror('v0', 'y'), mirror('v1', 'y')],
      pressure: tension / (1 - poissonRatio ** 2) / radius,
    },
    {
      name: 'Sphere',
      surface: sphere({ radius, longitudes: [0, Math.PI / 2], latitudes: [0, Math.PI / 2] }),
      supports: [mirror('u0', 'y'), mirror('u1', 'x'), mirror('v0', 'z')],
      pressure: (2 * tension) / (1 - poissonRatio) / (radius * stretch),
    },
  ];
  for (const { name, surface, supports, pressure } of cases) {
    const shell = createShell({
      patches: [{ surface: refine(surface, { degree: 3, elements: 4 }), section }],
      supports,
      loads: [{ type: 'pressure', pressure }],
      formulation: 'total-lagrangian',
    });
    const growth = Math.hypot(...displacementAt(lastPoint(shell), [0.3, 0.6]));
    yield near(`${name} inflated by a following pressure`, growth, (stretch - 1) * radius, 1e-5);
  }
}
