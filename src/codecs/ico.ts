// Icons and cursors: a list of images, each a PNG or a DIB with a mask below it.
import type { Picture } from '../imaging/picture';
import { readHeader } from './bmp/header';
import { decodeBmp } from './bmp/read';
import { sampleAt, slice } from './bytes';
import type { Codec } from './codec';
import { decodePng } from './png/read';
import { png as isPng } from './signatures';

const [LIST_START, ENTRY_BYTES] = [6, 16];

export const ico: Codec = {
  decode(file) {
    const images = Array.from({ length: file.readUInt16LE(4) }, (_, index) => {
      const entry = slice(file, LIST_START + index * ENTRY_BYTES, ENTRY_BYTES);
      return measured(file.subarray(entry.readUInt32LE(12)));
    });
    const { image } = images.sort((a, b) => b.area - a.area || b.bits - a.bits)[0]!;
    return isPng(image) ? decodePng(image) : decodeMasked(image);
  },
};

/** The list cannot state a side over 256, and a cursor's has its hot spot where an icon's has the depth. */
function measured(image: Buffer): { image: Buffer; area: number; bits: number } {
  return isPng(image)
    ? { image, area: image.readUInt32BE(16) * image.readUInt32BE(20), bits: 32 }
    : { image, area: (image.readInt32LE(4) * image.readInt32LE(8)) / 2, bits: image.readUInt16LE(14) };
}

async function decodeMasked(image: Buffer): Promise<Picture> {
  // The header's height counts the mask's rows too.
  const dib = Buffer.from(image);
  dib.writeInt32LE(dib.readInt32LE(8) >> 1, 8);
  const { width, height, bits, pixels } = readHeader(dib);
  const picture = await decodeBmp(dib);
  const strideOf = (depth: number): number => Math.ceil((width * depth) / 32) * 4;
  const colours = pixels.subarray(0, strideOf(bits) * height);
  const hasAlpha = bits === 32 && colours.some((byte, at) => at % 4 === 3 && byte > 0);
  const mask = hasAlpha ? undefined : slice(pixels, colours.length, strideOf(1) * height);
  for (let row = 0; row < height; row++) {
    for (let x = 0, at = (height - 1 - row) * width * 4 + 3; x < width; x++, at += 4)
      picture.data[at] = mask
        ? 255 * (1 - sampleAt(mask, row * strideOf(1), x, 1))
        : colours[(row * width + x) * 4 + 3]!;
  }
  return picture;
}
