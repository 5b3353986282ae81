import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { filesOf, formatFor, htmlOf, TEXT, textOf } from '../clipboard/content';
import { editorDataOf } from '../clipboard/editor-data';
import { sniff } from '../codecs/picture-types';
import type { Description, Format, Link, Snapshot } from '../history/miniclip';
import { hashOf } from '../history/hash';
import { detailOf } from './detail';
import { oneLine } from './one-line';

/** Raise it when a rule changes. Stored miniclips are then described again, in idle time. */
export const DESCRIPTION_VERSION = 1;
const SEARCHED_BYTES = 2 ** 20;
const PREVIEW_LETTERS = 600;

/** Formats that differ between two copies of the same thing. */
const VOLATILE =
  /^(chromium\/x-(source-url|internal-source-rfh-token)|Chromium internal source .*|org\.chromium\.(source-url|internal\..*)|text\/x-moz-url-priv|application\/x-copyq-owner|DataObject|Ole Private Data)$/;

/** Derives all that the views and the search need. It decodes no picture, so it is quick at any size. */
export function describe({ formats }: Snapshot): Description {
  const picture = formatFor('picture', formats);
  const common = { version: DESCRIPTION_VERSION, picture: picture?.name, fingerprint: fingerprint(formats) };

  const files = filesOf(formats, SEARCHED_BYTES).map(readable);
  if (files.length > 0) {
    const names = files.slice(0, 50).map((file) => file.replace(/\/$/, '').split('/').pop()!);
    const label = oneLine(files.length === 1 ? names[0]! : `${files.length} files: ${names.join(', ')}`);
    return { ...common, kind: 'files', label, preview: preview(names.join('\n')), searchText: files.join('\n') };
  }
  // Text wins over a picture: a spreadsheet offers both for a cell.
  const text = textOf(formats, SEARCHED_BYTES) ?? (picture ? undefined : withoutTags(htmlOf(formats, SEARCHED_BYTES)));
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
  return { ...describe(snapshot), fingerprint: `link ${link.key}` };
}

export function guessName(bytes: Uint8Array): string {
  return sniff(bytes)?.mime ?? (isUtf8(bytes) ? TEXT : 'application/octet-stream');
}

function fingerprint(formats: Format[]): string {
  const hash = createHash('sha256');
  const editor = editorDataOf(formats);
  const text = formatFor('text', formats);
  if (editor && text) {
    // The rest of a copy from VS Code is syntax colouring and random ids.
    hash.update(JSON.stringify([editor.pieces, editor.wholeLine])).update(hashOf(text.bytes));
  } else {
    const stable = formats.filter(({ name }) => !VOLATILE.test(name));
    for (const { name, bytes } of stable.length > 0 ? stable : formats)
      hash.update(JSON.stringify(name)).update(hashOf(bytes));
  }
  return hash.digest('base64url').slice(0, 22);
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
  return html?.replace(/<[^<>]*>/g, '').trim() || html;
}

function pngSize(bytes: Uint8Array): string {
  const header = Buffer.from(bytes.subarray(0, 24));
  const isPng = header.length === 24 && header.toString('latin1', 12, 16) === 'IHDR';
  return isPng ? ` ${header.readUInt32BE(16)} × ${header.readUInt32BE(20)}` : '';
}
