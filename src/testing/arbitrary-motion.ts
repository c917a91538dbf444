import fc, { type Arbitrary } from 'fast-check';
import { type Vector3, dot } from '../internal/vector3.js';
import { decimal } from './numbers.js';

/** The map from x to `matrix x + translation`, which `transformSurface` takes. */
export interface RigidMotion {
  /** The rows of a rotation. */
  readonly matrix: readonly [Vector3, Vector3, Vector3];
  /** Each component is within ±10. */
  readonly translation: Vector3;
}

/** A rotation through any angle up to a half turn, and a translation. It shrinks to the identity. */
export function arbitraryRigidMotion(): Arbitrary<RigidMotion> {
  const part = fc.integer({ min: -10, max: 10 });
  const shift = decimal(-10, 10);
  return fc
    .tuple(fc.nat(10), fc.tuple(part, part, part), fc.tuple(shift, shift, shift))
    .map(([turn, axis, translation]) => ({ matrix: rotation(10 - turn, axis), translation }));
}

/** The rotation of a quaternion of any length. With integers, each entry is rounded only once. */
function rotation(scalar: number, [x, y, z]: Vector3): RigidMotion['matrix'] {
  const w = x === 0 && y === 0 && z === 0 ? 1 : scalar;
  const square = w * w + x * x + y * y + z * z;
  const row = (a: number, b: number, c: number): Vector3 => [a / square + 0, b / square + 0, c / square + 0];
  return [
    row(w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)),
    row(2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)),
    row(2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z),
  ];
}

export function rotate({ matrix }: RigidMotion, vector: ArrayLike<number>): Vector3 {
  return [dot(matrix[0], vector), dot(matrix[1], vector), dot(matrix[2], vector)];
}
