// libwebp reads and writes the pixels of one frame. The container around them is handled here.
import { defaultOptions } from '@jsquash/webp/meta.js';
import { orient } from '../imaging/geometry';
import { checkSize, createPicture, type Picture } from '../imaging/picture';
import { hasAlpha } from '../imaging/tones';
import { asBuffer, checkSides, slice } from './bytes';
import type { Codec } from './codec';
import { readExif } from './exif';
import { rgbProfile } from './profile';
import { resolutionFields, writeTiff } from './tiff/fields';
import { withLibrary } from './wasm';

interface Library {
  decode(file: Uint8Array): ImageData | null;
  encode(pixels: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
}

type Chunk = [name: string, data: Buffer];

const [HAS_PROFILE, HAS_ALPHA, HAS_EXIF] = [0x20, 0x10, 0x08];
const PIXEL_CHUNKS = /^(ALPH|VP8 |VP8L)$/;
/** In lossless mode, libwebp reads "quality" as how hard to try. The next method takes twice as long. */
const LOSSLESS = { lossless: 1, exact: 1, method: 1, quality: 0 };

export const webp: Codec = {
  async decode(file) {
    const chunks = readChunks(slice(file, 12, file.readUInt32LE(4) - 4));
    const [extended, frame] = [find(chunks, 'VP8X'), find(chunks, 'ANMF')];
    const still = (frame ? readChunks(frame.subarray(16)) : chunks).filter(([name]) => PIXEL_CHUNKS.test(name));
    const [width, height] = sizeOf(still);
    checkSize(width, height);
    const canvas = frame && extended && createPicture(extended.readUIntLE(4, 3) + 1, extended.readUIntLE(7, 3) + 1);
    const single = writeChunks(find(still, 'ALPH') ? [extendedHeader(width, height, HAS_ALPHA), ...still] : still);
    const loading = import('@jsquash/webp/codec/dec/webp_dec.js');
    const { data } = await withLibrary('webp-decoder.wasm', loading, (library: Library) => library.decode(single));
    const decoded = { width, height, data: asBuffer(data) };
    const picture = canvas ? place(decoded, canvas, frame.readUIntLE(0, 3) * 2, frame.readUIntLE(3, 3) * 2) : decoded;
    const { dpi, orientation } = readExif(find(chunks, 'EXIF'));
    const profile = rgbProfile(() => find(chunks, 'ICCP'));
    return orient({ ...picture, depth: hasAlpha(picture) ? 32 : 24, dpi, profile }, orientation);
  },

  async encode(picture, { lossless = true, quality = 75 }) {
    const { width, height, data, dpi, profile } = picture;
    checkSides(picture, 'WebP', 16_383);
    const options = { ...defaultOptions, ...(lossless ? LOSSLESS : { quality }) };
    const loading = import('@jsquash/webp/codec/enc/webp_enc_simd.js');
    const file = await withLibrary('webp-encoder.wasm', loading, (library: Library) =>
      library.encode(data, width, height, options),
    );
    if (!dpi && !profile) return file;
    const still = readChunks(asBuffer(file).subarray(12)).filter(([name]) => PIXEL_CHUNKS.test(name));
    const flags = (profile ? HAS_PROFILE : 0) | (dpi ? HAS_EXIF : 0) | (hasAlpha(picture) ? HAS_ALPHA : 0);
    if (profile) still.unshift(['ICCP', asBuffer(profile)]);
    // EXIF is the only place that WebP has for a resolution.
    if (dpi) still.push(['EXIF', writeTiff(resolutionFields(dpi))]);
    return writeChunks([extendedHeader(width, height, flags), ...still]);
  },
};

function find(chunks: Chunk[], wanted: string): Buffer | undefined {
  return chunks.find(([name]) => name === wanted)?.[1];
}

function readChunks(body: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 0; at + 8 <= body.length;) {
    const data = slice(body, at + 8, body.readUInt32LE(at + 4));
    chunks.push([body.toString('latin1', at, at + 4), data]);
    at += 8 + data.length + (data.length & 1);
  }
  return chunks;
}

function writeChunks(chunks: Chunk[]): Buffer {
  const wrap = ([name, data]: Chunk): Buffer => {
    const head = Buffer.alloc(8, name);
    head.writeUInt32LE(data.length, 4);
    return Buffer.concat([head, data, Buffer.alloc(data.length & 1)]);
  };
  return wrap(['RIFF', Buffer.concat([Buffer.from('WEBP'), ...chunks.map(wrap)])]);
}

function extendedHeader(width: number, height: number, flags: number): Chunk {
  const data = Buffer.alloc(10);
  data[0] = flags;
  data.writeUIntLE(width - 1, 4, 3);
  data.writeUIntLE(height - 1, 7, 3);
  return ['VP8X', data];
}

/** Both kinds of frame give each side 14 bits. */
function sizeOf(still: Chunk[]): [width: number, height: number] {
  const [lossy, lossless] = [find(still, 'VP8 '), find(still, 'VP8L')?.readUInt32LE(1)];
  if (lossy) return [lossy.readUInt16LE(6) & 0x3fff, lossy.readUInt16LE(8) & 0x3fff];
  if (lossless === undefined) throw new Error('it holds no picture');
  return [(lossless & 0x3fff) + 1, ((lossless >>> 14) & 0x3fff) + 1];
}

function place({ width, height, data }: Picture, canvas: Picture, left: number, top: number): Picture {
  if (left + width > canvas.width || top + height > canvas.height) throw new Error('its first frame lies outside it');
  for (let y = 0; y < height; y++)
    canvas.data.set(data.subarray(y * width * 4, (y + 1) * width * 4), ((top + y) * canvas.width + left) * 4);
  return canvas;
}
