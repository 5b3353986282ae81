// The one way to and from picture bytes. It brings in every codec, so only the worker imports it.
import type { Picture } from '../imaging/picture';
import { avif } from './avif';
import { bmp } from './bmp';
import { asBuffer } from './bytes';
import type { Codec, SaveOptions } from './codec';
import { explained } from './faults';
import { gif } from './gif';
import { ico } from './ico';
import { jpeg } from './jpeg';
import { metafile } from './metafile';
import { pcx } from './pcx';
import { changedOptions, PICTURE_TYPES, sniff, whyUnread, type KnownType } from './picture-types';
import { png } from './png';
import { svg } from './svg';
import { tiff } from './tiff';
import { webp } from './webp';

export { encodeDib } from './bmp/write';

const CODECS: Record<KnownType['id'], Codec> = {
  png,
  jpeg,
  gif,
  webp,
  tiff,
  bmp,
  avif,
  ico,
  pcx,
  svg: svg(decodePicture),
  emf: metafile,
  wmf: metafile,
};

/** The first frame or page, upright. An error's message is a clause to put after the file's name. */
export async function decodePicture(bytes: Uint8Array): Promise<Picture> {
  const type = sniff(bytes);
  if (!type) throw new Error(whyUnread(bytes) ?? 'it is not in a picture format that ClipDeck reads');
  return explained(type.title, () => CODECS[type.id].decode(asBuffer(bytes)));
}

export async function encodePicture(picture: Picture, id: string, options: SaveOptions = {}): Promise<Uint8Array> {
  const type = PICTURE_TYPES.find((candidate) => candidate.id === id);
  const encode = type && CODECS[type.id].encode;
  if (!encode) throw new Error(`ClipDeck does not turn pixels into ${type?.title ?? id}`);
  return encode(picture, changedOptions(type, options));
}
