import { createInflate, inflateSync } from 'node:zlib';
import { orient } from '../../imaging/geometry';
import { checkSize, createPicture, type Picture } from '../../imaging/picture';
import { cutShort } from '../bytes';
import { readExif } from '../exif';
import { MOST_PROFILE_BYTES, rgbProfile } from '../profile';
import { rowBytes } from '../raster';
import { METRE, resolutionOf } from '../resolution';
import { alphaFor, unfilterRow } from './filters';
import { COLOUR_TYPE, passesOf, readChunks, writeChunks } from './layout';

const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Some encoders deflate a little more than the picture needs. */
const SLACK_BYTES = 2 ** 16;
const PART_BYTES = 2 ** 19;

export async function decodePng(file: Buffer): Promise<Picture> {
  const chunks = readChunks(file);
  const chunk = (wanted: string): Buffer | undefined => chunks.find(({ name }) => name === wanted)?.data;
  const header = chunk('IHDR');
  if (!header) throw new Error('it has no header');
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkSize(width, height);
  const [bits, colourType, interlaced] = [header.readUInt8(8), header.readUInt8(9), header.readUInt8(12) > 0];
  const depth = bits * (CHANNELS[colourType] ?? 0);
  if (depth === 0 || ![1, 2, 4, 8, 16].includes(bits))
    throw new Error(`colour type ${colourType} at ${bits} bits is unknown`);

  // Inflating here, against the size that the header implies, keeps short or endless data from pngjs, which checks neither.
  const size = passesOf(width, height, interlaced).reduce(
    (sum, pass) => sum + (rowBytes(pass.width, depth) + 1) * pass.height,
    0,
  );
  const deflated = Buffer.concat(chunks.flatMap(({ name, data }) => (name === 'IDAT' ? [data] : [])));
  // Deflate cannot shrink anything more than 1032 times.
  if (deflated.length * 1032 < size) throw cutShort();

  const isPlain =
    bits === 8 &&
    !interlaced &&
    (colourType === COLOUR_TYPE.rgba || (colourType === COLOUR_TYPE.rgb && !chunk('tRNS')));
  // pngjs would obey a second header, whose size has not been checked.
  const essentials = (): Buffer =>
    writeChunks(chunks.filter(({ name, data }) => data === header || /^(PLTE|tRNS|IDAT)$/.test(name)));
  if (!isPlain) await inflate(deflated, size, () => undefined);
  const data = isPlain
    ? await readTrueColour(deflated, width, height, depth / 8)
    : (await import('pngjs')).PNG.sync.read(essentials()).data;
  const physical = chunk('pHYs');
  const dpi = physical?.[8] === 1 ? resolutionOf(physical.readUInt32BE(0), physical.readUInt32BE(4), METRE) : undefined;
  // The profile follows its name and the number of its compression.
  const named = colourType === COLOUR_TYPE.grey || colourType === COLOUR_TYPE.greyAlpha ? undefined : chunk('iCCP');
  const profile = rgbProfile(
    () => named && inflateSync(named.subarray(named.indexOf(0) + 2), { maxOutputLength: MOST_PROFILE_BYTES }),
  );
  return orient({ width, height, data, depth, dpi, profile }, readExif(chunk('eXIf')).orientation);
}

/** Hands over the inflated bytes in parts. zlib makes the next part on another thread meanwhile. */
async function inflate(deflated: Buffer, size: number, take: (part: Buffer) => void): Promise<void> {
  const damaged = (cause?: unknown): never => {
    throw new Error('its compressed pixels are damaged', { cause });
  };
  const options = { chunkSize: PART_BYTES, readableHighWaterMark: 4 * PART_BYTES };
  const stream = createInflate(options).end(deflated);
  const parts = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  let total = 0;
  try {
    for (let next = await parts.next().catch(damaged); !next.done; next = await parts.next().catch(damaged)) {
      if ((total += next.value.length) > size + SLACK_BYTES) damaged();
      take(next.value);
    }
  } finally {
    stream.destroy();
  }
  if (total < size) throw cutShort();
}

/** Nearly every screenshot is of this kind, and this reads it several times faster than pngjs. */
async function readTrueColour(deflated: Buffer, width: number, height: number, step: number): Promise<Uint8Array> {
  const { data } = createPicture(width, height);
  const stride = width * step + 1;
  const stored = Buffer.alloc(stride + 1);
  const view = new DataView(stored.buffer, stored.byteOffset);
  let above = new Int32Array(width).fill(alphaFor(step));
  let [y, filled] = [0, 0];
  await inflate(deflated, stride * height, (part) => {
    for (let at = 0; at < part.length && y < height;) {
      const copied = part.copy(stored, filled, at, at + stride - filled);
      at += copied;
      if ((filled += copied) < stride) return;
      const row = new Int32Array(data.buffer as ArrayBuffer, y++ * width * 4, width);
      unfilterRow(view, step, above, row);
      [above, filled] = [row, 0];
    }
  });
  return data;
}
