import { colourOf } from './colours.js';

/** The width that a legend takes, in pixels. */
export const LEGEND_WIDTH = 96;
const BANDS = 32;
const TICKS = 5;

/** A colour bar with its numbers. `cut` says at which ends values lie beyond the range. */
export function legendOf(
  [low, high]: readonly number[],
  cut: readonly boolean[],
  left: number,
  top: number,
  height: number,
): string[] {
  const bands = Array.from({ length: BANDS }, (_, band) => {
    const [y, size] = [top + (height * band) / BANDS, height - (height * band) / BANDS].map((x) =>
      x.toFixed(1),
    );
    return `<rect x="${left}" y="${y}" width="14" height="${size}" fill="${colourOf(1 - band / (BANDS - 1))}"/>`;
  });
  const ticks = Array.from({ length: TICKS + 1 }, (_, tick) => {
    const sign = tick === 0 && cut[0] ? '≤ ' : tick === TICKS && cut[1] ? '≥ ' : '';
    const y = (top + height * (1 - tick / TICKS) + 4).toFixed(1);
    return `<text x="${left + 20}" y="${y}">${sign}${format(low + ((high - low) * tick) / TICKS)}</text>`;
  });
  return [...bands, ...ticks];
}

export function format(value: number): string {
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-3 && size < 1e5)
    ? String(Number(value.toPrecision(3)))
    : value.toExponential(2);
}
