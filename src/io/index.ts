export { type ErrorCode, InputError, KlShellError } from '../internal/errors.js';
export * from './cad/index.js';
