// The kinds of file that a miniclip can be saved as, for dialogs and the command line.
import { nameFor } from '../../clipboard/content';
import type { OptionSpec } from '../../codecs/codec';
import { isBareDib, PICTURE_TYPES, sniff, sniffUnread, typeForExtension } from '../../codecs/picture-types';
import { LETTERING_OPTIONS, TEXT_OPTIONS } from '../../codecs/text/text-types';
import type { Format } from '../../history/miniclip';

export interface FileType {
  id: string;
  title: string;
  /** Without the dot; the first is the one suggested. */
  extensions: string[];
  options: OptionSpec<string>[];
}

export const TEXT_TYPE: FileType = { id: 'text', title: 'Text', extensions: ['txt'], options: TEXT_OPTIONS };
export const CLP_TYPE: FileType = { id: 'clp', title: 'Windows Clipboard', extensions: ['clp'], options: [] };
const HTML_TYPE: FileType = { id: 'html', title: 'HTML', extensions: ['html', 'htm'], options: [] };
const RTF_TYPE: FileType = { id: 'rtf', title: 'RTF', extensions: ['rtf'], options: [] };
const RAW_TYPE: FileType = { id: 'raw', title: 'Raw Bytes', extensions: ['bin'], options: [] };

/** Not a kind of file, but the options for text that is saved as a picture. */
export const LETTERING: FileType = {
  id: 'lettering',
  title: 'Text to Picture',
  extensions: [],
  options: LETTERING_OPTIONS,
};

const STORED_NAMES: Record<string, RegExp> = {
  avif: /^(image\/avif|public\.avif)$/i,
  ico: /^image\/(x-icon|vnd\.microsoft\.icon)$/i,
  svg: /^(image\/(svg\+xml|x-inkscape-svg)|public\.svg-image)/i,
  emf: /^(CF_ENHMETAFILE|image\/(x-)?emf)$/i,
  wmf: /^(CF_METAFILEPICT|image\/(x-)?wmf)$/i,
};

/** The format that a file of this type is a plain copy of, for the types that ClipDeck cannot make. */
export function storedNameFor(id: string, names: string[]): string | undefined {
  if (id === 'html' || id === 'rtf') return nameFor(id, names);
  if (id === 'raw') return hasText(names) || nameFor('picture', names) ? undefined : names[0];
  return names.find((name) => STORED_NAMES[id]?.test(name));
}

function hasText(names: string[]): boolean {
  return Boolean(
    nameFor('text', names) ?? nameFor('files', names) ?? (!nameFor('picture', names) && nameFor('html', names)),
  );
}

/** The types that fit formats of these names, the most natural first. */
export function fileTypesFor(names: string[], isPicture: boolean): FileType[] {
  const stored = (types: FileType[]): FileType[] => types.filter(({ id }) => storedNameFor(id, names) !== undefined);
  const texts = [...(hasText(names) ? [TEXT_TYPE] : []), ...stored([HTML_TYPE, RTF_TYPE])];
  const hasPicture = nameFor('picture', names) !== undefined;
  const rasters = hasPicture || hasText(names) ? PICTURE_TYPES.filter(({ writable }) => writable) : [];
  const pictures = [...rasters, ...stored(PICTURE_TYPES)];
  return [...(isPicture ? [...pictures, ...texts] : [...texts, ...pictures]), ...stored([RAW_TYPE]), CLP_TYPE];
}

/** Any application can name a format, so no part of the name goes into the extension. */
export function extensionOfFormat({ name, bytes }: Format): string {
  if (nameFor('text', [name]) || /^HTML Format$/i.test(name)) return 'txt';
  const markup = [HTML_TYPE, RTF_TYPE].find(({ id }) => storedNameFor(id, [name]));
  if (isBareDib(bytes)) return 'dib';
  return (markup ?? sniff(bytes) ?? sniffUnread(bytes) ?? (name.startsWith('text/') ? TEXT_TYPE : RAW_TYPE))
    .extensions[0]!;
}

/** Any extension that names no other type means text. */
export function typeOfExtension(extension: string): FileType {
  const other = [CLP_TYPE, HTML_TYPE, RTF_TYPE].find(({ extensions }) => extensions.includes(extension.toLowerCase()));
  return typeForExtension(extension) ?? other ?? TEXT_TYPE;
}
