import { InputError } from '../internal/errors.js';

export function checkIterable(value: unknown, field: string): void {
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) {
    throw new InputError(field, 'a path, or a list of its points', value);
  }
}
