// Decodes bytes by any name that a system gives their encoding.
import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Iconv from 'iconv-lite';

const MARKS: [name: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const UTF_16 = /^(utf-?16|unicode|(iso-10646-)?ucs-?2)$/i;

/** Its tables are large and seldom needed, so it has a bundle of its own. */
function iconv(): typeof Iconv {
  const built = join(__dirname, 'charsets.js');
  return createRequire(__filename)(existsSync(built) ? built : 'iconv-lite') as typeof Iconv;
}

/** Undefined for a name that is not known. With `isCut`, half a letter at the end is left out. */
export function decodeAs(charset: string, bytes: Buffer, isCut = false): string | undefined {
  const name = UTF_16.test(charset) ? (markOf(bytes) ?? byteOrderOf(bytes) ?? 'utf-16le') : charset;
  try {
    const decoder = new TextDecoder(name);
    // Streaming also keeps Node 22 from taking windows-1252 for Latin-1.
    if (/^utf-/.test(decoder.encoding) || /^(windows-|koi8|iso-8859|iso-2022|macintosh|ibm866)/.test(decoder.encoding))
      return decoder.decode(bytes, { stream: true }) + (isCut ? '' : decoder.decode());
  } catch {
    // It knows only the encodings of the web.
  }
  const known = [name, name.replace(/^x-|^ibm-?(?=cp)|^microsoft-/i, '')].find((each) => iconv().encodingExists(each));
  return known === undefined ? undefined : iconv().decode(bytes, known as Iconv.Encoding);
}

/** For bytes that name no encoding, or an unknown one. Many programs put UTF-8 where Latin-1 belongs. */
export function decodeUnnamed(bytes: Buffer, isCut: boolean, hint?: string): string {
  const marked = markOf(bytes);
  if (marked) return decodeAs(marked, bytes, isCut)!;
  const mayBeUtf8 = [0, ...(isCut ? [1, 2, 3] : [])].some((less) => isUtf8(bytes.subarray(0, bytes.length - less)));
  if (mayBeUtf8) return decodeAs('utf-8', bytes, isCut)!;
  return (hint === undefined ? undefined : decodeAs(hint, bytes, isCut)) ?? decodeAs('windows-1252', bytes)!;
}

export function markOf(bytes: Buffer): string | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
}

/** In UTF-16, a blank or a Latin letter has a zero as its high byte. */
function byteOrderOf(bytes: Buffer): string | undefined {
  let balance = 0;
  for (let at = 0; at + 1 < Math.min(bytes.length, 2048); at += 2)
    balance += Number(!bytes[at + 1]) - Number(!bytes[at]);
  return balance === 0 ? undefined : balance > 0 ? 'utf-16le' : 'utf-16be';
}
