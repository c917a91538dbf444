import { createShell, cylinder, isotropic, refine } from 'kl-shell';

/** The model of test/fixtures/roof-v1.checkpoint, which opens no other. Never change its defaults. */
export const smallRoof = ({ elements = 2, thickness = 12.7 } = {}) =>
  createShell({
    patches: [
      {
        surface: refine(cylinder({ radius: 2540, length: 254, angles: [0, 0.1] }), { degree: 3, elements }),
        section: isotropic({ thickness, youngsModulus: 3102.75, poissonRatio: 0.3 }),
      },
    ],
    supports: [
      { type: 'symmetry', edge: 'u0', normal: 'x' },
      { type: 'symmetry', edge: 'v0', normal: 'y' },
      { type: 'fixed', edge: 'u1' },
    ],
    loads: [{ type: 'point', at: [0, 0], force: [0, 0, -750] }],
  });
