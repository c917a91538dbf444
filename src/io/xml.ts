import { InputError } from '../internal/errors.js';

/** What XML 1.0 cannot hold even as a reference. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** A user's text, as the value of an attribute or the content of an element. */
export function escapeXml(text: unknown, field: string): string {
  if (typeof text !== 'string' || text === '' || UNWRITABLE.test(text)) {
    throw new InputError(field, 'a text that is not empty and has no control characters', text);
  }
  return text.replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
