// Reads one line at a time with Tesseract, which is compiled to WebAssembly.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import load from 'tesseract.js-core/tesseract-core-simd-lstm.js';
import build from './build.json';
import type { Ink } from './ink';
import { FAINTEST, heightOf, widthOf, type Box } from './lines';

export interface Word extends Box {
  text: string;
  /** From 0 to 100. */
  confidence: number;
}

export type Recognise = (ink: Ink, line: Box) => Word[];

const LSTM_ONLY = 1;
const [SINGLE_LINE, RAW_LINE] = [7, 13];
/** A line is enlarged to this height, and given this margin. */
const HEIGHT = 36;
const MARGIN = 12;
/** A line that is read with less confidence is read again at another size. */
const SURE = 80;
const OTHER_HEIGHT = 26;
/** A line of code such as `});` is unlike anything in the books that Tesseract learnt from. */
const BRACKETS = '{}()[];,/* ';
const MISREAD_BRACKETS = /^[^\w]*[13BHIJbilsy][^\w]*$/;

function asset(name: keyof typeof build.copy): Buffer {
  const built = join(__dirname, name);
  return readFileSync(existsSync(built) ? built : join(__dirname, '..', '..', '..', build.copy[name]));
}

/** Stretches the rows (Catmull-Rom) and transposes, so that two calls resize a picture. */
function stretched({ width, height, data }: Ink, factor: number): Ink {
  const cubic = (x: number): number => (x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((-0.5 * x + 2.5) * x - 4) * x + 2);
  const wide = Math.round(width * factor);
  const result = new Uint8ClampedArray(wide * height);
  for (let x = 0; x < wide; x++) {
    const centre = (x + 0.5) / factor - 0.5;
    const near = [-1, 0, 1, 2].map((step) => Math.floor(centre) + step);
    const [p, q, r, s] = near.map((at) => cubic(Math.abs(centre - at))) as [number, number, number, number];
    const [a, b, c, d] = near.map((at) => Math.min(width - 1, Math.max(0, at))) as [number, number, number, number];
    for (let y = 0, row = 0; y < height; y++, row += width)
      result[x * height + y] = data[row + a]! * p + data[row + b]! * q + data[row + c]! * r + data[row + d]! * s;
  }
  return { width: height, height: wide, data: new Uint8Array(result.buffer) };
}

/** The line alone, black on white. The contrast is set along it, since a comment is fainter than the code before it. */
function cutOut(ink: Ink, line: Box, margin: number): Ink {
  const [width, height] = [widthOf(line) + 2 * margin, heightOf(line) + 2 * margin];
  const [left, right] = [Math.max(0, line.left - 1), Math.min(ink.width, line.right + 1)];
  const [top, bottom] = [Math.max(0, line.top - 1), Math.min(ink.height, line.bottom + 1)];
  const strongest = new Uint8Array(right - left);
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++)
      strongest[x - left] = Math.max(strongest[x - left]!, ink.data[y * ink.width + x]!);
  const data = new Uint8Array(width * height).fill(255);
  const reach = heightOf(line);
  for (let x = left; x < right; x++) {
    const full = Math.max(2 * FAINTEST, ...strongest.subarray(Math.max(0, x - left - reach), x - left + reach));
    for (let y = top; y < bottom; y++)
      data[(y - line.top + margin) * width + x - line.left + margin] =
        255 - (255 * ink.data[y * ink.width + x]!) / full;
  }
  return { width, height, data };
}

const textOf = (words: Word[]): string => words.map(({ text }) => text).join('');

export function confidenceOf(words: Word[]): number {
  const letters = textOf(words).length;
  return words.reduce((sum, { text, confidence }) => sum + text.length * confidence, 0) / (letters || 1);
}

export async function loadRecogniser(): Promise<Recognise> {
  const quiet = (): void => undefined;
  const { FS, TessBaseAPI } = await load({ wasmBinary: asset('tesseract.wasm'), print: quiet, printErr: quiet });
  const api = new TessBaseAPI();
  FS.writeFile('/eng.traineddata', gunzipSync(asset('eng.traineddata.gz')));
  if (api.Init('/', 'eng', LSTM_ONLY) !== 0) throw new Error('The data for reading English is damaged.');
  FS.unlink('/eng.traineddata');
  api.SetVariable('user_defined_dpi', '300');
  // It would otherwise read every doubtful line once more as white on black.
  api.SetVariable('tessedit_do_invert', '0');

  const attempt = (ink: Ink, line: Box, tall: number, mode: number): Word[] => {
    const factor = Math.min(4, tall / heightOf(line));
    const margin = Math.ceil(MARGIN / factor);
    const { width, height, data } = stretched(stretched(cutOut(ink, line, margin), factor), factor);
    FS.writeFile('/input', Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), data]));
    api.SetPageSegMode(mode);
    if (api.SetImageFile() !== 0 || api.Recognize(null) !== 0) return [];
    const across = (x: number): number => Math.min(line.right, Math.max(line.left, line.left - margin + x / factor));
    return api
      .GetTSVText(0)
      .split('\n')
      .map((row) => row.split('\t'))
      .filter((fields) => fields[11]?.trim())
      .map((fields) => ({
        text: fields[11]!.trim().replace(/[‘’]/g, "'").replace(/[“”]/g, '"'),
        confidence: Number(fields[10]),
        left: across(Number(fields[6])),
        right: across(Number(fields[6]) + Number(fields[8])),
        top: line.top,
        bottom: line.bottom,
      }));
  };

  return (ink, line) => {
    const first = attempt(ink, line, HEIGHT, SINGLE_LINE);
    if (confidenceOf(first) >= SURE) return first;
    const second = attempt(ink, line, OTHER_HEIGHT, first.length > 0 ? SINGLE_LINE : RAW_LINE);
    const best = confidenceOf(second) > confidenceOf(first) ? second : first;
    const text = textOf(best);
    if (!MISREAD_BRACKETS.test(text) || widthOf(line) > 6 * heightOf(line)) return best;
    api.SetVariable('tessedit_char_whitelist', BRACKETS);
    const brackets = [...textOf(attempt(ink, line, OTHER_HEIGHT, SINGLE_LINE))];
    api.SetVariable('tessedit_char_whitelist', '');
    if (brackets.length < text.length) return best;
    const take = (word: Word): string[] => brackets.splice(0, word === best.at(-1) ? Infinity : word.text.length);
    return best.map((word) => ({ ...word, text: take(word).join('') }));
  };
}
