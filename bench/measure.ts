import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { measurements } from './measurements.js';

type Measurements = typeof measurements;

const self = fileURLToPath(import.meta.url);

/** Runs a measurement in a new process, which is this file. */
export function measure<Name extends keyof Measurements>(
  name: Name,
  ...parameters: Parameters<Measurements[Name]>
): ReturnType<Measurements[Name]> {
  const command = [...process.execArgv, self, JSON.stringify([name, ...parameters])];
  return JSON.parse(
    execFileSync(process.execPath, command, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }),
  );
}

if (process.argv[1] === self) {
  const [name, ...parameters]: [keyof Measurements, ...unknown[]] = JSON.parse(process.argv[2]);
  const measurement = (await import('./measurements.js')).measurements[name];
  console.log(JSON.stringify(Reflect.apply(measurement, undefined, parameters)));
}
