/**
 * The paper's matrices B, H, B_L and G, and the stiffness and forces of one element, for an assembler of your own.
 *
 * @module matrices
 */
export { elementForces, elementStiffness, type IntegrationPoint } from './element.js';
export { gMatrix } from './geometric-matrix.js';
export { type BasisDerivatives, blMatrix, bMatrix, hMatrix } from './strain-matrices.js';
export type { Metric } from '../metric/metric.js';
export { InputError, KlShellError, type ErrorCode } from '../internal/errors.js';
