// utif2 writes only uncompressed RGBA.
import { promisify } from 'node:util';
import { deflate, deflateSync } from 'node:zlib';
import { BLACK, channelsOf, coloursOf, WHITE, type Depth, type Picture } from '../../imaging/picture';
import { flatten } from '../../imaging/tones';
import type { SaveOptions } from '../codec';
import { compressLzw } from '../lzw';
import { subtract } from '../png/filters';
import { depthFor, packRows, rasterOf, rowBytes, withoutAlpha } from '../raster';
import { COMPRESSION, FIELD, PHOTOMETRIC, TAG } from './directory';
import { HEADER_BYTES, resolutionFields, writeTiff, type Field } from './fields';
import { compressPackBits } from './packbits';

const STRIP_BYTES = { '8k': 8192, '16k': 16_384 };
/** Deflate finds repeats across rows, and every reader that knows it takes large strips. */
const DEFLATE_STRIP_BYTES = 2 ** 18;
const [STRAIGHT_ALPHA, HORIZONTAL_PREDICTOR] = [2, 2];
/** One strip in this many is compressed both ways, to see whether the predictor pays. */
const TRIAL_SPACING = 32;
/** zlib works on other threads, and takes a quarter of a megabyte for each strip under way. */
const STRIPS_AT_ONCE = 16;

export async function encodeTiff(picture: Picture, options: SaveOptions): Promise<Uint8Array> {
  const { width, height } = picture;
  const depth = depthFor(picture, options, 'at 32 bits');
  const channels = Math.ceil(depth / 8);
  const { compression: chosen = 'auto', strip = 'auto' } = options;
  const compression = chosen === 'auto' ? (depth > 8 ? 'lzw' : 'packbits') : chosen;
  const stride = rowBytes(width, depth);
  const usual = compression === 'deflate' ? DEFLATE_STRIP_BYTES : STRIP_BYTES['8k'];
  const rowsPerStrip = Math.min(
    height,
    Math.max(1, Math.floor((strip === 'auto' ? usual : STRIP_BYTES[strip]) / stride)),
  );
  const { palette, stripAt } = stripsOf(picture, { ...options, depth }, rowsPerStrip);
  const indexes = [...Array(Math.ceil(height / rowsPerStrip)).keys()];

  const scratch = new Uint8Array(rowsPerStrip * stride);
  const predicted = (index: number): Uint8Array => differences(stripAt(index), stride, channels, scratch);
  const tried = { lzw: compressLzw, deflate: deflateSync }[compression as string];
  const trialSize = (rowsAt: typeof stripAt): number =>
    indexes.reduce((sum, index) => sum + (index % TRIAL_SPACING ? 0 : tried!(rowsAt(index)).length), 0);
  const predicts = tried !== undefined && depth > 8 && trialSize(predicted) < trialSize(stripAt);
  const compressed = async (index: number): Promise<Uint8Array> => {
    const rows = predicts ? predicted(index) : stripAt(index);
    if (compression === 'lzw') return compressLzw(rows);
    if (compression === 'packbits') return compressPackBits(rows, stride);
    return compression === 'deflate' ? promisify(deflate)(new Uint8Array(rows)) : new Uint8Array(rows);
  };
  const strips: Uint8Array[] = [];
  for (let first = 0; first < indexes.length; first += STRIPS_AT_ONCE)
    strips.push(...(await Promise.all(indexes.slice(first, first + STRIPS_AT_ONCE).map(compressed))));

  const isBilevel = depth === 1 && palette.every((entry, index) => entry === [BLACK, WHITE][index]);
  const photometric = depth > 8 ? PHOTOMETRIC.rgb : isBilevel ? PHOTOMETRIC.blackIsZero : PHOTOMETRIC.palette;
  let offset = HEADER_BYTES;
  const fields: Field[] = [
    [TAG.width, FIELD.long, [width]],
    [TAG.height, FIELD.long, [height]],
    [TAG.bitsPerSample, FIELD.short, Array<number>(channels).fill(Math.min(depth, 8))],
    [TAG.compression, FIELD.short, [COMPRESSION[compression]]],
    [TAG.photometric, FIELD.short, [photometric]],
    [TAG.stripOffsets, FIELD.long, strips.map(({ length }) => (offset += length) - length)],
    [TAG.samplesPerPixel, FIELD.short, [channels]],
    [TAG.rowsPerStrip, FIELD.long, [rowsPerStrip]],
    [TAG.stripByteCounts, FIELD.long, strips.map(({ length }) => length)],
    [TAG.planarConfiguration, FIELD.short, [1]],
    ...resolutionFields(picture.dpi),
  ];
  // A picture in black and white is stored as greys, which a profile of colours does not fit.
  if (picture.profile && !isBilevel) fields.push([TAG.profile, FIELD.bytes, picture.profile]);
  if (predicts) fields.push([TAG.predictor, FIELD.short, [HORIZONTAL_PREDICTOR]]);
  if (depth === 32) fields.push([TAG.extraSamples, FIELD.short, [STRAIGHT_ALPHA]]);
  if (photometric === PHOTOMETRIC.palette) {
    const levels = (channel: number): number[] =>
      Array.from({ length: 2 ** depth }, (_, index) => channelsOf(palette[index] ?? BLACK)[channel]! * 257);
    fields.push([TAG.colourMap, FIELD.short, [0, 1, 2].flatMap(levels)]);
  }
  return writeTiff(fields, strips);
}

/** A strip lasts until the next is asked for: fresh memory for all of them costs as much as compressing them. */
function stripsOf(
  picture: Picture,
  options: SaveOptions & { depth: Depth },
  rows: number,
): { palette: number[]; stripAt(index: number): Uint8Array } {
  if (options.depth === 24) {
    const [colours, size] = [coloursOf(flatten(picture)), rows * picture.width];
    const words = new Int32Array(size);
    return { palette: [], stripAt: (index) => withoutAlpha(colours.subarray(index * size, (index + 1) * size), words) };
  }
  const { depth, palette, samples } = rasterOf(picture, options, 'at 32 bits');
  const [packed, size] = [packRows(samples, picture.width, depth), rows * rowBytes(picture.width, depth)];
  return { palette, stripAt: (index) => packed.subarray(index * size, (index + 1) * size) };
}

function differences(rows: Uint8Array, stride: number, channels: number, scratch: Uint8Array): Uint8Array {
  const result = scratch.subarray(0, rows.length).fill(0);
  const [from, to] = [new DataView(rows.buffer, rows.byteOffset, rows.length), new DataView(result.buffer)];
  for (let row = 0; row < rows.length; row += stride) {
    result.set(rows.subarray(row, row + channels), row);
    let at = row + channels;
    for (; at + 4 <= row + stride; at += 4) {
      const a = from.getInt32(at, true);
      const b = from.getInt32(at - channels, true);
      if (a !== b) to.setInt32(at, subtract(a, b), true);
    }
    for (; at < row + stride; at++) result[at] = rows[at]! - rows[at - channels]!;
  }
  return result;
}
