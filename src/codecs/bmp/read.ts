import { flip } from '../../imaging/geometry';
import { colour, coloursOf, createPicture, type Picture } from '../../imaging/picture';
import { gammaEncode } from '../../imaging/tones';
import { asBuffer, cutShort, sampleAt } from '../bytes';
import { decodeJpeg } from '../jpeg/read';
import { onDemand } from '../on-demand';
import { decodePng } from '../png/read';
import { rowBytes } from '../raster';
import { readHeader, type Header } from './header';
import { expandRuns } from './runs';

export async function decodeBmp(file: Buffer): Promise<Picture> {
  const header = readHeader(file);
  const { compression, pixels, bits, dpi, profile } = header;
  if (compression === 'jpeg') return { ...(await decodeJpeg(pixels)), dpi };
  if (compression === 'png') return { ...(await decodePng(pixels)), dpi };
  const stored = readPixels(header);
  return { ...(header.topDown ? stored : flip(stored, 'y')), depth: bits, dpi, profile };
}

function readPixels(header: Header): Picture {
  const { width, height, bits, compression, pixels } = header;
  if (compression === 'rle') return expandRuns(header);
  if (compression !== 'huffman') return readRows(header, Math.ceil((width * bits) / 32) * 4);
  const { expandFax } = onDemand.fax();
  return readRows({ ...header, pixels: asBuffer(expandFax(pixels, width, height, 'group3')) }, rowBytes(width, 1));
}

function readRows(header: Header, stride: number): Picture {
  const { width, height, bits, pixels } = header;
  // The padding of the last row is often missing.
  if (pixels.length < stride * (height - 1) + rowBytes(width, bits)) throw cutShort();
  const picture = createPicture(width, height);
  const colours = coloursOf(picture);
  const colourAt = pixelReader(header);
  for (let y = 0, out = 0; y < height; y++) {
    for (let x = 0; x < width; x++) colours[out++] = colourAt(y * stride, x);
  }
  if (!header.trustsAlpha && isAlphaJunk(colours)) {
    for (let at = 3; at < picture.data.length; at += 4) picture.data[at] = 255;
  }
  return picture;
}

/** GDI writes 0 there, so a picture that it drew would be invisible, apart from a few icons. */
function isAlphaJunk(colours: Uint32Array): boolean {
  const hidden = new Set<number>();
  let count = 0;
  for (const value of colours) {
    if (value >>> 24 !== 0) continue;
    count++;
    if (hidden.size < 3) hidden.add(value);
  }
  return count === colours.length || (hidden.size === 3 && count > colours.length * 0.75);
}

function pixelReader({ bits, pixels, palette, masks }: Header): (row: number, x: number) => number {
  if (bits <= 8) return (row, x) => palette[sampleAt(pixels, row, x, bits)]!;
  if (bits === 24) return (row, x) => colour(pixels[row + x * 3 + 2]!, pixels[row + x * 3 + 1]!, pixels[row + x * 3]!);
  if (bits === 64) {
    // Linear light, in fixed point with 13 bits after the point.
    const linear = (at: number): number => Math.min(1, Math.max(0, pixels.readInt16LE(at) / 8192));
    const level = (at: number): number => Math.round(255 * gammaEncode(linear(at)));
    return (row, x) =>
      colour(
        level(row + x * 8 + 4),
        level(row + x * 8 + 2),
        level(row + x * 8),
        Math.round(255 * linear(row + x * 8 + 6)),
      );
  }
  const [red, green, blue, alpha] = masks.map((mask, index) => channelOf(mask, index === 3 ? 255 : 0)) as [
    Channel,
    Channel,
    Channel,
    Channel,
  ];
  const level = (value: number, { mask, shift, scale, base }: Channel): number =>
    ((value & mask) >>> shift) * scale + base;
  const view = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  return (row, x) => {
    const value = bits === 16 ? view.getUint16(row + x * 2, true) : view.getInt32(row + x * 4, true);
    return colour(level(value, red), level(value, green), level(value, blue), level(value, alpha));
  };
}

interface Channel {
  mask: number;
  shift: number;
  scale: number;
  base: number;
}

function channelOf(mask: number, ifAbsent: number): Channel {
  if (mask === 0) return { mask, shift: 0, scale: 0, base: ifAbsent };
  const shift = 31 - Math.clz32(mask & -mask);
  return { mask, shift, scale: 255 / (mask >>> shift), base: 0.5 };
}
