// Whether bytes are text as a whole, and in which encoding.
import { isUtf8 } from 'node:buffer';

/** A label of `TextDecoder`, or one of the two for UTF-32, which it lacks. */
export type Encoding = string;

const SAMPLE_BYTES = 4096;
/** The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first. */
const MARKS = { 'utf-32le': 'fffe0000', 'utf-32be': '0000feff', 'utf-16le': 'fffe', 'utf-16be': 'feff' };
const NAMED_UTF16 = /utf-?16|ucs-?2|unicodetext|^text\/x-moz-url/i;
/** Control characters, but for white space and the escape that starts a terminal's colours. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0e-\x1a\x1c-\x1f]/g;

export const isNamedText = (name: string): boolean => /^text\/|(?:string|text)$/i.test(name);

function decodeUtf32(bytes: Buffer, encoding: Encoding): string {
  const units = Buffer.alloc(bytes.length);
  let end = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (point > 0xffff && point <= 0x10ffff) end += units.write(String.fromCodePoint(point), end, 'utf16le');
    else end = units.writeUInt16LE(point > 0xffff ? 0xfffd : point, end);
  }
  return units.toString('utf16le', 0, end);
}

function decodeAll(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding);
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    // The label comes from the format's name, and may be unknown.
    return bytes.toString('latin1');
  }
}

/** The text without its byte order mark, and without the zeros that end it on Windows. */
export function decode(bytes: Buffer, encoding: Encoding): string {
  const text = decodeAll(bytes, encoding);
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(text[0] === '\ufeff' ? 1 : 0, end);
}

const share = (text: string, pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / (text.length || 1);

/** Read in the wrong width or order, letters and spaces turn into controls or into characters above U+2000. */
function wideEncodingOf(sample: Buffer): Encoding | undefined {
  const [best] = Object.keys(MARKS)
    .map((encoding) => ({ encoding, text: decode(sample, encoding) }))
    .filter(({ text }) => text && share(text, CONTROLS) === 0 && share(text.slice(0, -1), /\ufffd/g) === 0)
    .map(({ encoding, text }) => ({ encoding, low: share(text, /[\t-\u1fff]/g) }))
    .sort((a, b) => b.low - a.low);
  return best && best.low >= 0.25 ? best.encoding : undefined;
}

/** The encoding of a format that is text. Undefined for binary data. */
export function encodingOf(name: string, bytes: Buffer): Encoding | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = share(decode(sample, 'utf-8'), CONTROLS);
  if (NAMED_UTF16.test(name) && bytes.length % 2 === 0) return /16be/i.test(name) ? 'utf-16be' : 'utf-16le';
  const wide = controls > 0 ? wideEncodingOf(sample) : undefined;
  if (wide) return wide;
  if (controls > 0.01 && !isNamedText(name)) return undefined;
  // The bytes may have been cut inside a character.
  if (
    [0, 1, 2, 3].some(
      (cut) => (cut === 0 || bytes.length > SAMPLE_BYTES) && isUtf8(bytes.subarray(0, bytes.length - cut)),
    )
  )
    return 'utf-8';
  return controls > 0.01 ? undefined : (/charset="?(?!utf)([\w-]+)/i.exec(name)?.[1] ?? 'windows-1252');
}
