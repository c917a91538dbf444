/**
 * The five integrals through the thickness on which the exact constitutive matrix rests.
 *
 * @module integrals
 */
export {
  closedFormIntegrals,
  seriesIntegrals,
  thicknessIntegrals,
  type IntegralParameters,
} from './thickness-integrals.js';
export { InputError, KlShellError, type ErrorCode } from '../internal/errors.js';
