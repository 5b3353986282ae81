import { channelsOf, coloursOf, signed, type Depth, type Picture } from '../../imaging/picture';
import { flatten } from '../../imaging/tones';
import type { SaveOptions } from '../codec';
import { depthFor, packRows, rasterOf, rowBytes } from '../raster';
import { METRE } from '../resolution';
import { EMBEDDED_PROFILE, FILE_HEADER_BYTES } from './header';

const [INFO_HEADER_BYTES, V5_HEADER_BYTES] = [40, 124];
const BIT_FIELDS = 3;
const SRGB = 0x73524742;
const INTENT_PICTURES = 4;

export function encodeBmp(picture: Picture, options: SaveOptions): Uint8Array {
  const { file, pixelsAt } = dibOf(picture, options, FILE_HEADER_BYTES, picture.profile);
  file.write('BM');
  file.writeUInt32LE(file.length, 2);
  file.writeUInt32LE(pixelsAt, 10);
  return file;
}

/** A BMP without its file header. CF_DIB has 24 bits, laid on white, and CF_DIBV5 has 32, with straight alpha. */
export function encodeDib(picture: Picture, format: 'CF_DIB' | 'CF_DIBV5'): Uint8Array {
  return dibOf(picture, { depth: format === 'CF_DIB' ? 24 : 32 }, 0).file;
}

/** Leaves `start` bytes free before the DIB. All goes into one buffer, since fresh memory costs more than filling it. */
function dibOf(
  picture: Picture,
  options: SaveOptions,
  start: number,
  profile: Uint8Array = new Uint8Array(),
): { file: Buffer; pixelsAt: number } {
  const { width, height } = picture;
  const depth = depthFor(picture, options, 'at 32 bits');
  const indexed = depth <= 8 ? rasterOf(picture, { ...options, depth }, 'at 32 bits') : undefined;
  const length = rowBytes(width, depth);
  const stride = Math.ceil(length / 4) * 4;
  const header = headerOf(picture, depth, indexed?.palette ?? [], stride * height, profile.length);
  const pixelsAt = start + header.length;
  const file = Buffer.alloc(pixelsAt + stride * height + profile.length);
  file.set(header, start);
  file.set(profile, file.length - profile.length);
  const rowAt = (y: number): number => pixelsAt + (height - 1 - y) * stride;
  if (indexed) {
    const packed = packRows(indexed.samples, width, depth);
    for (let y = 0; y < height; y++) file.set(packed.subarray(y * length, (y + 1) * length), rowAt(y));
  } else {
    const colours = signed(coloursOf(depth === 24 ? flatten(picture) : picture));
    const view = new DataView(file.buffer, file.byteOffset, file.length);
    for (let y = 0; y < height; y++) writeRow(colours.subarray(y * width, (y + 1) * width), depth >> 3, view, rowAt(y));
  }
  return { file, pixelsAt };
}

/** Blue comes first. With a `step` of 3, each pixel overwrites the alpha of the one before. */
function writeRow(row: Int32Array, step: number, file: DataView, start: number): void {
  const last = row.length - 1;
  for (let x = 0; x < last; x++) file.setInt32(start + x * step, (row[x]! << 8) | (row[x]! >>> 24));
  const [red, green, blue, alpha] = channelsOf(row[last]!);
  [blue, green, red, alpha].slice(0, step).forEach((value, at) => file.setUint8(start + last * step + at, value));
}

function headerOf(
  { width, height, dpi }: Picture,
  depth: Depth,
  palette: number[],
  pixelBytes: number,
  profileBytes: number,
): Buffer {
  const size = depth === 32 || profileBytes > 0 ? V5_HEADER_BYTES : INFO_HEADER_BYTES;
  // A full table, because some readers take a short one of greys for a picture of fewer bits.
  const entries = depth <= 8 ? 2 ** depth : 0;
  const header = Buffer.alloc(size + entries * 4);
  const put = (at: number, ...values: number[]): void =>
    values.forEach((value, index) => header.writeUInt32LE(value, at + index * 4));
  put(0, size, width, height, 1 | (depth << 16), depth === 32 ? BIT_FIELDS : 0, pixelBytes);
  put(24, Math.round((dpi?.x ?? 0) * METRE), Math.round((dpi?.y ?? 0) * METRE), entries);
  if (depth === 32) put(40, 0xff0000, 0xff00, 0xff, 0xff000000);
  if (size === V5_HEADER_BYTES) {
    put(56, profileBytes > 0 ? EMBEDDED_PROFILE : SRGB);
    put(108, INTENT_PICTURES, profileBytes > 0 ? header.length + pixelBytes : 0, profileBytes);
  }
  palette.forEach((entry, index) => header.set(channelsOf(entry).slice(0, 3).reverse(), size + index * 4));
  return header;
}
