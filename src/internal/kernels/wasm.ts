import { KlShellError } from '../errors.js';

const PAGE_BYTES = 65536;

/** An instance of one embedded kernel module, with a memory of its own. */
export interface WasmKernels<Exports> {
  readonly exports: Exports;
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
}

function instanceOf<Exports>(module: WebAssembly.Module, bytes: number): WasmKernels<Exports> {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return {
    exports: new WebAssembly.Instance(module, { env: { memory } }).exports as Exports,
    memory,
    module,
  };
}

/**
 * Instantiates an embedded module at once. Gives `undefined` where the host has no WebAssembly, has no
 * SIMD, forbids compiling or has no such memory, so that the caller falls back on something else.
 */
export function instantiate<Exports>(base64: string, bytes: number): WasmKernels<Exports> | undefined {
  try {
    const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return instanceOf(new WebAssembly.Module(binary), bytes);
  } catch {
    return undefined;
  }
}

/**
 * Kernels with the same contents in a memory of at least `bytes`. A failure leaves the old ones as they were.
 *
 * They move to a new memory, and grow the old one only if the host has no other. Growing detaches a buffer, after
 * which V8 checks for that at every access to every typed array of the process, and assembly takes a third longer.
 */
export function enlarged<Exports>(kernels: WasmKernels<Exports>, bytes: number): WasmKernels<Exports> {
  const { memory, module } = kernels;
  if (bytes <= memory.buffer.byteLength) return kernels;
  try {
    const moved = instanceOf<Exports>(module, bytes);
    new Uint8Array(moved.memory.buffer).set(new Uint8Array(memory.buffer));
    return moved;
  } catch {
    growTo(memory, bytes);
    return kernels;
  }
}

function growTo(memory: WebAssembly.Memory, bytes: number): void {
  try {
    memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
  } catch (cause) {
    const megabytes = Math.ceil(bytes / 2 ** 20);
    throw new KlShellError(
      'OUT_OF_MEMORY',
      `WebAssembly could not provide ${megabytes} MB. Use a coarser mesh, or pass another linearSolver.`,
      { cause },
    );
  }
}
