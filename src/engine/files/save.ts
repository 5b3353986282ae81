// From a snapshot to a file's bytes. The extension decides the format.
import { formatFor, htmlOf, nameFor, textOf } from '../../clipboard/content';
import type { OptionValue } from '../../codecs/codec';
import { checkOptions } from '../../codecs/options';
import {
  isBareDib,
  PICTURE_TYPES,
  sniff,
  sniffUnread,
  whyUnread,
  typeForExtension,
  type KnownType,
} from '../../codecs/picture-types';
import type { TextOptions } from '../../codecs/text/text-types';
import type { Format, Snapshot } from '../../history/miniclip';
import type { Edit } from '../../imaging/edits';
import { translate } from '../restoring/translation';
import type { PictureWorker } from '../worker/client';
import { LETTERING, storedNameFor, TEXT_TYPE, typeOfExtension, type FileType } from './file-types';
import { gzipped, GZIPPED } from './gzipped';
import { BARE_DIB } from './open';
import { originalIn } from './original';
import { plainTextOf } from './plain-text';

/** The options that were chosen, by the id of their file type. */
export type ChosenOptions = Record<string, Record<string, OptionValue> | undefined>;

export interface SaveRequest {
  extension: string;
  options?: ChosenOptions;
  edits?: Edit[];
  /** The content of a text file to append to. */
  onto?: Uint8Array;
}

export interface SavedFile {
  bytes: Uint8Array;
  /** The characters that the encoding cannot hold, which the user should hear of before the file is written. */
  lost?: string;
  /** A clause that names what a picture is drawn without. */
  warning?: string;
}

/** Formats that are a picture file as they are. */
const PICTURE_FILE_NAMES =
  /^(image\/|PNG$|JFIF$|GIF$|CF_TIFF$|public\.|com\.(microsoft|compuserve)\.|org\.webmproject\.)/i;
/** No program opens plain text under these extensions. */
const NOT_TEXT = /^(pdf|docx|xlsx|od[ts]|avif|hei[cf]|ico|cur|jxl)$/;
const LOST_LISTED = 12;

/** An error's message is a clause to put after a name. */
export async function fileOfSnapshot(
  snapshot: Snapshot,
  request: SaveRequest,
  worker: PictureWorker,
): Promise<SavedFile> {
  const inner = GZIPPED.get(request.extension);
  if (inner) return { bytes: await gzipped((await fileOfSnapshot(snapshot, { extension: inner }, worker)).bytes) };
  const { formats } = snapshot;
  const type = typeOfExtension(request.extension);
  const picture = typeForExtension(request.extension);
  if (picture?.writable) return pictureFile(formats, picture, request, worker);
  const kept = formats.find(
    ({ name, bytes }) =>
      PICTURE_FILE_NAMES.test(name) && (sniff(bytes) ?? sniffUnread(bytes))?.extensions.includes(request.extension),
  );
  if (kept) return { bytes: kept.bytes };
  if (type.id === 'clp') return { bytes: await worker.run('writeClp', await clpFormats(snapshot, worker)) };

  const names = formats.filter(({ bytes }) => bytes.length > 0).map(({ name }) => name);
  const storedName = storedNameFor(type === TEXT_TYPE && request.extension !== 'txt' ? 'raw' : type.id, names);
  const stored = formats.find(({ name }) => name === storedName);
  // Windows puts a header of offsets before its HTML, which is no part of the page.
  if (stored) return { bytes: /^HTML Format$/i.test(stored.name) ? Buffer.from(htmlOf(formats)!) : stored.bytes };

  const text = NOT_TEXT.test(request.extension) ? undefined : await textAsWritten(formats, worker);
  if (picture && !NOT_TEXT.test(request.extension) && sniff(Buffer.from(text ?? '')) !== picture)
    throw new Error(`it holds no ${picture.title} drawing, and pixels cannot become one`);
  if (text === undefined) throw new Error(whyNot(request.extension, names));
  const options: TextOptions = chosenFor(TEXT_TYPE, request.options);
  if (Object.keys(options).length === 0 && !request.onto) return { bytes: Buffer.from(text) };
  const { bytes, lost } = await worker.run('encodeText', text, options, request.onto);
  return { bytes, lost: lost.length > 0 ? lostText(lost) : undefined };
}

