// The text in a picture. This is a bundle of its own, which the worker loads for the first picture that it reads.
import { setImmediate } from 'node:timers/promises';
import type { Picture } from '../../imaging/picture';
import { resize } from '../../imaging/resize';
import { flattened, inkOf } from './ink';
import { layOut, type Placed, type ReadLine } from './layout';
import { heightOf, linesIn, median, sharedHeight, sharedWidth, TALLEST, widthOf, type Box, type Line } from './lines';
import { confidenceOf, loadRecogniser, type Recognise, type Word } from './recogniser';

export interface Reading {
  text: string;
  words: Placed[];
  /** False if a limit was reached, so that some of the text may be missing. */
  isWhole: boolean;
}

/** A larger picture is shrunk. An 8K screen has 33 million. */
const MOST_PIXELS = 36e6;
const MOST_SHAPES = 150_000;
/** Of the processor's time, so that a busy machine reads as much as an idle one. */
const MOST_SECONDS = 40;
/** For lines that turn out to be no text, as in a photograph. */
const MOST_WASTED_SECONDS = 4;
/** Tesseract takes no picture wider than 32,767 pixels, and a line is enlarged up to four times. */
const LONGEST_LINE = 8000;
/** Large text is read from a picture that is this many times smaller. */
const LARGE = 4;

let recogniser: Promise<Recognise> | undefined;

function seconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Tesseract finds letters in icons and leaves. A random token has little confidence too, but it is long and regular. */
function isText(line: Line, words: Word[]): boolean {
  const { shapes } = line;
  // Among the many guesses at a long line of grain, some are confident by chance.
  if (shapes.length > 12 && !sharesBaseline(line) && confidenceOf(words) < 60) return false;
  if (words.some(({ text, confidence }) => confidence >= 70 && /\w{3}/.test(text))) return true;
  const text = words.map((word) => word.text).join('');
  if (/[A-Za-z\d+/_-]{12}/.test(text) || (text.length >= 24 && words.length <= text.length / 6)) return true;
  const least = /^[{}()[\];,]+$/.test(text) ? 0 : shapes.length > 2 * text.length + 1 ? 90 : 60;
  return words.length > 0 && words.every(({ confidence }) => confidence >= least);
}

/** Whether most of its letters end at one height. */
function sharesBaseline(line: Line): boolean {
  const bottoms = line.shapes.filter((shape) => heightOf(shape) > heightOf(line) / 3).map(({ bottom }) => bottom);
  const baseline = median(bottoms)!;
  const standing = bottoms.filter((bottom) => Math.abs(bottom - baseline) <= heightOf(line) / 12);
  return standing.length >= Math.max(3, 0.55 * bottoms.length);
}

function isPlainWord({ text }: Word, line: Word[]): boolean {
  return /\S{14}/.test(text) || (/\w{2}/.test(text) && confidenceOf(line) >= (text.length > 2 ? 55 : 85));
}

function scaled<Shape extends Box>(box: Shape, by: number): Shape {
  return { ...box, left: box.left * by, top: box.top * by, right: box.right * by, bottom: box.bottom * by };
}

/** Reads the lines that are at least `shortest` pixels tall once the picture is `by` times smaller. */
async function readAt(picture: Picture, by: number, shortest: number, deadline: number) {
  const [width, height] = [Math.ceil(picture.width / by), Math.ceil(picture.height / by)];
  const ink = inkOf(by === 1 ? picture : resize(picture, width, height));
  const found = linesIn(ink, MOST_SHAPES);
  const lines: ReadLine[] = [];
  let { isWhole } = found;
  let wasted = 0;
  // The likeliest text comes first, so that a limit cuts off the rest.
  const candidates = found.lines
    .filter((line) => heightOf(line) >= shortest)
    .map((line) => ({ line, looksLikeText: sharesBaseline(line) }))
    .sort((a, b) => Number(b.looksLikeText) - Number(a.looksLikeText));
  for (const { line, looksLikeText } of candidates) {
    const start = seconds();
    if (start > deadline || wasted > MOST_WASTED_SECONDS) {
      isWhole &&= start <= deadline && !looksLikeText;
      break;
    }
    const recognise = await (recogniser ??= loadRecogniser());
    const words: Word[] = [];
    for (let left = line.left; left < line.right; left += LONGEST_LINE)
      words.push(...recognise(ink, { ...line, left, right: Math.min(line.right, left + LONGEST_LINE) }));
    const isSure = isText(line, words);
    const shapes = line.shapes.map((shape) => scaled(shape, by));
    if (words.length > 0)
      lines.push({ ...scaled(line, by), shapes, words: words.map((word) => scaled(word, by)), isSure });
    if (!isSure) wasted += seconds() - start;
    // The process must notice that its parent has ended.
    await setImmediate();
  }
  return { lines, isWhole };
}

/** Of two readings of one place, the one with more letters that are certain stays. */
function withoutOverlaps(lines: ReadLine[]): ReadLine[] {
  const worth = ({ words }: ReadLine): number =>
    words.reduce((sum, { text, confidence }) => sum + text.length * confidence ** 2, 0);
  const overlap = (a: Box, b: Box): boolean =>
    sharedHeight(a, b) > 0.7 * Math.min(heightOf(a), heightOf(b)) &&
    sharedWidth(a, b) > 0.7 * Math.min(widthOf(a), widthOf(b));
  const kept: ReadLine[] = [];
  for (const line of lines.toSorted((a, b) => worth(b) - worth(a)))
    if (!kept.some((other) => overlap(line, other))) kept.push(line);
  return kept;
}

export async function readPicture(original: Picture): Promise<Reading> {
  const deadline = seconds() + MOST_SECONDS;
  const picture = flattened(original);
  const by = Math.max(1, Math.sqrt((picture.width * picture.height) / MOST_PIXELS));
  const small = await readAt(picture, by, 0, deadline);
  const large = await readAt(picture, by * LARGE, (0.75 * TALLEST) / LARGE, deadline);
  const lines = withoutOverlaps([...small.lines, ...large.lines.filter(({ isSure }) => isSure)]);
  // Stray signs with no word among them are the grain of a picture.
  const hasWord = lines.some(({ isSure, words }) => isSure && words.some((word) => isPlainWord(word, words)));
  return { ...layOut(hasWord ? lines : []), isWhole: small.isWhole && by < 2 };
}
