// Finds the lines of text. Tesseract's own page analysis is made for print: it drops a lone brace, and has no bound on
// its time. With the lines known, each can be brought to the size and contrast that is read best.
import type { Ink } from './ink';

/** `right` and `bottom` lie just outside. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Line extends Box {
  /** The connected shapes in it, which are mostly single letters. */
  shapes: Box[];
}

/** Less ink than this is background. */
export const FAINTEST = 36;
/** Taller text is read from a smaller picture. */
export const TALLEST = 64;
const SHORTEST = 5;
const BAND = 32;

export const heightOf = ({ top, bottom }: Box): number => bottom - top;
export const widthOf = ({ left, right }: Box): number => right - left;
export const sharedHeight = (a: Box, b: Box): number => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
export const sharedWidth = (a: Box, b: Box): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);

export const median = (values: number[]): number | undefined => values.toSorted((a, b) => a - b)[values.length >> 1];

function include(box: Box, other: Box): void {
  box.left = Math.min(box.left, other.left);
  box.top = Math.min(box.top, other.top);
  box.right = Math.max(box.right, other.right);
  box.bottom = Math.max(box.bottom, other.bottom);
}

/** Erases borders, underlines and the like, which would join the letters that touch them. */
function eraseRules({ width, height, data }: Ink): void {
  const erased = new Uint8Array(data.length);
  /** Marks the long runs of ink in a row or a column. Within a run, no step is larger than `spread`. */
  const mark = (first: number, step: number, count: number, shortest: number, spread: number): void => {
    for (let at = 0, run = 0, last = 0; at <= count; at++) {
      const ink = at < count ? data[first + at * step]! : 0;
      if (ink < FAINTEST || Math.abs(ink - last) > spread) {
        if (run >= shortest) for (let back = at - run; back < at; back++) erased[first + back * step] = 1;
        run = 0;
      }
      if (ink >= FAINTEST) run++;
      last = ink;
    }
  };
  for (let y = 0; y < height; y++) {
    mark(y * width, 1, width, 1.5 * TALLEST, 255);
    mark(y * width, 1, width, TALLEST / 2, 0);
  }
  for (let x = 0; x < width; x++) mark(x, width, height, TALLEST, 255);
  for (let at = 0; at < data.length; at++) if (erased[at]) data[at] = 0;
}

/** Stops at `most` shapes. */
function shapesIn({ width, height, data }: Ink, most: number): Box[] {
  const seen = new Uint8Array(data.length);
  const shapes: Box[] = [];
  // A shape that outgrows this is no letter, and its rest is found as more shapes.
  const stack = new Int32Array(1 << 16);
  for (let first = 0; first < data.length && shapes.length < most; first++) {
    if (seen[first] || data[first]! < FAINTEST) continue;
    const box = { left: width, top: height, right: 0, bottom: 0 };
    seen[first] = 1;
    stack[0] = first;
    let pixels = 0;
    for (let size = 1; size > 0; pixels++) {
      const at = stack[--size]!;
      const x = at % width;
      const y = (at - x) / width;
      include(box, { left: x, top: y, right: x + 1, bottom: y + 1 });
      for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
        for (let near = row * width + Math.max(0, x - 1); near <= row * width + Math.min(width - 1, x + 1); near++) {
          if (seen[near] || data[near]! < FAINTEST || size === stack.length) continue;
          seen[near] = 1;
          stack[size++] = near;
        }
      }
    }
    const isBar = heightOf(box) > Math.max(18, 14 * widthOf(box));
    // The frame of a button or a field is far emptier than any letter.
    const isFrame = heightOf(box) > 16 && widthOf(box) > 30 && pixels < 0.16 * heightOf(box) * widthOf(box);
    if (heightOf(box) <= TALLEST && !isBar && !isFrame) shapes.push(box);
  }
  return shapes;
}

/** The lines by the horizontal bands that they cross, so that a shape is compared with few of them. */
class Bands {
  private readonly bands: Set<Line>[] = [];

  add(line: Line): void {
    for (let band = Math.floor(line.top / BAND); band * BAND < line.bottom; band++)
      (this.bands[band] ??= new Set()).add(line);
  }

  /** The line near the box that `fit` gives the most, if that is more than nothing. */
  best(box: Box, fit: (line: Line) => number): Line | undefined {
    let [best, most]: [Line | undefined, number] = [undefined, 0];
    for (let band = Math.floor((box.top - 8) / BAND); band * BAND < box.bottom + 8; band++)
      for (const line of this.bands[band] ?? []) {
        const score = fit(line);
        if (score > most) [best, most] = [line, score];
      }
    return best;
  }
}

