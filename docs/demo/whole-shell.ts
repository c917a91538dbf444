// The benchmarks model a symmetric part. These say how to show the whole.
import type { Vector3 } from 'kl-shell';

export interface Staging {
  /** The normals of the planes in which the part is mirrored. */
  readonly mirrors: readonly ('x' | 'y' | 'z')[];
  /** From the shell toward the eye, with z up. */
  readonly view: Vector3;
  /** How far above the undeformed shell's centre the eye aims, over its diagonal. */
  readonly lift?: number;
}

export const STAGINGS = {
  pullout: { mirrors: ['x', 'y', 'z'], view: [1, -1.1, 0.55], lift: 0.02 },
  pinched: { mirrors: ['x', 'y', 'z'], view: [1, -0.9, 0.95] },
  semiCylinder: { mirrors: ['x'], view: [0.75, -1, 0.6] },
  roof: { mirrors: ['x', 'y'], view: [0.5, -1, 0.42] },
  cantilever: { mirrors: [], view: [-0.6, -1, 0.5], lift: 0.3 },
} satisfies Record<string, Staging>;

/** For each copy of the part, the factors on x, y and z. */
export function reflectionsOf({ mirrors }: Staging): Vector3[] {
  const signs = (axis: 'x' | 'y' | 'z'): number[] => (mirrors.includes(axis) ? [1, -1] : [1]);
  return signs('x').flatMap((x) => signs('y').flatMap((y) => signs('z').map((z): Vector3 => [x, y, z])));
}
