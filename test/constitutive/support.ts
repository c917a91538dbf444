import { exactStrainRate, shifter } from 'kl-shell/metric';
import { dot, heightsBetween } from '../metric/support.js';

const UNITS = Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 }, (_, j) => (i === j ? 1 : 0)));

/** Eq. 74 by quadrature. `lawAt(zeta)` gives the function from a covariant strain to its stress there. */
export function integratedStiffness(metric, faces, lawAt) {
  const matrix = UNITS.map((row) => row.map(() => 0));
  for (let ply = 1; ply < faces.length; ply++) {
    for (const [zeta, weight] of heightsBetween(faces[ply - 1], faces[ply])) {
      const strains = UNITS.map((unit) => exactStrainRate(metric, unit, zeta));
      const stresses = strains.map(lawAt(zeta, ply - 1));
      const volume = weight * shifter(metric, zeta);
      for (let i = 0; i < 6; i++)
        for (let j = 0; j < 6; j++) matrix[i][j] += volume * dot(strains[i], stresses[j]);
    }
  }
  return matrix;
}
