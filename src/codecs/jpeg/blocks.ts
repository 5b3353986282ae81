// From the levels of an 8 × 8 block to its quantised frequencies.

/** The example tables of the standard's Annex K, by which other programs tell a file's quality. */
// prettier-ignore
const LUMA_STEPS = [
  16, 11, 10, 16, 24, 40, 51, 61,
  12, 12, 14, 19, 26, 58, 60, 55,
  14, 13, 16, 24, 40, 57, 69, 56,
  14, 17, 22, 29, 51, 87, 80, 62,
  18, 22, 37, 56, 68, 109, 103, 77,
  24, 35, 55, 64, 81, 104, 113, 92,
  49, 64, 78, 87, 103, 121, 120, 101,
  72, 92, 95, 98, 112, 100, 103, 99,
];
const CHROMA_CORNER = [
  [17, 18, 24, 47],
  [18, 21, 26, 66],
  [24, 26, 56],
  [47, 66],
];
const CHROMA_STEPS = LUMA_STEPS.map((_, at) => CHROMA_CORNER[at >> 3]?.[at & 7] ?? 99);

/** The positions of a block along its diagonals, turning at each edge. */
const ZIGZAG = Uint8Array.from(LUMA_STEPS.keys()).sort((a, b) => {
  const diagonal = (at: number): number => (at >> 3) + (at & 7);
  return diagonal(a) - diagonal(b) || (diagonal(a) & 1 ? a - b : b - a);
});

export interface Quantiser {
  /** In zigzag order, as the file states them. */
  steps: Uint8Array;
  /** What to multiply the results of `transform` by. */
  factors: Float64Array;
}

/** For luma and for chroma. */
export function quantisers(quality: number): Quantiser[] {
  const percent = quality < 50 ? Math.floor(5000 / quality) : 200 - 2 * quality;
  const gain = (frequency: number): number => (frequency === 0 ? 1 : Math.SQRT2 * Math.cos((frequency * Math.PI) / 16));
  return [LUMA_STEPS, CHROMA_STEPS].map((table) => {
    const steps = ZIGZAG.map((at) => Math.min(255, Math.max(1, Math.round((table[at]! * percent) / 100))));
    return {
      steps,
      factors: Float64Array.from(ZIGZAG, (at, index) => 1 / (8 * steps[index]! * gain(at >> 3) * gain(at & 7))),
    };
  });
}

/** The only term of a block of one level. */
export function quantiseLevel(level: number, { factors }: Quantiser): number {
  return rounded(level * 64 * factors[0]!) << 6;
}

/**
 * Fills `terms` with the mean and the other coefficients that are not zero, and returns how many there are. Each has
 * its place in the zigzag in its lowest six bits. Spoils `block`.
 */
export function quantiseBlock(block: Float64Array, { factors }: Quantiser, terms: Int32Array): number {
  for (let line = 0; line < 8; line++) transform(block, line * 8, 1);
  for (let line = 0; line < 8; line++) transform(block, line, 8);
  terms[0] = rounded(block[0]! * factors[0]!) << 6;
  let count = 1;
  for (let index = 1; index < 64; index++) {
    const value = rounded(block[ZIGZAG[index]!]! * factors[index]!);
    terms[count] = (value << 6) | index;
    // A branch here could not be predicted.
    count += (value | -value) >>> 31;
  }
  return count;
}

/** Truncation rounds down only above zero. */
function rounded(value: number): number {
  return ((value + 4096.5) | 0) - 4096;
}

/** The cosine transform of Arai, Agui and Nakajima, in place. Each frequency comes out multiplied by its gain. */
function transform(block: Float64Array, at: number, step: number): void {
  const sum0 = block[at]! + block[at + 7 * step]!;
  const sum1 = block[at + step]! + block[at + 6 * step]!;
  const sum2 = block[at + 2 * step]! + block[at + 5 * step]!;
  const sum3 = block[at + 3 * step]! + block[at + 4 * step]!;
  const gap0 = block[at]! - block[at + 7 * step]!;
  const gap1 = block[at + step]! - block[at + 6 * step]!;
  const gap2 = block[at + 2 * step]! - block[at + 5 * step]!;
  const gap3 = block[at + 3 * step]! - block[at + 4 * step]!;

  const turned = (sum0 - sum3 + sum1 - sum2) * Math.SQRT1_2;
  block[at] = sum0 + sum3 + (sum1 + sum2);
  block[at + 4 * step] = sum0 + sum3 - (sum1 + sum2);
  block[at + 2 * step] = sum0 - sum3 + turned;
  block[at + 6 * step] = sum0 - sum3 - turned;

  const shared = (gap3 + gap2 - gap1 - gap0) * 0.382683432;
  const inner = (gap3 + gap2) * 0.5411961 + shared;
  const outer = (gap1 + gap0) * 1.306562965 + shared;
  const middle = (gap2 + gap1) * Math.SQRT1_2;
  block[at + step] = gap0 + middle + outer;
  block[at + 7 * step] = gap0 + middle - outer;
  block[at + 5 * step] = gap0 - middle + inner;
  block[at + 3 * step] = gap0 - middle - inner;
}
