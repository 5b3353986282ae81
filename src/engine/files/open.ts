// From a file's bytes to a snapshot. The content decides the format.
import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { formatFor, PNG, textFormat } from '../../clipboard/content';
import { asBuffer } from '../../codecs/bytes';
import { isClp } from '../../codecs/clp/layout';
import { isBareDib, sniff, sniffUnread, whyUnread, typeForExtension } from '../../codecs/picture-types';
import { withLineEndings } from '../../codecs/text/text-types';
import type { Format, Snapshot } from '../../history/miniclip';
import { DEFAULT_SETTINGS } from '../settings';
import type { PictureWorker } from '../worker/client';
import { CLP_TYPE } from './file-types';
import { drawingInGzip, GZIPPED } from './gzipped';
import { originalFormat } from './original';

export interface OpenOptions {
  /** Reads the file as text in this encoding, whatever it looks like. */
  encoding?: string;
  /** By default the text's lines end in LF, however the file's do. */
  keepLineEndings?: boolean;
  /** The most that a compressed file may inflate to. */
  maxBytes?: number;
}

/** The name for a DIB without a file header, which programs that ask for image/bmp cannot read. */
export const BARE_DIB = 'image/x-dib';

/** What a file holds, with a picture as PNG too. An error's message is a clause to put after the file's name. */
export async function snapshotOfFile(
  bytes: Uint8Array,
  name: string,
  worker: PictureWorker,
  options: OpenOptions = {},
): Promise<Snapshot> {
  const snapshot = await contentOfFile(bytes, name, worker, options);
  const picture = snapshot.system === 'portable' ? formatFor('picture', snapshot.formats) : undefined;
  if (!picture || sniffUnread(bytes)) return snapshot;
  if (picture.name === PNG) return worker.run('verifyPicture', bytes).then(() => snapshot);
  try {
    const made = await worker.run('convertWithWarning', picture.bytes, 'png');
    return { ...snapshot, formats: [{ name: PNG, bytes: made.bytes }, ...snapshot.formats], ...noting(made.warning) };
  } catch (error) {
    // A template or a snippet of code can start like a drawing without being one.
    if (sniff(bytes)?.id !== 'svg' || extensionOf(name) === 'svg') throw error;
    const { encoding } = (await worker.run('decodeText', bytes)) ?? { encoding: 'utf-8' };
    return contentOfFile(bytes, name, worker, { ...options, encoding });
  }
}

/** As `snapshotOfFile`, but no picture is decoded. */
export async function contentOfFile(
  bytes: Uint8Array,
  name: string,
  worker: PictureWorker,
  options: OpenOptions,
): Promise<Snapshot> {
  if (bytes.length === 0) throw new Error('it is empty');
  const portable = (formats: Format[]): Snapshot => ({ system: 'portable', source: name, formats });
  if (options.encoding === undefined) {
    const content = (await drawingInGzip(bytes, options.maxBytes ?? DEFAULT_SETTINGS.maxFormatBytes)) ?? bytes;
    const type = sniff(content);
    if (type) return portable([{ name: isBareDib(content) ? BARE_DIB : type.mime, bytes: content }]);
    const unread = sniffUnread(bytes);
    if (unread)
      return { ...portable([{ name: unread.mime, bytes }]), ...noting(`${whyUnread(bytes)}. Its bytes are kept`) };
    if (isClp(bytes)) return { system: 'windows', source: name, formats: await worker.run('readClp', bytes) };
  }

  const file = asBuffer(bytes);
  const decoded =
    options.encoding === undefined && isPlainUtf8(file)
      ? { text: file.toString(), encoding: 'utf-8' }
      : await worker.run('decodeText', bytes, options.encoding);
  if (decoded) {
    const text = textFormat(options.keepLineEndings ? decoded.text : withLineEndings(decoded.text, 'lf'));
    return portable(file.equals(text.bytes) ? [text] : [text, originalFormat(bytes, decoded.encoding)]);
  }
  const extension = extensionOf(name);
  const promised = CLP_TYPE.extensions.includes(extension)
    ? CLP_TYPE
    : typeForExtension(GZIPPED.get(extension) ?? extension);
  if (promised) throw new Error(`its content is not ${promised.title}, nor any other format that ClipDeck reads`);
  return portable([{ name: 'application/octet-stream', bytes }]);
}

/** The warning stays with the miniclip, as the reason why its PNG is incomplete or absent. */
function noting(warning: string | undefined): Pick<Snapshot, 'omissions'> {
  return warning ? { omissions: [{ name: 'Part of the drawing', reason: warning }] } : {};
}

/** Lower case, without the dot. */
export function extensionOf(name: string): string {
  return extname(name).slice(1).toLowerCase();
}

/** The usual file needs no worker. UTF-16 without a byte-order mark can be valid UTF-8, but has control bytes. */
function isPlainUtf8(file: Buffer): boolean {
  return (
    isUtf8(file) && file[0] !== 0xef && !file.subarray(0, 2 ** 16).some((byte) => byte < 9 || (byte > 13 && byte < 26))
  );
}
