import { describe } from '../../internal/errors.js';
import { CadFileError } from './errors.js';

/** `JSON.parse`, with an error that names the line on every engine. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const at = firstFault(text);
    let line = 1;
    for (let i = 0; i < at; i++) if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) line++;
    const fault =
      at < text.length
        ? `unexpected ${describe(text.slice(at, at + 20).split(/[\r\n]/)[0])}`
        : 'the file ends early';
    throw new CadFileError('MALFORMED_FILE', `JSON line ${line}: ${fault}.`, { line });
  }
}

/** The position of the first token that the grammar does not allow. */
function firstFault(text: string): number {
  const blanks = /[ \t\r\n]*/y;
  const literal = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null/y;
  const closers: string[] = [];
  // The first characters of the tokens that may come next; 0 stands for any literal.
  let allowed = '{["0';
  for (let at = 0; ;) {
    blanks.lastIndex = at;
    blanks.test(text);
    at = literal.lastIndex = blanks.lastIndex;
    const token = literal.test(text) ? '0' : text[at];
    if (at === text.length || !allowed.includes(token)) return at;
    const end = token === '0' ? literal.lastIndex : token === '"' ? stringEnd(text, at) : at + 1;
    if (end < 0) return at;
    if (token === '{' || token === '[') {
      closers.push(token === '{' ? '}' : ']');
      allowed = token === '{' ? '"}' : '{["0]';
    } else if (token === ',' || token === ':')
      allowed = token === ',' && closers.at(-1) === '}' ? '"' : '{["0';
    else if (token === '"' && !allowed.includes('0')) allowed = ':';
    else {
      if (token === closers.at(-1)) closers.pop();
      allowed = closers.length > 0 ? `,${closers.at(-1)}` : '';
    }
    at = end;
  }
}

/** The position after the string that starts at `start`, or −1 if it is broken. */
function stringEnd(text: string, start: number): number {
  const escape = /["\\/bfnrt]|u[\da-fA-F]{4}/y;
  for (let i = start + 1; i < text.length && text[i] >= ' '; i++) {
    if (text[i] === '"') return i + 1;
    if (text[i] !== '\\') continue;
    escape.lastIndex = ++i;
    if (!escape.test(text)) break;
  }
  return -1;
}
