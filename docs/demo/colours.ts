// From values to colours, and the legend that says how.
import { scale } from '@observablehq/plot';
import { type Colouring, type ColouringName, COLOURINGS } from './fields.js';
import type { Frame } from './messages.js';

export interface Range {
  readonly low: number;
  readonly high: number;
  /** Whether some values lie below it, and above it. */
  readonly cut: readonly [boolean, boolean];
}

const turbo = scale({ color: { type: 'linear', scheme: 'turbo', domain: [0, 1], range: [0.1, 0.95] } });
/** CSS colours, from the lowest value to the highest. */
export const RAMP = Array.from({ length: 64 }, (_, k): string => turbo.apply(k / 63));

/** The share of the vertices that a singular field may leave beyond each end of the range. */
const OUTLIERS = 0.005;
const TICKS = 5;

const sortedValues = new WeakMap<Float32Array, Float32Array>();

function quantile(values: Float32Array, share: number): number {
  const sorted = sortedValues.get(values) ?? values.slice().sort();
  sortedValues.set(values, sorted);
  return sorted[Math.round(share * (sorted.length - 1))];
}

/** One range for the whole path, so that a colour keeps its meaning in a replay. */
export function rangeOf(frames: readonly Frame[], name: ColouringName): Range {
  const { singular, cutOff = Infinity }: Colouring = COLOURINGS[name];
  const over = (share: number): number[] => frames.map(({ values }) => quantile(values[name], share));
  const margin = singular ? OUTLIERS : 0;
  const low = Math.min(0, ...over(margin));
  const high = Math.min(Math.max(...over(1 - margin)), cutOff);
  return { low, high, cut: [Math.min(...over(0)) < low, Math.max(...over(1)) > high] };
}

export function showLegend(legend: HTMLElement, { low, high, cut }: Range): void {
  legend.style.setProperty('--ramp', `linear-gradient(to top, ${RAMP.join()})`);
  const labels = Array.from({ length: TICKS + 1 }, (_, tick) => {
    const sign = tick === 0 && cut[0] ? '≤ ' : tick === TICKS && cut[1] ? '≥ ' : '';
    const value = (low + ((high - low) * tick) / TICKS).toLocaleString('en', { maximumSignificantDigits: 3 });
    return Object.assign(document.createElement('span'), { textContent: sign + value.replace('-', '−') });
  });
  legend.replaceChildren(...labels);
}
