import { channelsOf } from './picture';

const CACHE_BITS = 16;
const ALPHA_WEIGHT = 3;
const WEIGHTS = [1, 1, 1, ALPHA_WEIGHT];
/** Colour space is cut into cells of this many levels a side, so that four bits of each channel name a cell. */
const CELL_LEVELS = 16;

/** Returns a function that finds the index of the palette entry nearest to a colour, given as a signed number. */
export function nearestIn(palette: number[]): (colour: number) => number {
  const entries = Int32Array.from(palette.flatMap(channelsOf));
  const cells = new Array<number[] | undefined>(2 ** 16);
  const cachedColours = new Int32Array(1 << CACHE_BITS);
  const cachedIndexes = new Int16Array(1 << CACHE_BITS).fill(-1);

  const search = (colour: number): number => {
    const corner = colour & 0xf0f0f0f0;
    const candidates = (cells[((corner >>> 4) | (corner >>> 16)) & 0xffff] ??= candidatesFor(corner, entries));
    let best = 0;
    let least = 2 ** 30;
    for (let next = 0; next < candidates.length; next++) {
      const at = candidates[next]!;
      const red = entries[at]! - (colour & 255);
      const green = entries[at + 1]! - ((colour >> 8) & 255);
      const blue = entries[at + 2]! - ((colour >> 16) & 255);
      const alpha = entries[at + 3]! - (colour >>> 24);
      const distance = red * red + green * green + blue * blue + ALPHA_WEIGHT * alpha * alpha;
      if (distance >= least) continue;
      least = distance;
      best = at;
    }
    return best >> 2;
  };

  return (colour) => {
    const slot = Math.imul(colour, 0x9e3779b1) >>> (32 - CACHE_BITS);
    if (cachedColours[slot] !== colour || cachedIndexes[slot]! < 0) {
      cachedColours[slot] = colour;
      cachedIndexes[slot] = search(colour);
    }
    return cachedIndexes[slot]!;
  };
}

/** The offsets of the entries that can be nearest to some colour of a cell: all but those that one rival beats throughout. */
function candidatesFor(corner: number, entries: Int32Array): number[] {
  const low = channelsOf(corner);
  let rival = 0;
  for (let at = 0, least = Infinity; at < entries.length; at += 4) {
    let distance = 0;
    for (let channel = 0; channel < 4; channel++)
      distance += WEIGHTS[channel]! * (entries[at + channel]! - low[channel]! - CELL_LEVELS / 2) ** 2;
    if (distance >= least) continue;
    least = distance;
    rival = at;
  }
  const candidates: number[] = [];
  for (let at = 0; at < entries.length; at += 4) {
    // An entry does best against the rival at the cell's corner that lies furthest its way.
    let lead = 0;
    for (let channel = 0; channel < 4; channel++) {
      const own = entries[at + channel]!;
      const other = entries[rival + channel]!;
      const level = low[channel]! + (own > other ? CELL_LEVELS - 1 : 0);
      lead += WEIGHTS[channel]! * (other - own) * (other + own - 2 * level);
    }
    if (lead >= 0) candidates.push(at);
  }
  return candidates;
}
