import { KlShellError } from '../errors.js';

const PAGE_BYTES = 65536;

/** An instance of one embedded kernel module, with a memory of its own. */
export interface WasmKernels<Exports> {
  readonly exports: Exports;
  readonly memory: WebAssembly.Memory;
}

/**
 * Instantiates an embedded module at once. Gives `undefined` where the host has no WebAssembly, has no
 * SIMD or forbids compiling, so that the caller falls back on the plain TypeScript twin.
 */
export function instantiate<Exports>(base64: string): WasmKernels<Exports> | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const memory = new WebAssembly.Memory({ initial: 1 });
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
    return { exports: instance.exports as Exports, memory };
  } catch {
    return undefined;
  }
}

/** Grows a memory to at least `bytes`, which detaches every view of it. A failure leaves it as it was. */
export function growTo(memory: WebAssembly.Memory, bytes: number): void {
  const missing = Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES);
  if (missing <= 0) return;
  try {
    memory.grow(missing);
  } catch (cause) {
    const megabytes = Math.ceil(bytes / 2 ** 20);
    throw new KlShellError(
      'OUT_OF_MEMORY',
      `WebAssembly could not provide ${megabytes} MB. Use a coarser mesh, or pass another linearSolver.`,
      { cause },
    );
  }
}
