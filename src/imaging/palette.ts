// Chooses the colours that stand for a picture.
import { histogram, type Bin } from './histogram';
import { nearestIn } from './nearest';
import { channelsOf, colour, signed } from './picture';

/** Bins that will share one palette entry. */
interface Group {
  bins: Bin[];
  mean: number[];
  /** The channel along which they differ most. */
  axis: number;
  error: number;
}

/** The picture's own colours, unless there are more than `most`. */
export function exactPalette(colours: Uint32Array, most: number): number[] | undefined {
  const seen = new Set<number>();
  const values = signed(colours);
  for (let at = 0; at < values.length; at++) {
    if (at > 0 && values[at] === values[at - 1]) continue;
    if (seen.add(values[at]!).size > most) return undefined;
  }
  return [...seen].map((value) => value >>> 0);
}

/** The 216 web-safe colours. */
export function webPalette(): number[] {
  const level = (index: number): number => (Math.floor(index) % 6) * 51;
  return Array.from({ length: 216 }, (_, index) => colour(level(index / 36), level(index / 6), level(index)));
}

/** Halves the group of colours with the greatest squared error until there are `most` groups. */
export function optimalPalette(colours: Uint32Array, most: number): number[] {
  const bins = histogram(signed(colours));
  const groups = bins.length > 0 ? [groupOf(bins)] : [];
  while (groups.length > 0 && groups.length < most) {
    const worst = groups.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.bins.length < 2) break;
    groups.splice(groups.indexOf(worst), 1, ...halve(worst));
  }
  return refine(
    groups.map(({ mean }) => packed(mean)),
    bins,
  );
}

/** One step of k-means: each entry moves to the mean of the colours that are nearest to it. */
function refine(palette: number[], bins: Bin[]): number[] {
  const nearest = nearestIn(palette);
  const members = palette.map((): Bin[] => []);
  for (const bin of bins) members[nearest(packed(bin.channels) | 0)]!.push(bin);
  return members.map((group, index) => (group.length > 0 ? packed(groupOf(group).mean) : palette[index]!));
}

function packed(channels: number[]): number {
  return colour(channels[0]! + 0.5, channels[1]! + 0.5, channels[2]! + 0.5, channels[3]! + 0.5);
}

function groupOf(bins: Bin[]): Group {
  const [sums, squares] = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ];
  let total = 0;
  for (const { channels, count } of bins) {
    total += count;
    for (let axis = 0; axis < 4; axis++) {
      sums[axis]! += channels[axis]! * count;
      squares[axis]! += channels[axis]! ** 2 * count;
    }
  }
  const errors = squares.map((square, axis) => square - sums[axis]! ** 2 / total);
  const error = bins.length > 1 ? errors.reduce((a, b) => a + b) : -1;
  return { bins, mean: sums.map((sum) => sum / total), axis: errors.indexOf(Math.max(...errors)), error };
}

/** Cuts at the mean, then moves each bin to the nearer half, which turns the cut to lie across the colours' spread. */
function halve({ bins, mean, axis }: Group): Group[] {
  const split = (isLow: (bin: Bin) => boolean): Group[] | undefined => {
    const low = bins.filter(isLow);
    if (low.length === 0 || low.length === bins.length) return undefined;
    return [groupOf(low), groupOf(bins.filter((bin) => !isLow(bin)))];
  };
  let halves = split(({ channels }) => channels[axis]! < mean[axis]!) ?? split((bin) => bin === bins[0])!;
  for (let round = 0; round < 2; round++) {
    const [low, high] = halves as [Group, Group];
    halves = split(({ channels }) => distance(channels, low.mean) < distance(channels, high.mean)) ?? halves;
  }
  return halves;
}

function distance(a: number[], b: number[]): number {
  return (a[0]! - b[0]!) ** 2 + (a[1]! - b[1]!) ** 2 + (a[2]! - b[2]!) ** 2 + (a[3]! - b[3]!) ** 2;
}

/** The web-safe colour nearest to this one. */
export function webSafe(value: number): number {
  const [red, green, blue] = channelsOf(value).map((channel) => Math.round(channel / 51) * 51);
  return colour(red!, green!, blue!);
}
