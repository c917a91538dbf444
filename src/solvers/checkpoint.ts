import { InputError, KlShellError } from '../internal/errors.js';
import { crc32, NumberReader, NumberWriter } from './checkpoint-bytes.js';
import { createPoint, placeOf } from './cursor.js';
import type { Cursor } from './cursor.js';
import { checkProblemShape } from './options.js';
import type { CriticalPoint, PathPoint } from './path-point.js';
import type { DirectedPoint, PathVector } from './path-vector.js';
import type { Persistence, Problem } from './problem.js';

const CRITICAL_TYPES = [undefined, 'limit', 'bifurcation'] as const;

/**
 * The bytes from which a path can go on from this point, in any process: its state with all its history,
 * and what the path remembers.
 *
 * @throws `InputError` if the point is not from a path, or its problem has no `persistence`.
 */
export function saveCheckpoint<State>(point: PathPoint<State>): Uint8Array {
  const { problem, strategyName, cursor, within } = placeOf(point, 'point');
  const persistence = persistenceOf(problem);
  const writer = new NumberWriter();
  writer.numbers(problem.pattern.size, digestOf(persistence));
  writer.list(new TextEncoder().encode(strategyName));
  writeCursor(writer, cursor, persistence);
  writer.numbers(within ? 1 : 0);
  if (within) {
    writeCursor(writer, within.start, persistence);
    writeCursor(writer, within.end, persistence);
    writer.numbers(within.fraction);
  }
  const modes = point.critical?.modes ?? [];
  writer.numbers(CRITICAL_TYPES.indexOf(point.critical?.type), modes.length);
  for (const mode of modes) writer.list(mode);
  return writer.toBytes();
}

/**
 * The point that a checkpoint holds. Given to `tracePath` as `from`, with the same options as before, it
 * leads to the same points as the uninterrupted path.
 *
 * @throws `KlShellError` with the code `CHECKPOINT_CORRUPT` if the bytes are truncated or changed,
 * `CHECKPOINT_VERSION` if a newer version wrote them, or `CHECKPOINT_MISMATCH` if they are of another
 * model; `InputError` if they are not bytes, or the problem has no `persistence`.
 */
export function restoreCheckpoint<State>(
  problem: Problem<State>,
  checkpoint: Uint8Array | ArrayBuffer,
): PathPoint<State> {
  checkProblemShape(problem);
  const persistence = persistenceOf(problem);
  const reader = new NumberReader(asBytes(checkpoint));
  const [size, digest] = [reader.number(), reader.number()];
  if (size !== problem.pattern.size || digest !== digestOf(persistence)) {
    const difference =
      size === problem.pattern.size
        ? 'its geometry, material, supports, loads or options differ'
        : `it has ${size} unknowns, and this one has ${problem.pattern.size}`;
    throw new KlShellError('CHECKPOINT_MISMATCH', `The checkpoint is of another model: ${difference}.`);
  }
  const strategyName = new TextDecoder().decode(Uint8Array.from(reader.list()));
  const cursor = readCursor(reader, persistence);
  const within = reader.number()
    ? {
        start: readCursor(reader, persistence),
        end: readCursor(reader, persistence),
        fraction: reader.number(),
      }
    : undefined;
  const type = CRITICAL_TYPES[reader.number()];
  const modes = Array.from({ length: reader.number() }, () => reader.list());
  const critical: CriticalPoint | undefined = type && { type, mode: modes[0], modes };
  return createPoint({ problem, strategyName, cursor, within }, critical);
}

function asBytes(checkpoint: unknown): Uint8Array {
  if (checkpoint instanceof ArrayBuffer) return new Uint8Array(checkpoint);
  if (!ArrayBuffer.isView(checkpoint)) {
    throw new InputError('checkpoint', 'the bytes that saveCheckpoint gave', checkpoint, {
      remedy: 'Read a file without a text encoding.',
    });
  }
  return new Uint8Array(checkpoint.buffer, checkpoint.byteOffset, checkpoint.byteLength);
}

function persistenceOf<State>({ persistence }: Problem<State>): Persistence<State> {
  if (!persistence) throw new InputError('problem.persistence', 'a way to save states', persistence);
  return persistence;
}

function digestOf<State>(persistence: Persistence<State>): number {
  return crc32(new TextEncoder().encode(persistence.fingerprint()));
}

function writeCursor<State>(
  writer: NumberWriter,
  cursor: Cursor<State>,
  persistence: Persistence<State>,
): void {
  const { station, previous, extent } = cursor;
  writeDirected(writer, station);
  writer.list(persistence.save(station.state));
  writer.numbers(station.negativePivots, station.forceScale, previous ? 1 : 0);
  if (previous) writeDirected(writer, previous);
  writer.list(cursor.origin);
  writer.numbers(extent.displacement, extent.loadFactor, extent.force, extent.loadWeight);
  writer.numbers(cursor.length, cursor.step, cursor.visited, cursor.iterations, cursor.snapped ? 1 : 0);
}

function readCursor<State>(reader: NumberReader, persistence: Persistence<State>): Cursor<State> {
  return {
    station: {
      ...readDirected(reader),
      state: persistence.restore(reader.list()),
      negativePivots: reader.number(),
      forceScale: reader.number(),
    },
    previous: reader.number() ? readDirected(reader) : undefined,
    origin: reader.list(),
    extent: {
      displacement: reader.number(),
      loadFactor: reader.number(),
      force: reader.number(),
      loadWeight: reader.number(),
    },
    length: reader.number(),
    step: reader.number(),
    visited: reader.number(),
    iterations: reader.number(),
    snapped: reader.number() === 1,
  };
}

function writeDirected(writer: NumberWriter, point: DirectedPoint): void {
  for (const { displacements, loadFactor } of [point, point.tangent]) {
    writer.list(displacements);
    writer.numbers(loadFactor);
  }
}

function readDirected(reader: NumberReader): DirectedPoint {
  const readVector = (): PathVector => ({ displacements: reader.list(), loadFactor: reader.number() });
  return { ...readVector(), tangent: readVector() };
}
