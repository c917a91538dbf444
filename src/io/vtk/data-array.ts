type Numbers = Float32Array | Float64Array | Uint32Array | Uint8Array;

/** Typed arrays have the byte order of the host. */
export const byteOrder = (): string =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'LittleEndian' : 'BigEndian';

/** A multiple of three, so that the pieces of the encoding join without padding. */
const CHUNK = 3 * 4096;

/**
 * A `DataArray` element in VTK's inline binary form: the count of bytes and then the bytes, in base 64.
 *
 * @param attributes - The others, already escaped.
 */
export function dataArray(values: Numbers, attributes: string): string {
  const bytes = new Uint8Array(4 + values.byteLength);
  bytes.set(new Uint8Array(Uint32Array.of(values.byteLength).buffer));
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  const pieces: string[] = [];
  for (let from = 0; from < bytes.length; from += CHUNK) {
    const codes = bytes.subarray(from, from + CHUNK) as unknown as number[];
    pieces.push(btoa(String.fromCharCode.apply(null, codes)));
  }
  const kind = values instanceof Float32Array || values instanceof Float64Array ? 'Float' : 'UInt';
  const type = `${kind}${8 * values.BYTES_PER_ELEMENT}`;
  return `<DataArray type="${type}" ${attributes} format="binary">${pieces.join('')}</DataArray>`;
}
