import { BLACK, coloursOf, createPicture, MAX_PIXELS, type Picture } from '../../imaging/picture';
import { drawGlyph, lineHeight, type Glyph } from '../fonts/glyphs';
import { onDemand } from '../on-demand';
import { loadRasteriser } from '../resvg';
import { parseColour } from '../transparency';
import { DEFAULT_FONT, DEFAULT_FONT_SIZE } from './text-types';

interface TextStyle {
  /** A bundled or installed family. */
  font?: string;
  /** The em, in pixels. */
  size?: number;
  /** RRGGBB; black by default. */
  colour?: string;
  /** RRGGBB. With one, the result has two colours. Without, it is transparent and the letters have smooth edges. */
  background?: string;
  /** Pixels around the text. */
  margin?: number;
}

const TAB_COLUMNS = 8;
/** A little under half, so that hairlines survive in two colours. */
const INK_THRESHOLD = 112;
/** Runs of these scripts are shaped as a whole, because their letters join or go from right to left. */
const RUNS = ['Arabic', 'Hebrew', 'Devanagari', 'Bengali', 'Tamil'].map(
  (script) => `\\p{sc=${script}}(?: ?\\p{sc=${script}}|\\p{M}){0,200}`,
);
const CLUSTER = new RegExp([...RUNS, '[^]\\p{M}{0,8}'].join('|'), 'gu');
const BOX_DRAWING = /[\u2500-\u259f]/;
/** Terminal colour codes, and characters that have no shape. */
const INVISIBLE = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*m|[\\p{Cf}\\p{VS}]|(?![\\t\\n])\\p{Cc}`, 'gu');

/** Draws lines of text, without wrapping. Letters that the font lacks come from another font on this computer. */
export async function renderText(text: string, style: TextStyle = {}): Promise<Picture> {
  const { size = DEFAULT_FONT_SIZE, margin = 0 } = style;
  // No letter is narrower than a fifth of an em.
  if ((text.length * size * size) / 5 > MAX_PIXELS)
    throw new Error(`its picture would be over the limit of ${MAX_PIXELS / 1e6} million pixels`);
  const plain = text
    .toWellFormed()
    .normalize()
    .replace(/\r\n?|[\f\u2028\u2029]/g, '\n')
    .replace(INVISIBLE, '');
  const lines = plain.replace(/\n$/, '').split('\n');
  const glyphOf = await glyphSource(plain, style.font || DEFAULT_FONT, size);
  const tab = Math.max(1, TAB_COLUMNS * glyphOf('0').advance);
  const setLine = (line: string, place?: (glyph: Glyph, x: number) => void): number => {
    let x = 0;
    for (const letters of line.match(CLUSTER) ?? []) {
      if (letters[0] !== '\t') place?.(glyphOf(letters), x);
      x += letters[0] === '\t' ? tab - (x % tab) : glyphOf(letters).advance;
    }
    return x;
  };

  const width = lines.reduce((widest, line) => Math.max(widest, setLine(line)), 1);
  const picture = createPicture(width + 2 * margin, lines.length * lineHeight(size) + 2 * margin);
  lines.forEach((line, row) =>
    setLine(line, (glyph, x) => stamp(picture, glyph, margin + x, margin + row * lineHeight(size))),
  );

  const colours = coloursOf(picture);
  const [ink, paper] = [parseColour(style.colour) ?? 0, parseColour(style.background)];
  if (paper === undefined) {
    for (let at = 0; at < colours.length; at++) colours[at]! |= ink;
    return picture;
  }
  const [on, off] = [ink, paper].map((value) => value + BLACK);
  for (let at = 0; at < colours.length; at++) colours[at] = colours[at]! >>> 24 >= INK_THRESHOLD ? on! : off!;
  return { ...picture, depth: 1 };
}

/** Each distinct letter is drawn once. */
async function glyphSource(text: string, family: string, size: number): Promise<(letters: string) => Glyph> {
  const { faceNamed, withFallbacks } = onDemand.faces();
  const rasterise = await loadRasteriser();
  const faces = withFallbacks([family, DEFAULT_FONT, 'DejaVu Sans'].map(faceNamed), text);
  const drawn = new Map<string, Glyph>();
  return (letters) => {
    let glyph = drawn.get(letters);
    if (!glyph) {
      const face = BOX_DRAWING.test(letters)
        ? faces[1]
        : faces.find(({ font }) => font.hasGlyphForCodePoint(letters.codePointAt(0)!));
      drawn.set(letters, (glyph = drawGlyph((face ?? faces[1]!).font, letters, size, rasterise)));
    }
    return glyph;
  };
}

function stamp({ width, height, data }: Picture, { ink, overhang }: Glyph, x: number, y: number): void {
  if (!ink) return;
  const [left, top] = [x - overhang, y - overhang];
  for (let row = Math.max(0, -top); row < Math.min(ink.height, height - top); row++) {
    for (let column = Math.max(0, -left); column < Math.min(ink.width, width - left); column++) {
      const cover = ink.data[(row * ink.width + column) * 4 + 3]!;
      const at = ((top + row) * width + left + column) * 4 + 3;
      if (cover > 0) data[at] = Math.min(255, data[at]! + cover);
    }
  }
}
