import { BLACK, channelsOf, WHITE, type Picture } from '../../imaging/picture';
import { flatten } from '../../imaging/tones';
import { checkSides } from '../bytes';
import type { SaveOptions } from '../codec';
import { depthFor, rasterOf, rowBytes, type Raster } from '../raster';
import { AT, HEADER_BYTES, PALETTE_MARK, RUN } from './layout';

const LONGEST_RUN = 63;

export function encodePcx(picture: Picture, options: SaveOptions): Uint8Array {
  const { width, height, dpi } = picture;
  checkSides(picture, 'PCX', 0xfffe);
  const depth = depthFor(picture, options, 'never');
  // True colour is read from the picture as it lies, with four bytes a pixel.
  const { palette, samples } =
    depth === 24
      ? { palette: [], samples: flatten(picture).data }
      : withTwoTones(rasterOf(picture, { ...options, depth }, 'never'));
  const step = depth === 24 ? 4 : 1;
  // 16 colours are four planes of one bit, as on an EGA card, which is the layout that readers know.
  const bits = depth >= 8 ? 8 : 1;
  const planes = depth / bits;
  const stride = (rowBytes(width, bits) + 1) & ~1;
  const table = palette.flatMap((entry) => channelsOf(entry).slice(0, 3));

  const file = Buffer.alloc(HEADER_BYTES + 2 * stride * planes * height + 769);
  file.set([10, 5, 1, bits]);
  const words = { right: width - 1, bottom: height - 1, xDpi: dpi?.x ?? 0, yDpi: dpi?.y ?? 0, stride, paletteKind: 1 };
  for (const [field, value] of Object.entries(words))
    file.writeUInt16LE(Math.round(value), AT[field as keyof typeof AT]);
  file[AT.planes] = planes;
  if (depth <= 4) file.set(table, AT.palette);

  let out = HEADER_BYTES;
  const line = new Uint8Array(stride);
  for (let y = 0; y < height; y++) {
    for (let plane = 0; plane < planes; plane++) {
      line.fill(0);
      if (bits === 8) gather(samples, y * width * step + plane, step, line.subarray(0, width));
      else for (let x = 0; x < width; x++) line[x >> 3]! |= ((samples[y * width + x]! >> plane) & 1) << (7 - (x & 7));
      out = writeRuns(line, file, out);
    }
  }
  if (depth === 8) file.set([PALETTE_MARK, ...table], out);
  return new Uint8Array((file.buffer as ArrayBuffer).transfer(depth === 8 ? out + 769 : out));
}

/** Many readers show 0 as black and 1 as white whatever the palette says, so an all-white picture must be all 1. */
function withTwoTones(raster: Raster): Raster {
  const { depth, palette, samples } = raster;
  if (depth > 4 || palette.length > 1) return raster;
  return palette[0] === BLACK
    ? { ...raster, palette: [BLACK, WHITE] }
    : { depth, palette: [BLACK, palette[0]!], samples: samples.fill(1) };
}

function gather(samples: Uint8Array, start: number, step: number, line: Uint8Array): void {
  for (let x = 0; x < line.length; x++) line[x] = samples[start + x * step]!;
}

function writeRuns(line: Uint8Array, file: Uint8Array, start: number): number {
  const words = new DataView(line.buffer);
  let out = start;
  for (let at = 0; at < line.length;) {
    const value = line[at]!;
    let end = at + 1;
    const limit = Math.min(line.length, at + LONGEST_RUN);
    for (const four = Math.imul(value, 0x01010101); end + 4 <= limit && words.getInt32(end, true) === four;) end += 4;
    while (end < limit && line[end] === value) end++;
    if (end - at > 1 || value >= RUN) file[out++] = RUN + end - at;
    file[out++] = value;
    at = end;
  }
  return out;
}