/** How well a letter follows the last of a line. The line's own box would let one tall icon join two rows. */
function follows(last: Box, letter: Box): number {
  const [lower, taller] = [Math.min(heightOf(last), heightOf(letter)), Math.max(heightOf(last), heightOf(letter))];
  const shared = sharedHeight(last, letter) / lower;
  const fits = shared >= 0.6 && taller <= 2.2 * lower + 1 && -sharedWidth(last, letter) <= 3.5 * lower;
  return fits ? last.right + shared : 0;
}

/** Chains letters, which must be in order from the left. */
function chains(letters: Box[]): Box[][] {
  const lines: Line[] = [];
  const bands = new Bands();
  for (const letter of letters) {
    let line = bands.best(letter, ({ shapes }) => follows(shapes.at(-1)!, letter));
    if (line) include(line, letter);
    else lines.push((line = { ...letter, shapes: [] }));
    line.shapes.push(letter);
    bands.add(line);
  }
  return lines.map(({ shapes }) => shapes);
}

function lineOf(shapes: Box[]): Line {
  const line = { ...shapes[0]!, shapes };
  for (const shape of shapes) include(line, shape);
  return line;
}

/** What reaches far above or below a chain's usual letter is an icon or other text, and is chained apart. */
function withoutOutliers(chain: Box[]): Box[][] {
  if (chain.length < 4) return [chain];
  const [top, bottom] = [median(chain.map((shape) => shape.top))!, median(chain.map((shape) => shape.bottom))!];
  const reach = 0.7 * (bottom - top);
  const isUsual = (shape: Box): boolean => shape.top >= top - reach && shape.bottom <= bottom + reach;
  const usual = chain.filter(isUsual);
  return usual.length > 0 ? [usual, ...chains(chain.filter((shape) => !isUsual(shape)))] : [chain];
}

/** How well a dot, a quote, an underscore or a lesser chain belongs to a line whose letters lie in `band`. */
function holds(line: Line, band: Box, piece: Box): number {
  const height = heightOf(band);
  const above = Math.max(band.top - piece.top, piece.bottom - band.bottom, 0);
  const aside = Math.max(0, -sharedWidth(line, piece));
  const isRule = heightOf(piece) < SHORTEST && widthOf(piece) > 4 * height;
  return above <= 0.42 * height && aside <= 2.5 * height && !isRule ? 1 / (1 + above + aside / height) : 0;
}

/** From the top down. `isWhole` is false if there were more shapes than any page of text has. It erases rules from `ink`. */
export function linesIn(ink: Ink, mostShapes: number): { lines: Line[]; isWhole: boolean } {
  eraseRules(ink);
  const shapes = shapesIn(ink, mostShapes).sort((a, b) => a.left - b.left);
  const isLetter = (shape: Box): boolean => heightOf(shape) >= SHORTEST;
  const pieces = chains(shapes.filter(isLetter))
    .flatMap(withoutOutliers)
    .map(lineOf)
    .sort((a, b) => b.shapes.length - a.shapes.length || heightOf(b) - heightOf(a));
  // Marks go from left to right, so that a row of them carries a line on.
  const marks = shapes.filter((shape) => !isLetter(shape)).map((shape) => lineOf([shape]));

  /** Each line with its first box. Measured by a box that grows, a line would creep into the next. */
  const lines = new Map<Line, Box>();
  const bands = new Bands();
  for (const piece of [...pieces, ...marks]) {
    const line = bands.best(piece, (each) => holds(each, lines.get(each)!, piece));
    if (line) {
      for (const shape of piece.shapes) line.shapes.push(shape);
      include(line, piece);
    } else if (isLetter(piece)) {
      lines.set(piece, { ...piece });
      bands.add(piece);
    }
  }
  return { lines: joined(lines), isWhole: shapes.length < mostShapes };
}

/** Lines that have grown towards each other, as on both sides of `===`, become one. */
function joined(lines: Map<Line, Box>): Line[] {
  const result: Line[] = [];
  const bands = new Bands();
  for (const line of [...lines.keys()].sort((a, b) => a.left - b.left)) {
    const band = lines.get(line)!;
    const before = bands.best(line, (each) => holds(each, lines.get(each)!, line) && holds(line, band, each));
    if (before) {
      before.shapes = before.shapes.concat(line.shapes);
      include(before, line);
    } else {
      result.push(line);
      bands.add(line);
    }
  }
  return result.sort((a, b) => a.top - b.top);
}