/** Checked, and without the keys that this type does not have. A default that was chosen still counts as chosen. */
export function chosenFor({ id, title, options }: FileType, chosen: ChosenOptions = {}): Record<string, OptionValue> {
  const given = chosen[id] ?? {};
  checkOptions(title, options, given);
  return Object.fromEntries(Object.entries(given).filter(([key]) => options.some((option) => option.key === key)));
}

function whyNot(extension: string, names: string[]): string {
  if (extension === 'pdf') return 'a PDF is made by "Save as PDF", or by "clipdeck sheet"';
  if (!nameFor('picture', names))
    return NOT_TEXT.test(extension)
      ? `ClipDeck does not write .${extension} files`
      : `it holds no text to save as .${extension || 'txt'}`;
  const usual = PICTURE_TYPES.flatMap(({ writable, extensions }) => (writable ? `.${extensions[0]}` : []));
  return `a picture is saved as ${usual.join(', ')} or .clp, not ${extension ? `as .${extension}` : 'without an extension'}`;
}

/** Names the characters that an encoding cannot hold. */
function lostText(lost: string[]): string {
  const name = (letter: string): string => {
    const code = `U+${letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
    return /[\p{C}\p{M}\p{Z}]/u.test(letter) ? code : letter;
  };
  const more = lost.length > LOST_LISTED ? ` and ${lost.length - LOST_LISTED} more` : '';
  return lost.slice(0, LOST_LISTED).map(name).join(' ') + more;
}

/** An opened file's text has the line endings of that file again. */
async function textAsWritten(formats: Format[], worker: PictureWorker): Promise<string | undefined> {
  const original = originalIn(formats);
  return original ? (await worker.run('decodeText', original.bytes, original.encoding))?.text : plainTextOf(formats);
}

async function pictureFile(
  formats: Format[],
  type: KnownType,
  request: SaveRequest,
  worker: PictureWorker,
): Promise<SavedFile> {
  const options = chosenFor(type, request.options);
  const { edits = [], extension } = request;
  if (edits.length === 0 && Object.keys(options).length === 0) {
    const isFile = ({ name, bytes }: Format): boolean =>
      PICTURE_FILE_NAMES.test(name) &&
      sniff(bytes) === type &&
      (!isBareDib(bytes) || (name === BARE_DIB && extension === 'dib'));
    const original = formats.find(isFile);
    if (original) return { bytes: original.bytes };
  }
  let source = formatFor('picture', formats)?.bytes;
  if (!source) {
    const text = plainTextOf(formats);
    if (text === undefined)
      throw new Error(formats.map(({ bytes }) => whyUnread(bytes)).find(Boolean) ?? 'it holds no picture or text');
    source = await worker.run('drawText', text, chosenFor(LETTERING, request.options));
  }
  // Asking for a quality is asking for lossy WebP, and asking for a palette is asking for a depth that has one.
  const implied = { lossless: !('quality' in options), ...(options.palette === 'web' ? { depth: 8 as const } : {}) };
  return worker.run('convertWithWarning', source, type.id, { ...implied, ...options }, edits);
}

/** All the formats under their Windows names, with those that old readers of CLP files need. */
async function clpFormats(snapshot: Snapshot, worker: PictureWorker): Promise<Format[]> {
  const formats = await translate(snapshot, 'windows', worker);
  if (snapshot.system === 'windows') return formats;
  const names = formats.map(({ name }) => name);
  const renamed = formats.map(({ name, bytes }) => {
    const standard = storedNameFor('emf', [name])
      ? 'CF_ENHMETAFILE'
      : storedNameFor('wmf', [name]) && 'CF_METAFILEPICT';
    return { name: standard && !names.includes(standard) ? standard : name, bytes };
  });
  if (!nameFor('text', names) || names.includes('CF_TEXT')) return renamed;
  const { bytes } = await worker.run('encodeText', `${textOf(formats) ?? ''}\0`, { encoding: 'ansi' });
  return [...renamed, { name: 'CF_TEXT', bytes }];
}
