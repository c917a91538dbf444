import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createShell, cylinder, isotropic, locate, probe, refine, toVtuSeries, tracePath } from 'kl-shell';
import { hingedRoof } from 'kl-shell/benchmarks';
import { inScratchFolder } from '../support/scratch.js';
import { solved } from '../support/shells.js';
import { atMost, near, nearAll } from './check.js';

/** Debian's python3-vtk9 serves the system's Python, which need not be the first on the PATH. */
const PYTHON = process.env.VTK_PYTHON ?? '/usr/bin/python3';
const AWKWARD = 'σ <"top"> & \'x\'';

const readBack = (points, options) =>
  inScratchFolder((folder) => {
    for (const { name, text } of toVtuSeries(points, { name: 'a & b', ...options }))
      writeFileSync(join(folder, name), text);
    const script = fileURLToPath(new URL('read-vtk.py', import.meta.url));
    return JSON.parse(
      execFileSync(PYTHON, [script, join(folder, 'a & b.pvd')], { encoding: 'utf8', maxBuffer: 1e9 }),
    );
  });

export default async function* vtk() {
  const shell = createShell(hingedRoof({ thickness: 6.35 }).model);
  const path = [...tracePath(shell)];
  const grids = await readBack(path, { subdivisions: 2, arrays: { [AWKWARD]: (point) => point.normal } });
  const factors = grids.map(({ fieldArrays }) => fieldArrays.loadFactor[0][0]);
  yield nearAll(
    'A snap-back plays in path order',
    factors,
    path.map(({ loadFactor }) => loadFactor),
    0,
  );

  const { points, pointArrays, vectors } = grids.at(-1);
  const probes = points.map((point) => probe(path.at(-1).state, locate(shell, point).at));
  const expected = {
    displacement: (point) => point.displacement,
    curviness: (point) => point.curviness,
    membraneStrain: (point) => point.strains.slice(0, 3),
    moment: (point) => point.sectionForces.slice(3),
    topStress: (point) => point.atHeight('top').stress,
    [AWKWARD]: (point) => point.normal,
  };
  for (const [name, read] of Object.entries(expected)) {
    yield nearAll(
      `VTK reads ${name} as probe gives it`,
      pointArrays[name].flat(),
      probes.flatMap(read),
      1e-7,
    );
  }
  yield atMost('The displacement is not the active vector', Number(vectors !== 'displacement'), 0);

  const section = isotropic({ thickness: 0.05, youngsModulus: 1e6, poissonRatio: 0.3 });
  const tube = solved({
    patches: [
      { surface: refine(cylinder({ radius: 1, length: 2 }), { degree: 2, elements: [8, 2] }), section },
    ],
    supports: [{ type: 'fixed', edge: 'v0' }],
    loads: [{ type: 'pressure', pressure: 1 }],
  });
  const [{ cellArrays }] = await readBack([tube], { precision: 'double' });
  const area = cellArrays.Area.reduce((sum, [cell]) => sum + cell, 0);
  // 48 chords are shorter than their circle by (π / 48)² / 6.
  yield near(
    'The cells of a closed cylinder have its area',
    area,
    4 * Math.PI * (1 - (Math.PI / 48) ** 2 / 6),
    2e-5,
  );
}
