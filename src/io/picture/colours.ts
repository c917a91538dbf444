/** Nine stops of viridis, the colour map of Stéfan van der Walt and Nathaniel Smith (CC0). */
const STOPS = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];

/** The colour of a share from 0 to 1, dimmed to a brightness from 0 to 1. */
export function colourOf(share: number, brightness = 1): string {
  const place = Math.min(Math.max(share, 0), 1) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(place), STOPS.length - 2);
  const channels = [16, 8, 0].map((shift) => {
    const [from, to] = [STOPS[stop], STOPS[stop + 1]].map((colour) => (colour >> shift) & 255);
    const value = Math.round(brightness * (from + (place - stop) * (to - from)));
    return value.toString(16).padStart(2, '0');
  });
  return `#${channels.join('')}`;
}
