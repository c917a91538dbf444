// The long programs of docs/examples, run as a user runs them.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { longExamples } from '../docs/long-examples.js';
import { inScratchFolder } from '../support/scratch.js';
import { atMost } from './check.js';

const tsx = createRequire(import.meta.url).resolve('tsx/cli');

export default async function* () {
  for (const name of longExamples) {
    const file = fileURLToPath(new URL(`../../docs/examples/${name}`, import.meta.url));
    const { status, stdout, stderr } = await inScratchFolder((cwd) =>
      spawnSync(process.execPath, [tsx, file], { cwd, encoding: 'utf8' }),
    );
    if (status !== 0) console.log(stdout, stderr);
    yield atMost(`${name}: exit status`, status ?? 1, 0);
    const sound = /\d/.test(stdout) && !/\b(NaN|undefined)\b/.test(stdout);
    yield atMost(`${name}: prints figures, and no NaN`, sound ? 0 : 1, 0);
  }
}
