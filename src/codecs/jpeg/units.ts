// Cuts a picture into units: squares that hold one or four blocks of luma, and one each of blue and red.
import { coloursOf, signed, type Picture } from '../../imaging/picture';
import { quantiseBlock, quantiseLevel, type Quantiser } from './blocks';

/** `terms` is as `quantiseBlock` fills it, and lasts until the next call. `left` and `top` are in pixels. */
export type BlockListener = (component: number, terms: Int32Array, count: number, left: number, top: number) => void;

const RED = 0.299;
const GREEN = 0.587;
const BLUE = 0.114;
const BLUE_SCALE = 0.564334;
const RED_SCALE = 0.713267;

/** Gives the blocks in the order of a scan of all components. `sampling` is 2 for chroma at half the resolution, or else 1. */
export function eachBlock(picture: Picture, tables: Quantiser[], sampling: number, take: BlockListener): void {
  const { width, height } = picture;
  const colours = signed(coloursOf(picture));
  const side = 8 * sampling;
  const [lumaTable, chromaTable] = tables as [Quantiser, Quantiser];
  const [luma, blue, red] = [new Float64Array(64), new Float64Array(64), new Float64Array(64)];
  const terms = new Int32Array(65);
  const padded = new Int32Array(side * side);

  const addUnit = (pixels: Int32Array, start: number, stride: number, left: number, top: number): void => {
    const first = pixels[start]!;
    let isPlain = true;
    for (let y = 0; y < side; y += 8) {
      for (let x = 0; x < side; x += 8) {
        const at = start + y * stride + x;
        let count = 1;
        if (isFlat(pixels, at, stride)) {
          isPlain &&= pixels[at] === first;
          terms[0] = quantiseLevel(levelOf(pixels[at]!) - 128, lumaTable);
        } else {
          isPlain = false;
          gatherLuma(pixels, at, stride, luma);
          count = quantiseBlock(luma, lumaTable, terms);
        }
        take(0, terms, count, left + x, top + y);
      }
    }
    if (isPlain) {
      terms[0] = quantiseLevel((((first >> 16) & 255) - levelOf(first)) * BLUE_SCALE, chromaTable);
      take(1, terms, 1, left, top);
      terms[0] = quantiseLevel(((first & 255) - levelOf(first)) * RED_SCALE, chromaTable);
      return take(2, terms, 1, left, top);
    }
    gatherChroma(pixels, start, stride, sampling, blue, red);
    take(1, terms, quantiseBlock(blue, chromaTable, terms), left, top);
    take(2, terms, quantiseBlock(red, chromaTable, terms), left, top);
  };

  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side) {
      if (left + side <= width && top + side <= height) addUnit(colours, top * width + left, width, left, top);
      else {
        // The edge pixels repeat beyond the edges.
        for (let y = 0; y < side; y++)
          for (let x = 0; x < side; x++)
            padded[y * side + x] = colours[Math.min(top + y, height - 1) * width + Math.min(left + x, width - 1)]!;
        addUnit(padded, 0, side, left, top);
      }
    }
  }
}

function levelOf(colour: number): number {
  return RED * (colour & 255) + GREEN * ((colour >> 8) & 255) + BLUE * ((colour >> 16) & 255);
}

/** Whether a block has one colour, as most of a screenshot's do. */
function isFlat(pixels: Int32Array, start: number, stride: number): boolean {
  const first = pixels[start]!;
  for (let y = 0, at = start; y < 8; y++, at += stride) {
    const near = (pixels[at]! ^ first) | (pixels[at + 1]! ^ first) | (pixels[at + 2]! ^ first);
    const middle = (pixels[at + 3]! ^ first) | (pixels[at + 4]! ^ first) | (pixels[at + 5]! ^ first);
    if (near | middle | (pixels[at + 6]! ^ first) | (pixels[at + 7]! ^ first)) return false;
  }
  return true;
}

function gatherLuma(pixels: Int32Array, start: number, stride: number, luma: Float64Array): void {
  for (let out = 0; out < 64; out++) luma[out] = levelOf(pixels[start + (out >> 3) * stride + (out & 7)]!) - 128;
}

/** Each value is the mean of four pixels, which at full resolution are one and the same. */
function gatherChroma(
  pixels: Int32Array,
  start: number,
  stride: number,
  sampling: number,
  blue: Float64Array,
  red: Float64Array,
): void {
  const across = sampling - 1;
  const down = across * stride;
  for (let out = 0; out < 64; out++) {
    const at = start + ((out >> 3) * stride + (out & 7)) * sampling;
    const a = pixels[at]!;
    const b = pixels[at + across]!;
    const c = pixels[at + down]!;
    const d = pixels[at + down + across]!;
    const both = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
    const greens = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
    const level = RED * (both & 0xffff) + GREEN * greens + BLUE * (both >> 16);
    blue[out] = ((both >> 16) - level) * (BLUE_SCALE / 4);
    red[out] = ((both & 0xffff) - level) * (RED_SCALE / 4);
  }
}
