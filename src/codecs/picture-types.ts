// What the picture formats are called and how they are told apart. It loads no codec, so any process can afford it.
import type { Depth } from '../imaging/picture';
import { asBuffer } from './bytes';
import type { OptionSpec, PictureType, SaveOptions } from './codec';
import { checkOptions, choice } from './options';
import * as signatures from './signatures';

const DEPTH_TITLES = {
  1: '1 bit, 2 colours',
  4: '4 bit, 16 colours',
  8: '8 bit, 256 colours',
  24: '24 bit, true colour',
  32: '32 bit, with alpha',
};

function depths(...bits: Depth[]): OptionSpec {
  const choices = bits.map((value) => ({ value, title: DEPTH_TITLES[value] }));
  return {
    key: 'depth',
    title: 'Depth',
    type: 'choice',
    default: 'auto',
    choices: [{ value: 'auto', title: 'Automatic' }, ...choices],
  };
}

const PALETTE: OptionSpec[] = [
  choice('palette', 'Palette', { optimal: 'Optimal', web: 'Web-safe' }),
  { key: 'dither', title: 'Dither', type: 'boolean', default: false },
];
const INTERLACE: OptionSpec = { key: 'interlace', title: 'Interlace', type: 'boolean', default: false };
const TRANSPARENT: OptionSpec = { key: 'transparent', title: 'Transparent colour', type: 'colour', default: '' };
const QUALITY: OptionSpec = { key: 'quality', title: 'Quality', type: 'number', default: 75, min: 1, max: 100 };
const LOSSLESS: OptionSpec = { key: 'lossless', title: 'Lossless', type: 'boolean', default: true };
const STRIPS: OptionSpec[] = [
  choice('compression', 'Compression', {
    auto: 'Automatic',
    none: 'None',
    packbits: 'PackBits',
    lzw: 'LZW',
    deflate: 'Deflate',
  }),
  choice('strip', 'Strip size', { auto: 'Automatic', '8k': '8 KB', '16k': '16 KB' }),
];

function type<Id extends keyof typeof signatures>(
  id: Id,
  title: string,
  mime: string,
  extensions: string[],
  options?: OptionSpec[],
): PictureType & { id: Id } {
  return { id, title, mime, extensions, writable: options !== undefined, options: options ?? [] };
}

/** Those with the weakest signatures come last. */
export const PICTURE_TYPES = [
  type('png', 'PNG', 'image/png', ['png'], [depths(1, 4, 8, 24, 32), ...PALETTE, INTERLACE, TRANSPARENT]),
  type('jpeg', 'JPEG', 'image/jpeg', ['jpg', 'jpeg', 'jpe', 'jfif'], [QUALITY, { ...INTERLACE, title: 'Progressive' }]),
  type('gif', 'GIF', 'image/gif', ['gif'], [depths(1, 4, 8), ...PALETTE, INTERLACE, TRANSPARENT]),
  type('webp', 'WebP', 'image/webp', ['webp'], [LOSSLESS, QUALITY]),
  type('tiff', 'TIFF', 'image/tiff', ['tif', 'tiff'], [depths(1, 4, 8, 24, 32), ...PALETTE, ...STRIPS]),
  type('bmp', 'BMP', 'image/bmp', ['bmp', 'dib', 'rle'], [depths(1, 4, 8, 24, 32), ...PALETTE]),
  type('avif', 'AVIF', 'image/avif', ['avif']),
  type('ico', 'ICO', 'image/x-icon', ['ico', 'cur']),
  type('pcx', 'PCX', 'image/x-pcx', ['pcx'], [depths(1, 4, 8, 24), ...PALETTE]),
  type('svg', 'SVG', 'image/svg+xml', ['svg']),
  type('emf', 'Enhanced Metafile', 'image/emf', ['emf']),
  type('wmf', 'Windows Metafile', 'image/wmf', ['wmf']),
];

/** Pictures for which there is no decoder that ClipDeck can ship. Their bytes are kept under their own name. */
const UNREAD_TYPES = [
  type('heic', 'HEIC', 'image/heic', ['heic', 'heif', 'hif']),
  type('jxl', 'JPEG XL', 'image/jxl', ['jxl']),
];

export function sniffUnread(bytes: Uint8Array): PictureType | undefined {
  return UNREAD_TYPES.find(({ id }) => signatures[id](asBuffer(bytes)));
}

/** A clause to put after a name, if these bytes are such a picture. */
export function whyUnread(bytes: Uint8Array): string | undefined {
  const unread = sniffUnread(bytes);
  return unread && `it is a ${unread.title} picture, which ClipDeck cannot read`;
}

export type KnownType = (typeof PICTURE_TYPES)[number];

/** The format of these bytes, by content alone. A DIB without a file header counts as BMP. */
export function sniff(bytes: Uint8Array): KnownType | undefined {
  const buffer = asBuffer(bytes);
  return PICTURE_TYPES.find(({ id }) => signatures[id](buffer));
}

export function isBareDib(bytes: Uint8Array): boolean {
  return sniff(bytes)?.id === 'bmp' && bytes[0] !== 'B'.charCodeAt(0);
}

export function typeForExtension(extension: string): KnownType | undefined {
  return PICTURE_TYPES.find(({ extensions }) => extensions.includes(extension.toLowerCase()));
}

/** The options that this format has and that differ from its defaults. Throws on a value that it does not offer. */
export function changedOptions({ title, options }: PictureType, given: SaveOptions): SaveOptions {
  return checkOptions(title, options, given);
}
