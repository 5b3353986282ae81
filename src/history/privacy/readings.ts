// The texts that a format's bytes may hold. The name of a format says little, so this goes mostly by the bytes.
import type { Format } from '../miniclip';
import { type Allowance, contentsOf } from './containers';
import { announcedIn, embeddedStringsOf } from './embedded-strings';
import { decode, encodingOf, isNamedText } from './encodings';
import { excerptsOf } from './excerpts';
import { unescaped, withoutMarkup } from './markup';

const MEGABYTE = 2 ** 20;
const TEXT_BYTES = 8 * MEGABYTE;
const BINARY_BYTES = 32 * MEGABYTE;
const ZIP_ENTRIES = 500;
const NESTED_CONTAINERS = 2;
/** An address inside an address inside HTML is escaped three times. */
const NESTED_ESCAPES = 3;

/** The first bytes of PNG, JPEG, GIF, TIFF, WebP and BMP, in hexadecimal. */
const PICTURE_START = /^(?:89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|52494646.{8}57454250|424d.{8}00000000)/;
/** Windows' bitmaps start with no signature. */
const BITMAP_NAME = /^(?:CF_)?(?:DIB(?:V5)?|BITMAP)$/i;

const startOf = (bytes: Uint8Array, length: number): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, length));

function isPicture({ name, bytes }: Format): boolean {
  return PICTURE_START.test(startOf(bytes, 12).toString('hex')) || BITMAP_NAME.test(name);
}

function* layersOf(text: string): Generator<string> {
  let layer = excerptsOf(text);
  yield layer;
  for (let depth = 0; depth < NESTED_ESCAPES; depth++) {
    const next = unescaped(layer);
    if (next.length === layer.length) return;
    yield (layer = next);
  }
}

function* readingsOfText(text: string): Generator<string> {
  let innermost = text;
  for (innermost of layersOf(text)) yield innermost;
  const visible = withoutMarkup(text);
  if (visible !== undefined) return yield* layersOf(visible);
  // Markup may itself be escaped, as HTML is inside JSON.
  const visibleWithin = innermost === text ? undefined : withoutMarkup(innermost);
  if (visibleWithin !== undefined) yield visibleWithin;
}

function* readingsWithin(format: Format, allowance: Allowance, depth: number): Generator<string> {
  if (isPicture(format)) return;
  const start = startOf(format.bytes, TEXT_BYTES);
  const encoding = encodingOf(format.name, start);
  if (encoding) {
    const text = decode(start, encoding);
    yield* readingsOfText(text);
    // A record whose lengths are all printable passes for text.
    const announced = isNamedText(format.name) ? [] : announcedIn(text);
    if (announced.length > 0) yield announced.join('\n');
    // Any other encoding is a guess, unless the result is plainly right.
    if (encoding === 'utf-8' ? !text.includes('\0') : /^[\t-~]*$/.test(text)) return;
  }
  const bytes = startOf(format.bytes, BINARY_BYTES);
  const strings = embeddedStringsOf(bytes, TEXT_BYTES);
  if (strings) yield* readingsOfText(strings);
  if (depth === NESTED_CONTAINERS) return;
  for (const content of contentsOf(bytes, allowance)) {
    if (content.length > 0) yield* readingsWithin({ name: '', bytes: content }, allowance, depth + 1);
  }
}

/** Every way to read the format in which a secret could show. Each is made only when it is asked for. */
export function readingsOf(format: Format): Iterable<string> {
  return readingsWithin(format, { bytes: TEXT_BYTES, entries: ZIP_ENTRIES }, 0);
}

/**
 * The text in the format's first megabyte, if the whole format is text in some encoding. Undefined for a picture or
 * other binary data.
 */
export function wholeTextOf(format: Format): string | undefined {
  const start = startOf(format.bytes, MEGABYTE);
  const encoding = isPicture(format) ? undefined : encodingOf(format.name, start);
  return encoding && decode(start, encoding);
}
