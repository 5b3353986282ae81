// Decides which copies are the same thing. Each toolkit has its own list of names for one text, so names do not count.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { filesOf, formatFor, isAddress, nameFor, PNG, PNG_NAMES, textOf } from '../clipboard/content';
import { charsetOf } from '../clipboard/decoding';
import { editorDataOf } from '../clipboard/editor-data';
import { placeOf } from '../clipboard/macos/items';
import { isVolatile } from '../clipboard/plan';
import { hashOf } from '../history/hash';
import type { Format } from '../history/miniclip';

export function fingerprintOf(formats: Format[]): string {
  const hash = createHash('sha256');
  const add = (name: string, bytes: Uint8Array): void => void hash.update(JSON.stringify(name)).update(hashOf(bytes));
  const files = filesOf(formats);
  const text = files.length > 0 ? undefined : textBytesOf(formats);
  if (files.length > 0) add('files', Buffer.from(files.join('\n')));
  if (text) add('text', text);

  const editor = text && editorDataOf(formats);
  // The rest of a copy from VS Code is syntax colouring and random ids.
  if (editor && (editor.pieces || editor.wholeLine)) hash.update(JSON.stringify([editor.pieces, editor.wholeLine]));
  if (!editor) {
    const isCounted = (name: string): boolean =>
      files.length > 0
        ? isAddress(name) || Boolean(nameFor('text', [name]) ?? nameFor('files', [placeOf(name).type]))
        : text !== undefined && nameFor('text', [name]) !== undefined;
    const rest = formats.filter(({ name }) => !isCounted(name) && !isVolatile(name));
    for (const { name, bytes } of text || files.length + rest.length > 0 ? rest : formats)
      add(PNG_NAMES.test(name) ? PNG : name, bytes);
  }
  return hash.digest('base64url').slice(0, 22);
}

/** The text as UTF-8. Where decoding loses something, it is the format's own bytes, so that different copies stay apart. */
function textBytesOf(formats: Format[]): Uint8Array | undefined {
  const format = formatFor('text', formats);
  if (!format) return undefined;
  const { bytes } = format;
  const isPlain = charsetOf(format) === 'utf-8' && bytes[0] !== 0xef && bytes.at(-1) !== 0;
  if (isPlain && isUtf8(bytes)) return bytes;
  const text = textOf(formats)!;
  return text.includes('\ufffd') || !text.isWellFormed() ? bytes : Buffer.from(text);
}

const FORMERLY_VOLATILE =
  /^(chromium\/x-(source-url|internal-source-rfh-token)|Chromium internal source .*|org\.chromium\.(source-url|internal\..*)|text\/x-moz-url-priv|application\/x-copyq-owner|DataObject|Ole Private Data)$/;

/** The fingerprint that format 1 of the store gave these formats. It must never change. */
export function formerFingerprintOf(formats: Format[]): string {
  const hash = createHash('sha256');
  const [editor, text] = [editorDataOf(formats), formatFor('text', formats)];
  const stable = formats.filter(({ name }) => !FORMERLY_VOLATILE.test(name));
  if (editor && text) hash.update(JSON.stringify([editor.pieces, editor.wholeLine])).update(hashOf(text.bytes));
  else
    for (const { name, bytes } of stable.length > 0 ? stable : formats)
      hash.update(JSON.stringify(name)).update(hashOf(bytes));
  return hash.digest('base64url').slice(0, 22);
}
