/**
 * Patches, supports, loads and joints, assembled into a `Problem`; buckling and vibration.
 *
 * @module shell
 */
export { type ErrorCode, InputError, KlShellError } from '../internal/errors.js';
export { createShell } from './create-shell.js';
export type { Axis, SpatialDirection } from './directions.js';
export { type DisplacementComponent, displacementGauge } from './gauge.js';
export type { Joint, JointDeclaration, JointTarget, JointType } from './joints/joint.js';
export { MAX_UNKNOWNS } from './limits.js';
export type * from './loads/load.js';
export type { Formulation, Patch, Quadrature, ShellModel } from './model.js';
export type { Shell } from './shell.js';
export type { ShellState } from './state.js';
export type * from './supports/support.js';
export { type BucklingMode, bucklingModes } from './modes/buckling.js';
export { modeShape, type ModeShape } from './modes/mode-shape.js';
export {
  type ModeOptions,
  type VibrationMode,
  vibrationModes,
  type VibrationOptions,
} from './modes/vibration.js';
export { type DeformedSurfaceOptions, deformedSurfaces, withImperfection } from './moved-shapes.js';
