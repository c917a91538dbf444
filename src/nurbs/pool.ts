import ndarray, { type NdArray } from 'ndarray';

const ENTRIES = 15;
const BYTES = 8 * ENTRIES;
const POOL_BYTES = 256 * BYTES;

let pool: ArrayBuffer | undefined;
let used = 0;
let template: NdArray<Float64Array> | undefined;

/**
 * A new 5 × 3 array of the first entries. A typed array of this size with a buffer of its own takes longer to allocate than
 * a surface's derivatives take to compute, so these are cut from a shared one, each part once.
 */
export function pooledRows(entries: Float64Array): NdArray<Float64Array> {
  // A buffer that was transferred to a worker has the length 0.
  if (!pool || used + BYTES > pool.byteLength) {
    pool = new ArrayBuffer(POOL_BYTES);
    used = 0;
  }
  // Copying a view spares the type look-up of the ndarray constructor.
  const rows = (template ??= ndarray(new Float64Array(ENTRIES), [5, 3])).lo(0, 0);
  const data = (rows.data = new Float64Array(pool, used, ENTRIES));
  for (let i = 0; i < ENTRIES; i++) data[i] = entries[i];
  used += BYTES;
  return rows;
}
