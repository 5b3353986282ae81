// Drawings often come with gzip around them, under extensions of their own.
import { promisify } from 'node:util';
import { createGunzip, gzip } from 'node:zlib';
import { sniff } from '../../codecs/picture-types';
import { readAtMost } from './disk';

/** Each with the extension of the drawing inside. */
export const GZIPPED = new Map(Object.entries({ svgz: 'svg', emz: 'emf', wmz: 'wmf' }));

/** Enough to tell any format by. */
const START_BYTES = 2 ** 16;

export const gzipped = (bytes: Uint8Array): Promise<Uint8Array> => promisify(gzip)(bytes);

/** Undefined for any other file. Of other gzip files, such as archives, only the start is inflated. */
export async function drawingInGzip(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array | undefined> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return undefined;
  const inflate = (): AsyncIterable<Buffer> => createGunzip({ chunkSize: START_BYTES }).end(bytes);
  const id = sniff(await startOf(inflate()))?.id;
  if (![...GZIPPED.values()].includes(id ?? '')) return undefined;
  return readAtMost(inflate(), maxBytes, 'one format, once it is inflated').catch((error: NodeJS.ErrnoException) => {
    if (!error.code) throw error;
    throw new Error(error.code === 'Z_BUF_ERROR' ? 'it is cut short' : 'its compressed data is damaged');
  });
}

/** Nothing, if even that much is damaged. */
async function startOf(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  try {
    for await (const chunk of stream) return chunk;
  } catch {
    // The file then counts as plain bytes.
  }
  return new Uint8Array();
}
