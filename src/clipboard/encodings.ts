// Some formats are made only when asked for, at a cost to the application that the user is working in.
import { nameFor, PNG } from './content';

/** Few applications make this many encodings of one picture by themselves. */
const TOOLKIT_ENCODINGS = 4;
/** Formats by which a copy from Microsoft Office or LibreOffice is known. */
const OFFICE = /^(Biff\d*|XML Spreadsheet|Embed Source|Star Embed Source.*|application\/x-openoffice-embed-source.*)$/;
const OFFICE_PICTURES =
  /^(CF_BITMAP|GDIMetaFile|Windows Bitmap|application\/x-openoffice-(bitmap|gdimetafile|[ew]mf)\b.*)$/;

const isRaster = (name: string): boolean =>
  /^image\/(?!svg|x-inkscape|x-xcf|(x-)?[ew]mf)/i.test(name) ||
  /^(application\/x-qt-image|(application|text)\/ico)$/.test(name);

export function worthReading(names: string[]): string[] {
  return withoutSpareEncodings(withoutPicturesOfText(names));
}

/** Qt and GTK offer a picture in a dozen encodings and make each on request. The lossless PNG stands for all. */
function withoutSpareEncodings(names: string[]): string[] {
  const generated = names.includes(PNG) && names.filter(isRaster).length >= TOOLKIT_ENCODINGS;
  return generated ? names.filter((name) => name === PNG || !isRaster(name)) : names;
}

/** An office suite offers to draw the cells or paragraphs that it copied. A large range stalls it, or raises a warning. */
function withoutPicturesOfText(names: string[]): string[] {
  if (!nameFor('text', names) || !names.some((name) => OFFICE.test(name))) return names;
  return names.filter((name) => !nameFor('picture', [name]) && !OFFICE_PICTURES.test(name));
}
