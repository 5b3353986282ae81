// The words of a label, broken into lines and drawn as SVG text.
import type { Element } from 'domhandler';
import type { Style } from './cascade';
import { create } from './tree';
import { needsSlant, type Typeface, type Typefaces } from './typefaces';
import { lengthOf } from './values';

/** Text in one style. A line break is a run of its own. */
export interface Run {
  text: string;
  style: Style;
  background?: string;
  /** How far above the baseline it stands. */
  rise: number;
}

/** Something laid out, with its top left corner at the origin. */
export interface Box {
  /** The width that its content needs. */
  used: number;
  height: number;
  shapes: Element[];
}

type Piece = Run & { face: Typeface; width: number };

/** A line may break after a space or a hyphen, and around a letter of the scripts that have no spaces. */
const WORDS = /\n| +|[\u2e80-\u9fff\uff00-\uffef]|[^ \n\u2e80-\u9fff\uff00-\uffef-]+-?|-/g;
const BREAKS_AFTER = /[ \u2e80-\u9fff\uff00-\uffef-]$/;

/** The share of the spare room that goes before something that is aligned like this. */
export function shareBefore(alignment = ''): number {
  return /center|middle/.test(alignment) ? 0.5 : /right|end|bottom/.test(alignment) ? 1 : 0;
}

/** A line wider than `clip` is squeezed into it: its box was measured with a font that may not be here. */
export function setLines(runs: Run[], block: Style, width: number, clip: number, typefaces: Typefaces): Box {
  const box: Box = { used: 0, height: 0, shapes: [] };
  const wraps = !/^(nowrap|pre)$/.test(block.all['white-space'] ?? '');
  for (const line of breakLines(runs, wraps ? width : Infinity, typefaces)) {
    const extents = line.map(extentOf);
    const [above, below] = [Math.max(...extents.map(([up]) => up)), Math.max(...extents.map(([, down]) => down))];
    const squeeze = Math.min(1, clip / (widthOf(line) || 1));
    const used = widthOf(line) * squeeze;
    const left = Math.max(0, width - used) * shareBefore(block.all['text-align']);
    box.shapes.push(
      create('g', { transform: `translate(${left} ${box.height + above}) scale(${squeeze} 1)` }, draw(line)),
    );
    box.used = Math.max(box.used, used);
    box.height += above + below;
  }
  return box;
}

const widthOf = (pieces: Piece[]): number => pieces.reduce((sum, { width }) => sum + width, 0);

function breakLines(runs: Run[], room: number, typefaces: Typefaces): Piece[][] {
  const words: Piece[][] = [];
  for (const run of runs) {
    const face = typefaces.faceFor(run.style.all, run.text);
    for (const text of run.text.match(WORDS) ?? []) {
      const piece = { ...run, text, face, width: text === '\n' ? 0 : measure(text, face) * run.style.fontSize };
      const last = words.at(-1)?.at(-1)?.text ?? '\n';
      if (/[ \n]/.test(text + last) || BREAKS_AFTER.test(last)) words.push([piece]);
      else words.at(-1)!.push(piece);
    }
  }
  const lines: Piece[][] = [[]];
  for (const word of words) {
    const [line, { text, style }] = [lines.at(-1)!, word[0]!];
    const collapses = !/^(pre|pre-wrap|break-spaces)$/.test(style.all['white-space'] ?? '');
    if (text === ' ' && collapses && (line.at(-1)?.text ?? ' ') === ' ') continue;
    if (text.trim() && line.length > 0 && widthOf(line) + widthOf(word) > room + 0.01) lines.push([...word]);
    else line.push(...word);
    if (text === '\n') lines.push([]);
  }
  return lines
    .filter((line) => line.length > 0)
    .map((line) =>
      line.slice(
        0,
        Math.max(
          0,
          line.findLastIndex(
            ({ text, style }) => /[^ \n]/.test(text) || (text !== '\n' && style.all['white-space'] === 'break-spaces'),
          ),
        ) + 1,
      ),
    );
}

/** In ems. A letter that the font lacks comes from another one, where it is most often square. */
function measure(text: string, { font }: Typeface): number {
  const { glyphs, positions } = font.layout(text);
  return glyphs.reduce((sum, { id }, index) => sum + (id === 0 ? 1 : positions[index]!.xAdvance / font.unitsPerEm), 0);
}

function extentOf({ face: { font }, style: { all, fontSize }, rise }: Piece): [above: number, below: number] {
  const [ascent, descent] = [font.ascent, -font.descent].map((units) =>
    Math.round((units * fontSize) / font.unitsPerEm),
  ) as [number, number];
  const stated = all['line-height'];
  const height = Number(stated) * fontSize || (lengthOf(stated, fontSize, fontSize) ?? ascent + descent);
  const above = ascent + Math.floor((height - ascent - descent) / 2);
  return [above + rise, height - above - rise];
}

function draw(line: Piece[]): Element[] {
  const joined: Piece[] = [];
  for (const piece of line) {
    const last = joined.at(-1);
    if (last?.style !== piece.style) joined.push({ ...piece });
    else Object.assign(last, { text: last.text + piece.text, width: last.width + piece.width });
  }
  let end = 0;
  return joined.flatMap(({ text, style: { all, fontSize }, face, width, rise, background }) => {
    const x = (end += width) - width;
    const attributes = {
      transform: `translate(${x} ${-rise})${needsSlant(face, all) ? ' skewX(-14)' : ''}`,
      fill: all.color ?? 'black',
      'font-family': face.family,
      'font-size': fontSize,
      'font-weight': face.isBold ? 'bold' : 'normal',
      'font-style': face.isItalic ? 'italic' : 'normal',
      'text-decoration':
        /underline|line-through/.exec(all['text-decoration'] ?? all['text-decoration-line'] ?? '')?.[0] ?? 'none',
      'xml:space': 'preserve',
    };
    const behind = background
      ? [create('rect', { x, y: -0.92 * fontSize - rise, width, height: 1.15 * fontSize, fill: background })]
      : [];
    return [...behind, create('text', attributes, text)];
  });
}
