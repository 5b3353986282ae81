// How Windows lays out text, HTML and file lists on its clipboard. Pure functions, used on every system.
import { unescape } from 'node:querystring';
import { decodeAs } from '../charsets';

/** The ANSI code page of a locale, by its primary language or, where scripts differ, its whole id. */
const ANSI_PAGES: Record<string, number[]> = {
  'windows-1251': [0x02, 0x19, 0x22, 0x23, 0x2f, 0x3f, 0x40, 0x44, 0x50, 0x0c1a, 0x1c1a, 0x201a, 0x281a, 0x301a],
  'windows-1250': [0x05, 0x0e, 0x15, 0x18, 0x1a, 0x1b, 0x1c, 0x24],
  'windows-1253': [0x08],
  'windows-1254': [0x1f, 0x2c, 0x43],
  'windows-1255': [0x0d],
  'windows-1256': [0x01, 0x20, 0x29],
  'windows-1257': [0x25, 0x26, 0x27],
  'windows-1258': [0x2a],
  'windows-874': [0x1e],
  shift_jis: [0x11],
  'euc-kr': [0x12],
  big5: [0x0404, 0x0c04, 0x1404],
  gbk: [0x04],
};
/** The console's code page that goes with each of those. Western languages other than US English have 850. */
const OEM_PAGES: Record<string, string> = {
  'windows-1250': 'cp852',
  'windows-1251': 'cp866',
  'windows-1252': 'cp850',
  'windows-1253': 'cp737',
  'windows-1254': 'cp857',
  'windows-1255': 'cp862',
  'windows-1256': 'cp720',
  'windows-1257': 'cp775',
};
const US_ENGLISH = 0x0409;
const DROPFILES_BYTES = 20;

/** A memory block may be longer than its text, which ends at the first NUL. */
const untilNul = (text: string): string => text.split('\0', 1)[0]!;

export function decodeUnicodeText(bytes: Buffer): string {
  return untilNul(bytes.toString('utf16le'));
}

export function encodeUnicodeText(text: string): Buffer {
  return Buffer.from(`${text}\0`, 'utf16le');
}

/** CF_TEXT or CF_OEMTEXT. `locale` is the content of CF_LOCALE. */
export function decodeNarrowText(bytes: Buffer, oem: boolean, locale?: Uint8Array): string {
  const id = (locale?.[0] ?? 0) | ((locale?.[1] ?? 0) << 8);
  const pageOf = (key: number): string | undefined =>
    Object.keys(ANSI_PAGES).find((page) => ANSI_PAGES[page]!.includes(key));
  const page = pageOf(id) ?? pageOf(id & 0x3ff) ?? 'windows-1252';
  const oemPage = id === 0 || id === US_ENGLISH ? 'cp437' : (OEM_PAGES[page] ?? page);
  return untilNul(decodeAs(oem ? oemPage : page, bytes)!);
}

/** "HTML Format" is UTF-8 after a header of byte offsets. The context holds the table around copied cells. */
export function decodeHtmlFormat(bytes: Buffer): string {
  const header = /^(?:\w+:[^\r\n]*[\r\n]+)*/.exec(bytes.toString('latin1', 0, 8192))![0];
  const offset = (name: string): number => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'im').exec(header)?.[1]);
  const part = ['HTML', 'Fragment'].find(
    (name) => offset(`Start${name}`) > 0 && offset(`Start${name}`) < Math.min(offset(`End${name}`), bytes.length),
  );
  const [start, end] = part ? [offset(`Start${part}`), offset(`End${part}`)] : [header.length, bytes.length];
  return untilNul(bytes.toString('utf8', start, end));
}

export function encodeHtmlFormat(html: string): Buffer {
  const [open, close] = ['<!--StartFragment-->', '<!--EndFragment-->'];
  const plain = html.replace(/<!--\s*(Start|End)Fragment\s*-->/gi, '');
  const body = /<body\b[^<>]*>/i.exec(plain);
  const from = body ? body.index + body[0].length : 0;
  const closing = body ? plain.slice(from).search(/<\/body\s*>/i) : -1;
  const to = closing < 0 ? plain.length : from + closing;
  const before = (body ? plain.slice(0, from) : '<html><body>') + open;
  const after = close + (closing < 0 ? '</body></html>' : plain.slice(to));
  const parts = [before, plain.slice(from, to), after].map((part) => Buffer.from(part));

  const header = (offsets: number[]): string =>
    ['StartHTML', 'StartFragment', 'EndFragment', 'EndHTML'].reduce(
      (text, name, index) => `${text}${name}:${String(offsets[index] ?? 0).padStart(10, '0')}\r\n`,
      'Version:0.9\r\n',
    );
  const offsets = parts.reduce((all, part) => [...all, all.at(-1)! + part.length], [header([]).length]);
  return Buffer.concat([Buffer.from(header(offsets)), ...parts, Buffer.of(0)]);
}

/** CF_HDROP is a DROPFILES header and then paths, each ended by a NUL, with one more at the end. Returns URIs. */
export function decodeDropFiles(bytes: Buffer): string[] {
  if (bytes.length < DROPFILES_BYTES) return [];
  const list = bytes.subarray(bytes.readUInt32LE(0)).toString(bytes.readUInt32LE(16) ? 'utf16le' : 'latin1');
  const paths = list.split('\0\0', 1)[0]!.split('\0').filter(Boolean);
  return paths.map((path) => {
    const plain = path.replace(/^\\\\\?\\(UNC(?=\\))?/, (_, unc) => (unc ? '\\' : '')).toWellFormed();
    const encoded = plain.split(/[\\/]/).map(encodeURIComponent).join('/');
    return encoded.startsWith('//')
      ? `file:${encoded}`
      : `file:///${encoded.replace(/^\/|(?<=^\w)%3A/, (found) => (found === '/' ? '' : ':'))}`;
  });
}

/** Undefined if no URI names a file. */
export function encodeDropFiles(uris: readonly string[]): Buffer | undefined {
  const paths = uris.flatMap((uri) => {
    const [, host, path] = /^file:(?:\/\/([^/]*))?(\/.*)$/i.exec(uri) ?? [];
    if (path === undefined) return [];
    const plain = unescape(path).replaceAll('\0', '');
    const local = host && host !== 'localhost' ? `//${unescape(host)}${plain}` : plain.replace(/^\/(?=[a-z]:)/i, '');
    return [local.replaceAll('/', '\\')];
  });
  if (paths.length === 0) return undefined;
  const header = Buffer.alloc(DROPFILES_BYTES);
  header.writeUInt32LE(DROPFILES_BYTES, 0);
  header.writeUInt32LE(1, 16);
  return Buffer.concat([header, encodeUnicodeText(`${paths.join('\0')}\0`)]);
}
