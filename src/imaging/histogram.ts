/** A colour and the number of pixels that have it. */
export interface Bin {
  channels: number[];
  count: number;
}

/** More distinct colours than this are binned more coarsely, which bounds the work. */
const MOST_BINS = 2 ** 14;
/** The hash table stays at most a quarter full. */
const SLOT_BITS = 16;
const FLAT_RUN = 4;
/** Four channels and a count. */
const SUMS = 5;

/** Leaves out fully transparent pixels, which get a palette entry of their own. */
export function histogram(colours: Int32Array): Bin[] {
  let sums: Float64Array | undefined;
  for (let droppedBits = 0; !sums; droppedBits++) sums = tally(colours, droppedBits);
  const bins: Bin[] = [];
  for (let at = 0; at < sums.length; at += SUMS) {
    const count = sums[at + 4]!;
    bins.push({ channels: [0, 1, 2, 3].map((channel) => sums[at + channel]! / count), count });
  }
  return bins;
}

/** The sums of each bin, or undefined if there would be too many bins. */
function tally(colours: Int32Array, droppedBits: number): Float64Array | undefined {
  const mask = Math.imul((255 << droppedBits) & 255, 0x01010101);
  const keys = new Int32Array(2 << SLOT_BITS);
  const offsets = new Int32Array(keys.length).fill(-1);
  const sums = new Float64Array(MOST_BINS * SUMS);
  let used = 0;
  for (let at = 0, end = 0; at < colours.length; at = end) {
    const value = colours[end++]!;
    while (end < colours.length && colours[end] === value) end++;
    if (value >>> 24 === 0) continue;
    const count = end - at;
    // The colours of flat areas get bins of their own, in the odd slots: there the slightest change would show.
    const isFlat = count >= FLAT_RUN << droppedBits;
    const key = isFlat ? value : value & mask;
    let slot = (Math.imul(key ^ (key >>> 15), 0x9e3779b1) >>> (32 - SLOT_BITS)) * 2 + (isFlat ? 1 : 0);
    while (offsets[slot]! >= 0 && keys[slot] !== key) slot = (slot + 2) & (keys.length - 1);
    if (offsets[slot]! < 0) {
      if (used === sums.length) return undefined;
      keys[slot] = key;
      offsets[slot] = used;
      used += SUMS;
    }
    const bin = offsets[slot]!;
    sums[bin]! += (value & 255) * count;
    sums[bin + 1]! += ((value >> 8) & 255) * count;
    sums[bin + 2]! += ((value >> 16) & 255) * count;
    sums[bin + 3]! += (value >>> 24) * count;
    sums[bin + 4]! += count;
  }
  return sums.subarray(0, used);
}
