import { defaultOptions } from '@jsquash/jpeg/meta.js';
import type { Picture } from '../../imaging/picture';
import { flatten } from '../../imaging/tones';
import { asBuffer, checkSides } from '../bytes';
import type { SaveOptions } from '../codec';
import { withLibrary } from '../wasm';
import { encodeBaseline } from './baseline';
import { withProfile } from './profile';

interface Encoder {
  encode(pixels: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
}

/** From this quality on, colour keeps its full resolution. */
const FULL_CHROMA = 90;
const JFIF_UNIT = 13;

export async function encodeJpeg(picture: Picture, { quality = 75, interlace }: SaveOptions): Promise<Uint8Array> {
  checkSides(picture, 'JPEG', 65_500);
  const file = await (interlace ? encodeProgressive : encodeBaseline)(
    flatten(picture),
    quality,
    quality < FULL_CHROMA ? 2 : 1,
  );
  if (picture.dpi) {
    file[JFIF_UNIT] = 1;
    file.writeUInt16BE(Math.round(picture.dpi.x), JFIF_UNIT + 1);
    file.writeUInt16BE(Math.round(picture.dpi.y), JFIF_UNIT + 3);
  }
  return picture.profile ? withProfile(file, picture.profile) : file;
}

/** MozJPEG, with the standard's tables in place of its own. */
async function encodeProgressive({ width, height, data }: Picture, quality: number, sampling: number): Promise<Buffer> {
  const options = { ...defaultOptions, quality, quant_table: 0, auto_subsample: false, chroma_subsample: sampling };
  const loading = import('@jsquash/jpeg/codec/enc/mozjpeg_enc.js');
  return asBuffer(
    await withLibrary('jpeg-encoder.wasm', loading, (encoder: Encoder) => encoder.encode(data, width, height, options)),
  );
}
