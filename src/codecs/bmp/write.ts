import { channelsOf, type Picture } from '../../imaging/picture';
import type { SaveOptions } from '../codec';
import { packRows, rasterOf, rowBytes, type Raster } from '../raster';
import { METRE } from '../resolution';
import { EMBEDDED_PROFILE, FILE_HEADER_BYTES } from './header';

const [INFO_HEADER_BYTES, V5_HEADER_BYTES] = [40, 124];
const BIT_FIELDS = 3;
const SRGB = 0x73524742;
const INTENT_PICTURES = 4;

export function encodeBmp(picture: Picture, options: SaveOptions): Uint8Array {
  const raster = rasterOf(picture, options, 'at 32 bits');
  const { profile = new Uint8Array() } = picture;
  const [header, pixels] = dibOf(picture, raster, profile.length);
  const prefix = Buffer.alloc(FILE_HEADER_BYTES);
  prefix.write('BM');
  prefix.writeUInt32LE(prefix.length + header.length + pixels.length + profile.length, 2);
  prefix.writeUInt32LE(prefix.length + header.length, 10);
  return Buffer.concat([prefix, header, pixels, profile]);
}

/** A BMP without its file header. CF_DIB has 24 bits, laid on white, and CF_DIBV5 has 32, with straight alpha. */
export function encodeDib(picture: Picture, format: 'CF_DIB' | 'CF_DIBV5'): Uint8Array {
  return Buffer.concat(dibOf(picture, rasterOf(picture, { depth: format === 'CF_DIB' ? 24 : 32 }, 'at 32 bits')));
}

function dibOf(
  { width, height, dpi }: Picture,
  { depth, palette, samples }: Raster,
  profileBytes = 0,
): [header: Buffer, pixels: Buffer] {
  const packed = packRows(samples, width, depth);
  const length = rowBytes(width, depth);
  const stride = Math.ceil(length / 4) * 4;
  const pixels = Buffer.alloc(stride * height);
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * length, (height - 1 - y) * stride];
    pixels.set(packed.subarray(from, from + length), to);
    for (let at = 0; depth > 8 && at < length; at += depth >> 3) {
      pixels[to + at] = packed[from + at + 2]!;
      pixels[to + at + 2] = packed[from + at]!;
    }
  }

  const size = depth === 32 || profileBytes > 0 ? V5_HEADER_BYTES : INFO_HEADER_BYTES;
  // A full table, because some readers take a short one of greys for a picture of fewer bits.
  const entries = depth <= 8 ? 2 ** depth : 0;
  const header = Buffer.alloc(size + entries * 4);
  const put = (at: number, ...values: number[]): void =>
    values.forEach((value, index) => header.writeUInt32LE(value, at + index * 4));
  put(0, size, width, height, 1 | (depth << 16), depth === 32 ? BIT_FIELDS : 0, pixels.length);
  put(24, Math.round((dpi?.x ?? 0) * METRE), Math.round((dpi?.y ?? 0) * METRE), entries);
  if (depth === 32) put(40, 0xff0000, 0xff00, 0xff, 0xff000000);
  if (size === V5_HEADER_BYTES) {
    put(56, profileBytes > 0 ? EMBEDDED_PROFILE : SRGB);
    put(108, INTENT_PICTURES, profileBytes > 0 ? header.length + pixels.length : 0, profileBytes);
  }
  palette.forEach((entry, index) => header.set(channelsOf(entry).slice(0, 3).reverse(), size + index * 4));
  return [header, pixels];
}
