// pngjs writes no palette, no depth below 8 and no Adam7.
import { deflateSync } from 'node:zlib';
import { channelsOf, coloursOf, type Picture } from '../../imaging/picture';
import { toIndexed } from '../../imaging/quantise';
import { flatten } from '../../imaging/tones';
import type { SaveOptions } from '../codec';
import { depthFor } from '../raster';
import { METRE } from '../resolution';
import { parseColour, withHoles } from '../transparency';
import { COLOUR_TYPE, passesOf, words, writeChunks, type Chunk, type Pass } from './layout';
import { indexedRows, trueColourRows } from './rows';

export function encodePng(source: Picture, options: SaveOptions): Uint8Array {
  const { width, height, dpi, profile } = source;
  const key = parseColour(options.transparent);
  const picture = key === undefined || options.depth === 24 ? source : withHoles(source, key);
  const depth = depthFor(picture, options, 'in palettes too');
  const passes = passesOf(width, height, options.interlace ?? false);
  const rgb = (entry: number): number[] => channelsOf(entry).slice(0, 3);
  const chunks: Chunk[] = [];
  const add = (name: string, data: Uint8Array | number[]): void => void chunks.push({ name, data: Buffer.from(data) });

  const colourType = depth === 32 ? COLOUR_TYPE.rgba : depth === 24 ? COLOUR_TYPE.rgb : COLOUR_TYPE.palette;
  add('IHDR', [...words(width, height), Math.min(depth, 8), colourType, 0, 0, options.interlace ? 1 : 0]);
  if (profile) add('iCCP', Buffer.concat([Buffer.from('ICC profile\0\0'), deflateSync(profile)]));
  if (dpi) add('pHYs', [...words(Math.round(dpi.x * METRE), Math.round(dpi.y * METRE)), 1]);
  let rows: Uint8Array[];
  if (depth === 24 || depth === 32) {
    // At 24 bits there is no alpha, but one colour can be named as transparent.
    if (depth === 24 && key !== undefined)
      add(
        'tRNS',
        rgb(key).flatMap((channel) => [0, channel]),
      );
    const { buffer, byteOffset, length } = coloursOf(depth === 24 ? flatten(picture) : picture);
    const colours = new Int32Array(buffer, byteOffset, length);
    rows = passes.map((pass) => trueColourRows(gather(colours, width, pass), pass.width, depth / 8));
  } else {
    const { palette, indexes } = toIndexed(picture, depth, options);
    const alphas = palette.map((entry) => entry >>> 24);
    add('PLTE', palette.flatMap(rgb));
    if (alphas.some((alpha) => alpha < 255)) add('tRNS', alphas);
    rows = passes.map((pass) => indexedRows(gather(indexes, width, pass), pass.width, depth));
  }
  add('IDAT', deflateSync(rows.length > 1 ? Buffer.concat(rows) : rows[0]!, { level: 6, chunkSize: 2 ** 18 }));
  return writeChunks(chunks);
}

function gather<Pixels extends Uint8Array | Int32Array>(pixels: Pixels, width: number, pass: Pass): Pixels {
  if (pass.width * pass.height === pixels.length) return pixels;
  const gathered = pixels.slice(0, pass.width * pass.height) as Pixels;
  for (let y = pass.top, out = 0; out < gathered.length; y += pass.down) {
    for (let x = pass.left; x < width; x += pass.across) gathered[out++] = pixels[y * width + x]!;
  }
  return gathered;
}
