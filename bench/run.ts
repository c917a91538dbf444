// `npm run bench` prints every table but the sizes; `npm run bench -- paths sizes` prints those named.
import { cpus } from 'node:os';
import { PHASES, type PhaseTimes } from './iteration.js';
import { measure } from './measure.js';
import { printHeading, printRow, type Target } from './report.js';
import { median, over } from './statistics.js';

type Iteration = ReturnType<typeof measure<'iteration'>>;

const inMilliseconds = (seconds: readonly number[]): number[] => seconds.map((time) => 1000 * time);
const assemblyOf = ({ residual, tangent }: PhaseTimes): number[] =>
  residual.map((time, k) => time + tangent[k]);

console.log(
  `${cpus()[0].model}, Node.js ${process.version}. CPU time; a unit is one factorisation by CHOLMOD.`,
);
const standard = measure('iteration', 60, 15, 15);
if (standard.cholmod?.available === false)
  console.log(`\nRows in units are left out. ${standard.cholmod.advice}`);
const iterations = standard.times.whole;

function printInUnits(
  name: string,
  seconds: readonly number[],
  target: Target,
  { cholmod } = standard,
): void {
  if (cholmod?.available) printRow(`${name}, in units`, over(seconds, cholmod.seconds), target);
}

function printIteration(run: Iteration, targets: Record<'whole' | 'memory', Target>): void {
  const { times, cholmod, factor } = run;
  printRow('One Newton iteration, ms', inMilliseconds(times.whole));
  for (const phase of PHASES) printRow(`  ${phase}`, inMilliseconds(times[phase]));
  if (cholmod?.available) {
    printRow(
      `The unit, ms (${cholmod.ordering}, OpenBLAS on ${cholmod.core})`,
      inMilliseconds(cholmod.seconds),
    );
    printRow("Entries of the factor, over CHOLMOD's with METIS", [factor.entries / cholmod.metisEntries], {
      atMost: 1.15,
    });
  }
  printInUnits('One Newton iteration', times.whole, targets.whole, run);
  printInUnits('The numeric factorisation', times.factor, { atMost: 2 }, run);
  printRow('Peak memory, MB', [run.memory], targets.memory);
}

const tables: Record<string, () => void> = {
  iteration() {
    printHeading(`Pullout, 60 × 60 cubic, ${standard.unknowns} unknowns`);
    printIteration(standard, { whole: { atMost: 4 }, memory: { atMost: 500 } });
    const { exact, classical, jointed } = measure('variants');
    printRow(
      'An iteration with Da over one with D0',
      exact.map((time, k) => time / classical[k]),
      { atMost: 1.15 },
    );
    printRow(
      'An iteration on four patches over one',
      jointed.map((time, k) => time / exact[k]),
      { atMost: 1.5 },
    );
    const [firstSetUp, ...setUps] = measure('setUps');
    printRow('Set-up, in iterations', over(setUps, iterations), { atMost: 2 });
    printRow('  the first in a process, with its compiling', over([firstSetUp], iterations));
    printRow('Two fields at 108,000 points, in iterations', over(measure('sampling'), iterations), {
      atMost: 2,
    });
    const { vibration, buckling } = measure('modes');
    printRow('Ten modes of vibration, in iterations', over(vibration, iterations), { atMost: 20 });
    printRow('Ten modes of buckling, in iterations', over(buckling, iterations), { atMost: 20 });
  },
  paths() {
    printHeading('Whole paths, with their set-up');
    const runs = Array.from({ length: 3 }, () => measure('pulloutPath'));
    const seconds = runs.map((run) => run.seconds);
    printRow(`Pullout, ${runs[0].steps} steps and ${runs[0].iterations} iterations, s`, seconds);
    printInUnits('The same', seconds, { atMost: 400 });
    const [first, ...later] = measure('roofPath');
    printRow(
      `Thick roof, ${first.steps} steps and ${first.iterations} iterations, first run, ms`,
      inMilliseconds([first.seconds]),
    );
    printRow('  later runs', inMilliseconds(later.map((run) => run.seconds)));
  },
  large() {
    const large = measure('scaling');
    printHeading(`Pullout, 200 × 200 cubic, ${large.unknowns} unknowns`);
    printIteration(large, { whole: { atMost: 5 }, memory: { atMost: 2000 } });
    const smaller = assemblyOf(large.standardTimes);
    const perElement = assemblyOf(large.times).map((time, k) => (time / smaller[k]) * (60 / 200) ** 2);
    printRow('Assembly time per element, over that at 60 × 60', perElement, { atMost: 1.2 });
    const { denseKernel: ours, openBlas } = large;
    const gflops = large.times.factor.map((seconds) => large.factor.flops / seconds / 1e9);
    printRow('GFLOP/s of the factorisation', gflops);
    printRow('  of our dense kernel', ours);
    if (openBlas.available) printRow("  of OpenBLAS's dgemm", openBlas.gflops);
    printRow("The factorisation's, over our dense kernel's best", over(gflops, [Math.max(...ours)]), {
      atLeast: 0.75,
    });
  },
  small() {
    printHeading('Small things');
    const { ours, verb } = measure('secondDerivatives');
    printRow(
      'Second derivatives of a cubic NURBS surface, ns',
      ours.map((seconds) => 1e9 * seconds),
    );
    printRow(
      "  verb-nurbs's time over ours",
      verb.map((seconds, k) => seconds / ours[k]),
      { atLeast: 10 },
    );
    measure('memory').forEach((size, k) =>
      printRow(`Memory after ${k + 1}0,000 small analyses without a yield, MB`, [size]),
    );
  },
  sizes() {
    console.log('\nelements   unknowns   iteration, s   peak memory, MB');
    for (const elements of [20, 60, 120, 200, 290, 400]) {
      const { unknowns, times, memory } = measure('iteration', elements, elements > 200 ? 1 : 3, 0);
      const cells = [`${elements}²`, String(unknowns), median(times.whole).toPrecision(2), memory.toFixed(0)];
      console.log(cells.map((cell, k) => cell.padStart([8, 11, 15, 18][k])).join(''));
    }
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : ['iteration', 'paths', 'large', 'small']) {
  if (!Object.hasOwn(tables, name))
    throw new Error(`No table '${name}'. There are ${Object.keys(tables).join(', ')}.`);
  tables[name]();
}
