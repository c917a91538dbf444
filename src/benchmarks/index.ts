/**
 * The paper's five examples and three more standard problems, as models with their published values.
 *
 * @module benchmarks
 */
export { type ErrorCode, InputError, KlShellError } from '../internal/errors.js';
export type { Benchmark, BenchmarkOptions, Published, Reading } from './benchmark.js';
export * from './classic-examples.js';
export * from './paper-examples.js';
export { readBenchmark } from './read-benchmark.js';
