import { buildSync } from 'esbuild';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildPackage, root, runNode } from '../support/project.js';
import { inScratchFolder } from '../support/scratch.js';
import { strictProgram } from '../support/typescript.js';
import { longExamples } from './long-examples.js';
import { pages, samplesOf } from './markdown.js';

// Inside the project, where 'kl-shell' is the built package and the other imports resolve.
const folder = join(root, `out/samples-${process.pid}`);

const samples = pages.flatMap(({ path, text }) =>
  samplesOf(text).map((sample) => ({
    ...sample,
    name: `${path}:${sample.line}`,
    file: join(folder, `${basename(path)}-${sample.line}.ts`),
  })),
);

const examples = readdirSync(join(root, 'docs/examples'))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => ({ name, file: join(root, 'docs/examples', name) }));

/** What an example must print. The figures are closed forms. */
const landmarks = {
  // PL³ / 3EI is 8 × 144 / 66,000.
  'custom-section.ts': /0\.01745455, and 0\.01745455/,
  // The extremes of w (1 − w)(2 − w) are ±2 / √27.
  'custom-strategy.ts': /load factor 0\.384900\n.*load factor -0\.384900/,
};

function run(file: string) {
  const outfile = join(folder, `${basename(file, '.ts')}.mjs`);
  buildSync({
    entryPoints: [file],
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    treeShaking: false,
    // An example finds its data beside its source.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(file).href) },
    logLevel: 'silent',
  });
  return inScratchFolder((cwd) => runNode([outfile], cwd));
}

const withoutTrailingSpace = (text: string) => text.replace(/[ \t]+$/gm, '').trimEnd();

beforeAll(async () => {
  await buildPackage();
  mkdirSync(folder, { recursive: true });
  // The blank lines make a type error name the line of the page.
  for (const { file, line, code } of samples) writeFileSync(file, '\n'.repeat(line) + code);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.concurrent('the manual', () => {
  for (const { name, file, output } of samples) {
    test(`runs the sample at ${name}`, async ({ expect }) => {
      const printed = withoutTrailingSpace(await run(file));
      if (output === undefined) expect(printed).not.toMatch(/\bNaN\b/);
      else expect(printed).toBe(withoutTrailingSpace(output));
    });
  }

  for (const { name, file } of examples.filter(({ name }) => !longExamples.includes(name))) {
    test(`runs the example ${name}`, async ({ expect }) => {
      const printed = await run(file);
      expect(printed).toMatch(landmarks[name] ?? /\S/);
      expect(printed).not.toMatch(/\bNaN\b/);
    });
  }
});

test('every sample and example is strict TypeScript', () => {
  expect(samples.length).toBeGreaterThan(0);
  const files = [...samples, ...examples].map(({ file }) => file);
  const program = strictProgram(files);
  const faults = files
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      return `${relative(folder, file.fileName)}:${line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
  expect(faults).toEqual([]);
});
