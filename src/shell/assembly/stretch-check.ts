import { KlShellError } from '../../internal/errors.js';
import { type GaussGrid, squaredTangent } from './material-grid.js';
import type { SectionRecords } from './section-records.js';

/** No material that a linear law describes stretches this far, and an updated Lagrangian shell may go on for ever. */
const MOST_STRETCH = 10;

/** Refuses sections that have stretched beyond all sense along a parameter line, as loads in the wrong units make them. */
export function checkStretch(grid: GaussGrid, { strains }: SectionRecords): void {
  for (let point = 0; point < grid.count; point++) {
    for (let axis = 0; axis < 2; axis++) {
      const square = squaredTangent(grid, point, axis);
      if (square + 2 * strains[6 * point + axis] <= MOST_STRETCH ** 2 * square) continue;
      throw new KlShellError(
        'EXCESSIVE_STRAIN',
        `Patch ${grid.patch.index} has stretched to over ${MOST_STRETCH} times its length, far beyond the small strains ` +
          'that the theory is for. Check that the loads, the lengths and the modulus are in consistent units.',
      );
    }
  }
}
