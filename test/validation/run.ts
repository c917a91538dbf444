// Runs every file of this folder that has a default export: a generator of checks.
// `npm run validate -- joints modes` runs only those files.
import { readdirSync } from 'node:fs';
import type { Check } from './check.js';

const wanted = process.argv.slice(2);
const names = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts') && file !== 'run.ts')
  .map((file) => file.slice(0, -3));
const unknown = wanted.filter((name) => !names.includes(name));
if (unknown.length > 0)
  throw new Error(`No such validation: ${unknown.join(', ')}. There are ${names.join(', ')}.`);

const cell = (text: string) => text.padStart(15);
let passed = 0;
let failed = 0;
for (const name of wanted.length > 0 ? wanted : names) {
  const checks: (() => Iterable<Check> | AsyncIterable<Check>) | undefined = (await import(`./${name}.js`))
    .default;
  if (!checks) continue;
  console.log(`\n     ${name.padEnd(76)}${['ours', 'reference', 'error', 'band'].map(cell).join('')}`);
  try {
    for await (const check of checks()) {
      const holds = check.error <= check.band;
      if (holds) passed++;
      else failed++;
      const figures = [
        check.ours.toPrecision(8),
        check.reference.toPrecision(8),
        check.error.toExponential(1),
        String(check.band),
      ];
      console.log(`${holds ? 'ok  ' : 'FAIL'} ${check.name.padEnd(76)}${figures.map(cell).join('')}`);
    }
  } catch (error) {
    failed++;
    console.log('FAIL', error);
  }
}
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
