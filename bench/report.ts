import { median, quantile } from './statistics.js';

export interface Target {
  readonly atMost?: number;
  readonly atLeast?: number;
}

const format = (value: number): string => (Math.abs(value) >= 1000 ? value.toFixed(0) : value.toPrecision(3));

export function printHeading(title: string): void {
  console.log(`\n${title.padEnd(66)}${'median'.padStart(9)}${'quartiles'.padStart(18)}   target`);
}

/** A figure's median and quartiles, beside its target. */
export function printRow(name: string, samples: readonly number[], { atMost, atLeast }: Target = {}): void {
  const value = median(samples);
  const spread =
    samples.length > 1 ? [0.25, 0.75].map((share) => format(quantile(samples, share))).join(' to ') : '';
  const target = atMost !== undefined ? `≤ ${atMost}` : atLeast !== undefined ? `≥ ${atLeast}` : '';
  const verdict = value > (atMost ?? Infinity) || value < (atLeast ?? -Infinity) ? 'MISSED' : '';
  const cells = [
    `  ${name}`.padEnd(66),
    format(value).padStart(9),
    spread.padStart(18),
    `   ${target.padEnd(8)}`,
    verdict,
  ];
  console.log(cells.join('').trimEnd());
}
