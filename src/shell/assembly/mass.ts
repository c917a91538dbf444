import { checkPositive } from '../../internal/checks.js';
import { InputError } from '../../internal/errors.js';
import { Cursor, type GaussGrid, weightAt } from './material-grid.js';

/** The mass that each Gauss point stands for. */
export function pointMasses(grid: GaussGrid, positions: Float64Array, purpose: string): Float64Array {
  const { section, index } = grid.patch;
  const field = `patches[${index}].section`;
  if (!section.massPerArea) {
    throw new InputError(`${field}.density`, `a density, for ${purpose}`, undefined, {
      code: 'MISSING_DENSITY',
      remedy: 'Give it to the section or to every ply; a section of your own implements massPerArea.',
    });
  }
  const masses = new Float64Array(grid.count);
  const cursor = new Cursor(grid);
  cursor.walk(positions, () => {
    const perArea = checkPositive(section.massPerArea?.(cursor.reference, cursor), `${field}.massPerArea`);
    masses[cursor.point] = perArea * cursor.reference.areaElement * weightAt(grid, cursor);
  });
  return masses;
}
