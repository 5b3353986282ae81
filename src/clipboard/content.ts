// What the formats of a copy mean, whichever system named them.
import { unescape } from 'node:querystring';
import type { Format, Kind } from '../history/miniclip';
import { decodeText, startOf } from './decoding';
import { placeOf } from './macos/items';
import { decodeDropFiles } from './windows/layouts';

export const TEXT = 'text/plain;charset=utf-8';
export const HTML = 'text/html';
export const PNG = 'image/png';
export const FILES = 'text/uri-list';

export type Role = 'text' | 'html' | 'rtf' | 'picture' | 'files';

export const PNG_NAMES = /^(image\/png|PNG|public\.png)$/i;

/** Best first. */
const NAMES: Record<Role, RegExp[]> = {
  text: [
    /^(UTF8_STRING|CF_UNICODETEXT|public\.utf8-plain-text)$/,
    /^text\/plain; ?charset="?utf-?8/i,
    /^(public\.utf16-(external-)?plain-text|NSStringPboardType|text\/unicode)$/,
    /^text\/plain; ?charset="?(utf-?(16|32)|unicode|(iso-10646-)?ucs-?[24])/i,
    // It can hold any script, where the names below may stand for Latin-1 with question marks.
    /^COMPOUND_TEXT$/,
    /^CF_TEXT$/,
    /^text\/plain$/i,
    /^text\/plain;/i,
    /^TEXT$/,
    /^(STRING|C_STRING|CF_OEMTEXT|CF_DSPTEXT|public\.plain-text|com\.apple\.traditional-mac-plain-text)$/,
  ],
  html: [/^HTML Format$/i, /^(text\/html\b|public\.html$)/i],
  rtf: [/^((text|application)\/(rtf|richtext)|Rich Text Format|public\.rtf)$/i],
  // PNG comes before a DIB, whose alpha many programs get wrong.
  picture: [
    PNG_NAMES,
    /^CF_DIBV5$/,
    /^(image\/(tiff|(x-(ms-)?)?bmp)|CF_DIB|CF_TIFF|public\.tiff|com\.microsoft\.bmp)$/i,
    /^(image\/(?!svg|(x-)?[ew]mf)|(JFIF|GIF|public\.jpeg|com\.compuserve\.gif|org\.webmproject\.webp)$)/i,
    /^(CF_ENHMETAFILE|image\/(x-)?emf)$/i,
    /^(CF_METAFILEPICT|image\/(x-)?wmf)$/i,
    /^(image\/|public\.svg-image$)/i,
  ],
  files: [
    /^(CF_HDROP|public\.file-url)$/,
    /^text\/uri-list$/i,
    /^(x-special\/((gnome|mate)-copied-files|nautilus-clipboard)|application\/x-kde4-urilist|code\/file-list)$/,
  ],
};

const ADDRESSES = /^(text\/uri-list|text\/x-moz-url|_NETSCAPE_URL|UniformResourceLocatorW?|public\.url)$/;
/** GNOME's Files 3.30 to 3.38 lists copied files in the text, after these two lines. */
const NAUTILUS = /^x-special\/nautilus-clipboard\r?\n(copy|cut)\r?\n/;

export function nameFor(role: Role, names: readonly string[]): string | undefined {
  for (const pattern of NAMES[role]) {
    const name = names.find((candidate) => pattern.test(candidate));
    if (name !== undefined) return name;
  }
  return undefined;
}

export function formatFor(role: Role, formats: readonly Format[]): Format | undefined {
  const name = nameFor(
    role,
    formats.filter(({ bytes }) => bytes.length > 0).map((format) => format.name),
  );
  return formats.find((format) => format.name === name);
}

/** A guess from the names alone, for a copy whose content is not read. */
export function kindOfNames(names: readonly string[]): Kind {
  return (['files', 'text', 'picture'] as const).find((role) => nameFor(role, names)) ?? 'binary';
}

export function textOf(formats: readonly Format[], maxBytes?: number): string | undefined {
  const format = formatFor('text', formats);
  if (!format) return undefined;
  const text = decodeText(format, maxBytes, formats.find(({ name }) => name === 'CF_LOCALE')?.bytes);
  const files = NAUTILUS.test(text) ? urisIn(text) : [];
  return files.length > 0
    ? files.map((uri) => uri.replace(/^file:\/\/(?=\/)(.*)/, (_, path: string) => unescape(path))).join('\n')
    : text;
}

export function htmlOf(formats: readonly Format[], maxBytes?: number): string | undefined {
  const format = formatFor('html', formats);
  return format && decodeText(format, maxBytes);
}

/** The URIs of copied files. A list of web addresses is not a list of files. */
export function filesOf(formats: readonly Format[], maxBytes?: number): string[] {
  const format = formatFor('files', formats);
  if (format?.name === 'CF_HDROP') return decodeDropFiles(startOf(format.bytes, maxBytes));
  // Finder gives each file an item, and names it by an id. `native` holds the path that the id stood for.
  if (format?.name === 'public.file-url')
    return formats
      .filter(({ name }) => placeOf(name).type === format.name)
      .flatMap((url) => urisIn(url.native ?? decodeText(url)));
  const text = formatFor('text', formats);
  const list = format ?? (text && NAUTILUS.test(decodeText(text, 64)) ? text : undefined);
  return list ? urisIn(decodeText(list, maxBytes)) : [];
}

export function isAddress(name: string): boolean {
  return ADDRESSES.test(name);
}

/** The web addresses of a copy that offers them as a link and not as text. */
export function addressesOf(formats: readonly Format[], maxBytes?: number): string | undefined {
  const format = formats.find(({ name, bytes }) => isAddress(name) && bytes.length > 0);
  // Some of these formats have a title on the line after each address.
  const lines = format ? decodeText(format, maxBytes).split(/[\r\n\0]+/) : [];
  return lines.filter((line) => /^(https?:\/\/|mailto:)\S+$/i.test(line)).join('\n') || undefined;
}

function urisIn(list: string): string[] {
  return list.split(/[\r\n\0]+/).filter((line) => /^[a-z][\w+.-]*:\//i.test(line) && !/^https?:/i.test(line));
}

export function textFormat(text: string): Format {
  return { name: TEXT, bytes: Buffer.from(text) };
}
