// The samples that BMP, PCX and TIFF all store, each in its own wrapping.
import { exactPalette } from '../imaging/palette';
import { coloursOf, signed, type Depth, type Picture } from '../imaging/picture';
import { toIndexed } from '../imaging/quantise';
import { flatten, hasAlpha } from '../imaging/tones';
import type { SaveOptions } from './codec';

export interface Raster {
  depth: Depth;
  /** Empty above 8 bits. */
  palette: number[];
  /** For each pixel an index, or red, green and blue, or those and alpha: a byte each. */
  samples: Uint8Array;
}

/** Where a format can keep alpha. Elsewhere the picture is laid on white. */
type AlphaSupport = 'never' | 'at 32 bits' | 'in palettes too';

export function rasterOf(picture: Picture, options: SaveOptions, alpha: 'never' | 'at 32 bits'): Raster {
  const depth = depthFor(picture, options, alpha);
  if (depth === 32) return { depth, palette: [], samples: picture.data };
  if (depth === 24) return { depth, palette: [], samples: withoutAlpha(coloursOf(flatten(picture))) };
  const { palette, indexes } = toIndexed(flatten(picture), depth, options);
  return { depth, palette, samples: indexes };
}

export function depthFor(picture: Picture, options: SaveOptions, alpha: AlphaSupport): Depth {
  if (typeof options.depth === 'number') return options.depth;
  const isTranslucent = alpha !== 'never' && hasAlpha(picture);
  const { depth = 24 } = picture;
  const mayIndex = depth <= 8 && (!isTranslucent || alpha === 'in palettes too');
  const count = (mayIndex && exactPalette(coloursOf(picture), 256)?.length) || Infinity;
  return ([1, 4, 8] as const).find((bits) => bits >= depth && count <= 2 ** bits) ?? (isTranslucent ? 32 : 24);
}

/** Four pixels become three 32-bit numbers. The result lies in `words`, if that is given. */
export function withoutAlpha(
  colours: Uint32Array,
  words = new Int32Array(Math.ceil(colours.length / 4) * 3),
): Uint8Array {
  const pixels = signed(colours);
  const bytes = new Uint8Array(words.buffer, 0, pixels.length * 3);
  let at = 0;
  for (let out = 0; at + 3 < pixels.length; at += 4, out += 3) {
    const second = pixels[at + 1]!;
    const third = pixels[at + 2]!;
    words[out] = (pixels[at]! & 0xffffff) | (second << 24);
    words[out + 1] = ((second >> 8) & 0xffff) | (third << 16);
    words[out + 2] = ((third >> 16) & 0xff) | (pixels[at + 3]! << 8);
  }
  for (at *= 3; at < bytes.length; at++) bytes[at] = pixels[Math.floor(at / 3)]! >> ((at % 3) * 8);
  return bytes;
}

export function rowBytes(width: number, bits: number): number {
  return Math.ceil((width * bits) / 8);
}

/** Packs indexes of fewer than 8 bits, the most significant first. Each row starts on a new byte. */
export function packRows(samples: Uint8Array, width: number, depth: number): Uint8Array {
  if (depth >= 8) return samples;
  const stride = rowBytes(width, depth);
  const packed = new Uint8Array((stride * samples.length) / width);
  for (let at = 0, row = 0; at < samples.length; row += stride) {
    for (let bit = 0; bit < width * depth; bit += depth)
      packed[row + (bit >>> 3)]! |= samples[at++]! << (8 - depth - (bit & 7));
  }
  return packed;
}
