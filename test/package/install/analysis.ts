// A user's first program, as an ES module or CommonJS: a strip that an end load bends far.
import { createShell, isotropic, plate, probe, refine, solveLinear, tracePath } from 'kl-shell';
import { simdAvailable } from 'kl-shell/sparse';

// EI = 100 and L = 10, so the load of 1 is PL² / EI = 1.
const strip = createShell({
  patches: [
    {
      surface: refine(plate({ size: [10, 1] }), { degree: 4, elements: [8, 1] }),
      section: isotropic({ thickness: 0.1, youngsModulus: 1.2e6, poissonRatio: 0 }),
    },
  ],
  supports: [{ type: 'clamped', edge: 'u0' }],
  loads: [{ type: 'line', edge: 'u1', force: [0, 0, 1] }],
});

const path = [...tracePath(strip)];
const [linear, nonlinear] = [solveLinear(strip), path[path.length - 1]].map(
  ({ state }) => probe(state, [1, 0.5]).displacement[2],
);
console.log(JSON.stringify({ linear, nonlinear, simd: simdAvailable() }));
