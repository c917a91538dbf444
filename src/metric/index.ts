/**
 * The geometry of a shell at one point: its midsurface, the surfaces at a height ζ above it, and their strains.
 *
 * @module metric
 */
export { localStrain, localStress, physicalStrain, physicalStress } from './components.js';
export { createMetric, midsurfaceMetric, type Metric } from './metric.js';
export {
  curviness,
  equidistantMetric,
  reciprocalEquidistantMetric,
  reciprocalShiftTensor,
  shifter,
  shiftTensor,
} from './shift.js';
export { exactStrain, exactStrainRate, linearizedStrain, midsurfaceStrains } from './strain.js';
export { InputError, KlShellError, type ErrorCode } from '../internal/errors.js';
