// The fonts and pictures in one of ClipDeck's own PDFs, in forms that can be drawn.
import { crc32 } from 'node:zlib';
import { create, type Font } from 'fontkit';
import { contentOf, found, numberIn, type OwnPdf, type PdfObject } from './own-pdf';

export interface Segment {
  to: 'move' | 'line' | 'curve' | 'close';
  /** x and y in turn. A curve is cubic. */
  points: number[];
}

/** In ems, with y upwards. */
export interface Outline {
  segments: Segment[];
  advance: number;
}

const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const [GREY, RGB, INDEXED] = [0, 2, 3];

/** A glyph's outline by its number in the PDF. */
export function outlinesOf(pdf: OwnPdf, font: PdfObject): (glyph: number) => Outline {
  const descendant = pdf.follow(font.dictionary, 'DescendantFonts').dictionary;
  const widths = found(/\/W \[0 \[([^\]]*)/, descendant)
    .split(' ')
    .map(Number);
  const descriptor = pdf.follow(descendant, 'FontDescriptor').dictionary;
  const isCff = descriptor.includes('/FontFile3');
  const program = contentOf(pdf.follow(descriptor, 'FontFile[23]'));
  const face = create(isCff ? inSfnt(program) : program) as Font;
  const unitsPerEm = isCff ? 1 / cffScaleOf(face) : face.unitsPerEm;
  const outlines: Outline[] = [];
  return (glyph) =>
    (outlines[glyph] ??= { segments: segmentsOf(face, glyph, unitsPerEm), advance: (widths[glyph] ?? 0) / 1000 });
}

/** A PDF holds a bare CFF table, and fontkit opens only whole font files. */
function inSfnt(cff: Buffer): Buffer {
  const header = Buffer.alloc(28);
  header.write('OTTO');
  header.writeUInt16BE(1, 4);
  header.write('CFF ', 12);
  header.writeUInt32BE(header.length, 20);
  header.writeUInt32BE(cff.length, 24);
  return Buffer.concat([header, cff]);
}

function cffScaleOf(face: Font): number {
  return (
    (face as unknown as { 'CFF ': { topDict: { FontMatrix?: number[] } } })['CFF '].topDict.FontMatrix?.[0] ?? 0.001
  );
}

function segmentsOf(face: Font, glyph: number, unitsPerEm: number): Segment[] {
  let [x, y] = [0, 0];
  return face.getGlyph(glyph).path.commands.map(({ command, args }): Segment => {
    let points = args.map((value) => value / unitsPerEm);
    if (command === 'quadraticCurveTo') {
      const [controlX = 0, controlY = 0, endX = 0, endY = 0] = points;
      const near = (end: number, control: number): number => (end + 2 * control) / 3;
      points = [near(x, controlX), near(y, controlY), near(endX, controlX), near(endY, controlY), endX, endY];
    }
    [x = 0, y = 0] = points.slice(-2);
    return {
      to: command === 'moveTo' ? 'move' : command === 'lineTo' ? 'line' : command === 'closePath' ? 'close' : 'curve',
      points,
    };
  });
}

/** The JPEG or PNG that went into the PDF. A PNG's compressed rows lie there as they were. */
export function pictureFileOf(pdf: OwnPdf, { dictionary, stream }: PdfObject): Buffer {
  if (dictionary.includes('/DCTDecode')) return stream;
  const paletteId = /\/Indexed \/DeviceRGB \d+ (\d+) 0 R/.exec(dictionary)?.[1];
  const header = Buffer.alloc(13);
  header.writeUInt32BE(numberIn(dictionary, 'Width'));
  header.writeUInt32BE(numberIn(dictionary, 'Height'), 4);
  header[8] = numberIn(dictionary, 'BitsPerComponent');
  header[9] = paletteId ? INDEXED : dictionary.includes('/DeviceGray') ? GREY : RGB;
  return Buffer.concat([
    PNG_SIGNATURE,
    ...chunk('IHDR', header),
    ...(paletteId ? chunk('PLTE', contentOf(pdf.object(Number(paletteId)))) : []),
    ...chunk('IDAT', stream),
    ...chunk('IEND', Buffer.alloc(0)),
  ]);
}

function chunk(type: string, data: Buffer): Buffer[] {
  const [head, sum] = [Buffer.alloc(8), Buffer.alloc(4)];
  head.writeUInt32BE(data.length);
  head.write(type, 4);
  sum.writeUInt32BE(data.length > 0 ? crc32(data, crc32(type)) : crc32(type));
  return [head, data, sum];
}
