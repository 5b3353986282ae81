// Puts the words into rows. In a fixed-width font their places give back the indentation, and show which spaces are false.
import type { Rectangle } from '../../imaging/geometry';
import { heightOf, median, sharedHeight, widthOf, type Box, type Line } from './lines';
import type { Word } from './recogniser';

export interface ReadLine extends Line {
  words: Word[];
  /** False if it may as well be an icon or a piece of a photograph. */
  isSure: boolean;
}

/** A word's place in the text, and an area that covers all its pixels. */
export interface Placed {
  start: number;
  end: number;
  area: Rectangle;
  confidence: number;
}

/** The cells of a fixed-width font. One of them starts at `origin`. */
interface Grid {
  pitch: number;
  origin: number;
}

const MOST_SAMPLED_LINES = 60;

/** The middles of the shapes that are one letter. */
function centresIn({ shapes }: Line, pitch: number): number[] {
  return shapes.filter((shape) => widthOf(shape) <= pitch + 1).map(({ left, right }) => (left + right) / 2);
}

/** How well the centres repeat at this pitch, from 0 to 1, and where the cells then start. */
function rhythm(centres: number[], pitch: number): Grid & { strength: number } {
  let [cos, sin] = [0, 0];
  for (const centre of centres) {
    cos += Math.cos((2 * Math.PI * centre) / pitch);
    sin += Math.sin((2 * Math.PI * centre) / pitch);
  }
  const origin = (Math.atan2(sin, cos) / (2 * Math.PI) - 0.5) * pitch;
  return { pitch, origin, strength: Math.hypot(cos, sin) / (centres.length || 1) };
}

function gridOf(lines: ReadLine[]): Grid | undefined {
  const words = lines.flatMap((line) => line.words).filter(({ text }) => text.length > 2);
  const guess = median(words.map((word) => widthOf(word) / (word.text.length - 0.2)));
  if (!guess) return undefined;
  const centres = lines.slice(0, MOST_SAMPLED_LINES).flatMap((line) => centresIn(line, guess));
  let best = rhythm(centres, guess);
  for (let pitch = 0.88 * guess; pitch < 1.12 * guess; pitch *= 1.0004) {
    const next = rhythm(centres, pitch);
    if (next.strength > best.strength) best = next;
  }
  // A few letters of any font fall on some grid.
  return best.strength > 0.45 + 1.5 / Math.sqrt(centres.length) ? best : undefined;
}

function rowsOf(lines: ReadLine[]): ReadLine[][] {
  const rows: ReadLine[][] = [];
  for (const line of lines.toSorted((a, b) => a.top + a.bottom - b.top - b.bottom)) {
    const [first] = rows.at(-1) ?? [];
    if (first && sharedHeight(first, line) > Math.min(heightOf(first), heightOf(line)) / 2) rows.at(-1)!.push(line);
    else rows.push([line]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}

/** It reaches to the neighbouring words, because Tesseract's own box can be a letter off. */
function areaOf(line: ReadLine, at: number): Rectangle {
  const [word, pad] = [line.words[at]!, Math.ceil(heightOf(line) / 8)];
  const left = Math.min(word.left - pad, at > 0 ? line.words[at - 1]!.right + pad : line.left - pad);
  const right = Math.max(word.right + pad, (line.words[at + 1]?.left ?? line.right + 2 * pad) - pad);
  const [x, y] = [Math.max(0, Math.floor(left)), Math.max(0, Math.floor(line.top - pad))];
  return { x, y, width: Math.ceil(right) - x, height: Math.ceil(line.bottom + pad) - y };
}

/** Whether the line's letters stand in the middles of the cells. */
function isOnGrid(line: Line, { pitch, origin }: Grid): boolean {
  const centres = centresIn(line, pitch);
  const fit = centres.reduce((sum, centre) => sum - Math.cos((2 * Math.PI * (centre - origin)) / pitch), 0);
  return heightOf(line) < 2.6 * pitch && fit >= 0.3 * centres.length;
}

function cellsOf({ left, right }: Box, { pitch, origin }: Grid): [first: number, last: number] {
  const first = Math.floor((left - origin) / pitch + 0.25);
  return [first, Math.max(first, Math.floor((right - origin) / pitch - 0.25))];
}

/** Tesseract often takes an underscore for a space. */
function hasUnderscore(line: Line, before: Word, after: Word): boolean {
  const height = heightOf(line);
  const isUnderscore = (shape: Box): boolean =>
    widthOf(shape) >= Math.max(height / 3, 2.5 * heightOf(shape)) &&
    shape.top >= line.top + 0.72 * height &&
    Math.abs(shape.left + shape.right - before.right - after.left) < height &&
    widthOf(shape) > after.left - before.right - height / 2;
  return !before.text.endsWith('_') && !after.text.startsWith('_') && line.shapes.some(isUnderscore);
}

/** What stands between two words. `grid` is given if the line is on it. */
function between(before: Word, after: Word, line: ReadLine, grid: Grid | undefined): string {
  const isSameLine = line.words.includes(before);
  if (isSameLine && hasUnderscore(line, before, after)) return '_';
  if (!grid) return ' ';
  const [[start, from], [to, end]] = [cellsOf(before, grid), cellsOf(after, grid)];
  if (!isSameLine) return ' '.repeat(Math.max(1, to - from - 1));
  // Tesseract's boxes can be a letter off, so the empty cells near them are counted.
  const inked = line.shapes.map((shape) => cellsOf(shape, grid));
  let empty = 0;
  for (let cell = Math.max(start + 1, Math.min(from, to) - 1); cell < Math.min(end, Math.max(from, to) + 2); cell++)
    if (!inked.some(([first, last]) => first <= cell && cell <= last)) empty++;
  return ' '.repeat(Math.min(empty, Math.max(1, to - from - 1)));
}

export function layOut(all: ReadLine[]): { text: string; words: Placed[] } {
  const grid = gridOf(all.filter(({ isSure }) => isSure));
  const fixed = new Set(all.filter((line) => grid && isOnGrid(line, grid)));
  // Among code, what stands in the cells is text, however badly it was read.
  const rows = rowsOf(all.filter((line) => line.isSure || fixed.has(line)));
  const margin = [...fixed].reduce((least, line) => Math.min(least, cellsOf(line, grid!)[0]), Infinity);
  const middles = rows.map(([first]) => (first!.top + first!.bottom) / 2);
  const steps = middles.slice(1).map((middle, at) => middle - middles[at]!);
  const leading = steps.toSorted((a, b) => a - b)[steps.length >> 2] ?? Infinity;

  let text = '';
  const words: Placed[] = [];
  for (const [index, row] of rows.entries()) {
    if (index > 0) text += '\n'.repeat(Math.max(1, Math.min(grid ? 3 : 2, Math.round(steps[index - 1]! / leading))));
    let previous: Word | undefined;
    for (const line of row) {
      const cells = fixed.has(line) ? grid : undefined;
      for (const [at, word] of line.words.entries()) {
        if (previous) text += between(previous, word, line, cells);
        else if (cells) text += ' '.repeat(cellsOf(line, cells)[0] - margin);
        const { confidence } = word;
        words.push({ start: text.length, end: text.length + word.text.length, area: areaOf(line, at), confidence });
        text += word.text;
        previous = word;
      }
    }
  }
  return { text, words };
}
