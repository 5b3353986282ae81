import { crc32 } from 'node:zlib';
import { slice } from '../bytes';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
export const COLOUR_TYPE = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 };

export interface Chunk {
  name: string;
  data: Buffer;
}

/** A grid of pixels that is stored as a picture of its own. */
export interface Pass {
  left: number;
  top: number;
  across: number;
  down: number;
  width: number;
  height: number;
}

const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

export function passesOf(width: number, height: number, interlaced: boolean): Pass[] {
  return (interlaced ? ADAM7 : ([[0, 0, 1, 1]] as const))
    .map(([left, top, across, down]) => ({
      left,
      top,
      across,
      down,
      width: Math.ceil((width - left) / across),
      height: Math.ceil((height - top) / down),
    }))
    .filter((pass) => pass.width > 0 && pass.height > 0);
}

/** Leaves out the end chunk, whatever follows it, and damaged chunks that the pixels do not depend on. */
export function readChunks(file: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE.length; at + 8 <= file.length;) {
    const name = file.toString('latin1', at + 4, at + 8);
    if (name === 'IEND') break;
    const body = slice(file, at + 4, 4 + file.readUInt32BE(at));
    at += body.length + 8;
    if (crc32(body) === file.readUInt32BE(at - 4)) chunks.push({ name, data: body.subarray(4) });
    else if (/^(IHDR|PLTE|IDAT)$/.test(name)) throw new Error(`the checksum of its ${name} chunk is wrong`);
  }
  return chunks;
}

export function writeChunks(chunks: Chunk[]): Buffer {
  const parts = [...chunks, { name: 'IEND', data: Buffer.alloc(0) }].flatMap(({ name, data }) => {
    const tag = Buffer.from(name, 'latin1');
    return [words(data.length), tag, data, words(data.length > 0 ? crc32(data, crc32(tag)) : crc32(tag))];
  });
  return Buffer.concat([SIGNATURE, ...parts]);
}

export function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}
