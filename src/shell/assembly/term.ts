import type { Cursor } from './material-grid.js';

/** The factors on the scaled loads and on the constant ones. */
export interface LoadFactors {
  readonly scaled: number;
  readonly constant: number;
}

/**
 * A force that depends on the displacements, other than the sections' own: a spring, a joint or a following
 * load. Forces and stiffness have the sign of internal ones. Its stiffness goes straight into the node
 * matrix, or, if it is spread over a patch, into the blocks that are being integrated.
 */
export interface Term {
  addForces(displacements: Float64Array, factor: number, forces: Float64Array): void;
  /** Adds the symmetric part of the stiffness to the values of the node matrix. */
  addStiffness?(displacements: Float64Array, factor: number, values: Float64Array): void;
  /** The patch whose Gauss points get `addBlocks`. */
  readonly patch?: number;
  /** Adds the symmetric part to the blocks of the point where the cursor stands, deformed. */
  addBlocks?(cursor: Cursor, factor: number, heap: Float64Array, base: number, offsets: Int32Array): void;
  /** Adds the product of the stiffness's skew part with a vector. */
  addSkewProduct?(
    displacements: Float64Array,
    factor: number,
    vector: Float64Array,
    product: Float64Array,
  ): void;
}

/** A term that stores energy. */
export interface ElasticTerm extends Term {
  /** By the linear theory if `linear`. */
  energy(displacements: Float64Array, linear: boolean): number;
  /** Present if the forces are not linear: their part that is. */
  addLinearForces?(displacements: Float64Array, forces: Float64Array): void;
  /** The stiffness that the forces of the linear theory give in the undeformed shape, for buckling. */
  addGeometricStiffness?(displacements: Float64Array, values: Float64Array): void;
}

/** A term and the factor that it acts with. */
export type ActiveTerm = readonly [term: Term, factor: number];
