import { isUtf8 } from 'node:buffer';
import { addressesOf, filesOf, formatFor, htmlOf, TEXT, textOf } from '../clipboard/content';
import { sniff } from '../codecs/picture-types';
import type { Description, Format, Link, Snapshot } from '../history/miniclip';
import { detailOf } from './detail';
import { fingerprintOf, formerFingerprintOf } from './fingerprint';
import { oneLine } from './one-line';

/** Raise it when a rule changes. Stored miniclips are then described again, in idle time. */
export const DESCRIPTION_VERSION = 1;
const SEARCHED_BYTES = 2 ** 20;
const PREVIEW_LETTERS = 600;

/** What a browser puts beside a picture: its address, its data or its file's name. */
const PICTURE_ADDRESS =
  /^((https?|file|blob|data|content):\S+|[^\n\t]+\.(png|jpe?g|gif|webp|avif|svg|bmp|tiff?|heic))\s*$/i;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** Derives all that the views and the search need. It decodes no picture, so it is quick at any size. */
export function describe({ formats }: Snapshot): Description {
  const picture = formatFor('picture', formats);
  const common = {
    version: DESCRIPTION_VERSION,
    picture: picture?.name,
    fingerprint: fingerprintOf(formats),
    formerFingerprint: formerFingerprintOf(formats),
  };

  const offered = textOf(formats, SEARCHED_BYTES);
  const isPicture = picture !== undefined && isPictureWithAddress(formats, offered);
  const files = isPicture ? [] : filesOf(formats, SEARCHED_BYTES).map(readable);
  if (files.length > 0) {
    const names = files.slice(0, 50).map((file) => file.replace(/\/$/, '').split('/').pop()!);
    const label = oneLine(files.length === 1 ? names[0]! : `${files.length} files: ${names.join(', ')}`);
    return { ...common, kind: 'files', label, preview: preview(names.join('\n')), searchText: files.join('\n') };
  }
  const fallback = (): string | undefined =>
    withoutTags(htmlOf(formats, SEARCHED_BYTES)) ?? addressesOf(formats, SEARCHED_BYTES);
  const text = isPicture ? undefined : (offered ?? (picture ? undefined : fallback()));
  if (text !== undefined) {
    return {
      ...common,
      kind: 'text',
      ...detailOf(text, formats),
      label: oneLine(text) || '(white space)',
      preview: preview(text),
      searchText: text,
    };
  }
  if (picture) {
    const label = `Picture${pngSize(picture.bytes)}`;
    return { ...common, kind: 'picture', label, preview: '', searchText: label };
  }
  const names = formats.map(({ name }) => name);
  const label = formats.every(({ bytes }) => bytes.length === 0) ? '(empty)' : oneLine(names.join(', '));
  return { ...common, kind: 'binary', label, preview: preview(names.join('\n')), searchText: names.join('\n') };
}

/** A linked miniclip is known by its link and not by its content, which changes. */
export function describeLinked(snapshot: Snapshot, link: Link): Description {
  return { ...describe(snapshot), fingerprint: `link ${link.key}`, formerFingerprint: undefined };
}

export function guessName(bytes: Uint8Array): string {
  return sniff(bytes)?.mime ?? (isUtf8(bytes) ? TEXT : 'application/octet-stream');
}

/** A spreadsheet offers a picture of its cells too, so text wins unless it only says where the picture came from. */
function isPictureWithAddress(formats: Format[], text: string | undefined): boolean {
  const html = htmlOf(formats, SEARCHED_BYTES)?.replace(/<!--[^]*?(-->|$)/g, '');
  if (html === undefined)
    return text !== undefined && PICTURE_ADDRESS.test(text) && filesOf(formats, 1024).length === 0;
  // A long data address may be cut off before the tag's end.
  const rest = html.replace(/<\/?(html|head|body|meta|a|span|div|p|picture|source)\b[^<>]*>/gi, '');
  return /^\s*<img\b[^<>]*>?\s*$/i.test(rest);
}

function preview(text: string): string {
  return text.slice(0, PREVIEW_LETTERS).toWellFormed().replaceAll('\0', '␀');
}

function readable(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

function withoutTags(html: string | undefined): string | undefined {
  const letter = (entity: string, name?: string, number?: string): string => {
    const code = Number(`0${number}`);
    return name ? (ENTITIES[name] ?? entity) : code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  };
  const text = html
    ?.replace(/<(style|script|title)\b[^]*?(<\/\1>|$)|<!--[^]*?(-->|$)/gi, '')
    .replace(/<(br|\/(p|div|li|tr|h\d))\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(?:([a-z]{2,4})|#(\d{1,7}|x[\da-f]{1,6}));/gi, letter);
  return text?.trim() || html;
}

function pngSize(bytes: Uint8Array): string {
  const header = Buffer.from(bytes.subarray(0, 24));
  const isPng = header.length === 24 && header.toString('latin1', 12, 16) === 'IHDR';
  return isPng ? ` ${header.readUInt32BE(16)} × ${header.readUInt32BE(20)}` : '';
}
