import { thicknessAt } from '../constitutive/thickness.js';
import { writeExactStrain, writeExactStrainRate, writeLinearizedStrain } from '../metric/flat-strain.js';
import type { Metric } from '../metric/metric.js';
import { Cursor, type MaterialGrid } from '../shell/assembly/material-grid.js';
import { writeLinearStrains, writeStrains } from '../shell/assembly/strains.js';
import type { Configuration } from '../shell/state.js';

/** How the strain at a height follows from those of the midsurface: by eq. 51, or as ε − ζκ (eq. 55). */
export type StrainRelation = 'exact' | 'linearized';

/** The state of the material where a cursor stands, in tensor components. */
export class MaterialPoint {
  readonly cursor: Cursor;
  /** (ε11, ε22, 2ε12, κ11, κ22, 2κ12), after `update`. */
  readonly strains = new Float64Array(6);
  private readonly linear: boolean;
  private readonly isMode: boolean;
  private readonly updated: boolean;

  /** @param forces - f̂ at every point of the grid, if a quantity needs it. */
  constructor(
    grid: MaterialGrid,
    { kind, structure }: Configuration,
    readonly forces?: Float64Array,
  ) {
    this.cursor = new Cursor(grid);
    this.linear = kind !== 'nonlinear';
    this.isMode = kind === 'mode';
    this.updated = structure.updated && !this.linear;
  }

  /** The surface that has the normal and the curvature. A mode has no size, so it leaves them as they were. */
  get shape(): Metric {
    return this.isMode ? this.cursor.reference : this.cursor.metric;
  }

  /** The surface that carries the axes of local components. In the linear theory they do not turn. */
  get carrier(): Metric {
    return this.linear ? this.cursor.reference : this.cursor.metric;
  }

  /** The metric that the section's law works on, and that components are measured in. */
  get frame(): Metric {
    return this.updated ? this.cursor.metric : this.cursor.reference;
  }

  get thickness(): number {
    return thicknessAt(this.cursor.grid.patch.section, this.cursor);
  }

  update(): void {
    if (!this.isMode) this.cursor.deform();
    (this.linear ? writeLinearStrains : writeStrains)(this.cursor, this.strains, 0);
  }

  writeStrainAt(zeta: number, relation: StrainRelation, out: Float64Array): void {
    if (relation === 'linearized') return writeLinearizedStrain(this.strains, zeta, out);
    (this.linear ? writeExactStrainRate : writeExactStrain)(
      this.cursor.reference.data,
      this.strains,
      zeta,
      out,
    );
  }
}
