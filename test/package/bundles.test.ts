import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { buildPackage, root } from '../support/project.js';
import { entries } from './entries.js';

/** All of one entry of the built package, bundled for a browser, where an import from Node is an error. */
async function bundle(entry: string) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: root },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs).join('\n') };
}

// 'AGFzbQ' is the start of any WebAssembly module, in base64.
const SOLVER_MARKS = ['WebAssembly', 'AGFzbQ', 'tracePath', 'sparseLdlt', 'negativePivots'];
const marksIn = (code: string) => SOLVER_MARKS.filter((mark) => code.includes(mark));

beforeAll(buildPackage);

test.each(['kl-shell/integrals', 'kl-shell/nurbs'])(
  'a bundle of %s holds no solver and no WebAssembly',
  async (entry) => {
    expect(marksIn((await bundle(entry)).code)).toEqual([]);
  },
);

test('a bundle of the root holds both', async () => {
  expect(marksIn((await bundle('kl-shell')).code)).toEqual(SOLVER_MARKS);
});

test.each(entries)('%s bundles for a browser, with fast-check only if it is /testing', async (entry) => {
  expect((await bundle(entry)).inputs.includes('fast-check')).toBe(entry === 'kl-shell/testing');
});
