// Reads a textual format as a person would see it: in its encoding, and without its terminator or its header.
import type { Format } from '../history/miniclip';
import { decodeAs, decodeUnnamed, markOf } from './charsets';
import { decodeHtmlFormat, decodeNarrowText, decodeUnicodeText } from './windows/layouts';
import { decodeCompoundText } from './x11/compound-text';

const CHARSETS: [name: RegExp, charset: string][] = [
  [/^(UTF8_STRING|public\.utf8-plain-text|NSStringPboardType)$/, 'utf-8'],
  [/^(public\.utf16-plain-text|text\/(unicode|x-moz-url)|UniformResourceLocatorW)$/, 'utf-16'],
  [/^com\.apple\.traditional-mac-plain-text$/, 'macintosh'],
];

/** Reads all of it, or only its first `maxBytes`. `locale` is the content of Windows's CF_LOCALE. */
export function decodeText(format: Format, maxBytes = Infinity, locale?: Uint8Array): string {
  const text = decode(format, startOf(format.bytes, maxBytes), locale);
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

/** The encoding that a format names, if it does. An X11 owner names it in the type of its answer. */
export function charsetOf({ name, native }: Format): string | undefined {
  const type = native?.startsWith('UTF8_STRING/') ? 'UTF8_STRING' : name;
  return (
    CHARSETS.find(([pattern]) => pattern.test(type))?.[1] ?? /charset="?([\w:.-]+)/i.exec(name)?.[1]?.toLowerCase()
  );
}

function decode(format: Format, part: Buffer, locale: Uint8Array | undefined): string {
  const { name, native, bytes } = format;
  const isCut = part.length < bytes.length;
  if (name === 'CF_UNICODETEXT') return decodeUnicodeText(part);
  if (/^CF_(OEM|DSP)?TEXT$/.test(name)) return decodeNarrowText(part, name === 'CF_OEMTEXT', locale);
  const isHtml = /html/i.test(name);
  // Remote desktops pass Windows's header on under the name text/html.
  if (/^HTML Format$/i.test(name) || (isHtml && /^Version:\d/.test(part.toString('latin1', 0, 9))))
    return decodeHtmlFormat(part);
  if (name === 'public.utf16-external-plain-text') return decodeAs(markOf(part) ?? 'utf-16be', part, isCut)!;

  const charset = charsetOf(format);
  const isCompound = (native ?? name).split('/')[0] === 'COMPOUND_TEXT' || (name === 'TEXT' && native === undefined);
  // Without an escape sequence it is Latin-1 or, against the standard, UTF-8.
  if (isCompound && part.includes(0x1b) && hasDesignation(part)) return decodeCompoundText(part);
  const isAscii = charset === undefined || /^(us-)?ascii$|^ansi_x3/.test(charset);
  const named = isAscii ? undefined : decodeAs(charset, part, isCut);
  if (named !== undefined) return charset === 'macintosh' ? named.replace(/\r(?!\n)/g, '\n') : named;
  if (!isHtml) return decodeUnnamed(part, isCut);
  // Older Firefox writes HTML as UTF-16 with no byte order mark.
  if (part[0] && part[1] === 0) return decodeAs('utf-16le', part, isCut)!;
  return decodeUnnamed(part, isCut, /<meta[^>]+charset=["']?([\w-]+)/i.exec(part.toString('latin1', 0, 2048))?.[1]);
}

/** A terminal's colour codes also start with an escape, but choose no character set. */
function hasDesignation(bytes: Buffer): boolean {
  return ['(', ')', '-', '$', '%'].some((kind) => bytes.includes(`\x1b${kind}`));
}

export function startOf(bytes: Uint8Array, maxBytes = Infinity): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, maxBytes));
}
