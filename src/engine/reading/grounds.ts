import type { Picture } from '../../imaging/picture';

/** How far a channel may stray within one area. */
const TOLERANCE = 6;
/** An area is sought only where a row is this long in one colour, which spares the work in a photograph. */
const SEED = 12;
const [UNSEEN, GROUND, OTHER] = [0, 1, 2];

/** No letter of the size that is read is a plate, a page or a frame. */
function isGround(width: number, height: number, pixels: number): boolean {
  const fill = pixels / (width * height);
  return (
    pixels >= 4000 || (width >= 40 && height >= 12 && fill >= 0.55) || (width >= 56 && height >= 18 && fill < 0.13)
  );
}

/** For each pixel, 1 if it lies in a large area of one colour, such as a page, a button or a selected row. */
export function groundsOf({ width, height, data }: Picture): Uint8Array {
  const state = new Uint8Array(width * height);
  const joins = (at: number, seed: number): boolean =>
    state[at] === UNSEEN &&
    Math.abs(data[4 * at]! - data[4 * seed]!) <= TOLERANCE &&
    Math.abs(data[4 * at + 1]! - data[4 * seed + 1]!) <= TOLERANCE &&
    Math.abs(data[4 * at + 2]! - data[4 * seed + 2]!) <= TOLERANCE;

  const fill = (seed: number): void => {
    /** The start and the end of each run. */
    const runs: number[] = [];
    let [left, right, top, bottom, pixels] = [width, 0, height, 0, 0];
    const take = (at: number): number => {
      const y = Math.floor(at / width);
      let [start, end] = [at, at + 1];
      while (start > y * width && joins(start - 1, seed)) start--;
      while (end < (y + 1) * width && joins(end, seed)) end++;
      state.fill(OTHER, start, end);
      runs.push(start, end);
      [left, right] = [Math.min(left, start - y * width), Math.max(right, end - y * width)];
      [top, bottom] = [Math.min(top, y), Math.max(bottom, y + 1)];
      pixels += end - start;
      return end;
    };
    take(seed);
    for (let run = 0; run < runs.length; run += 2)
      for (const step of [-width, width])
        for (let at = Math.max(0, runs[run]! + step); at < Math.min(state.length, runs[run + 1]! + step); at++)
          if (joins(at, seed)) at = take(at) - 1;
    if (!isGround(right - left, bottom - top, pixels)) return;
    for (let run = 0; run < runs.length; run += 2) state.fill(GROUND, runs[run], runs[run + 1]);
  };

  for (let at = 0; at + SEED <= state.length; at++) {
    let length = 0;
    while (length < SEED && joins(at + length, at)) length++;
    if (length === SEED) fill(at);
  }
  for (let at = 0; at < state.length; at++) if (state[at] === OTHER) state[at] = UNSEEN;
  return state;
}
