// Prints the checks of one file of this folder, and tells `run.ts` whether each holds.
import type { Check } from './check.js';

const name = process.argv[2];
const checks: () => Iterable<Check> | AsyncIterable<Check> = (await import(`./${name}.js`)).default;

function printRow(verdict: string, title: string, cells: string[]) {
  console.log(`${verdict.padEnd(5)}${title.padEnd(76)}${cells.map((cell) => cell.padStart(15)).join('')}`);
}

printRow('', name, ['ours', 'reference', 'error', 'band']);
for await (const check of checks()) {
  const holds = check.error <= check.band;
  printRow(holds ? 'ok' : 'FAIL', check.name, [
    check.ours.toPrecision(8),
    check.reference.toPrecision(8),
    check.error.toExponential(1),
    String(check.band),
  ]);
  process.send?.(holds);
}
