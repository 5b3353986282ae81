// Turns a page of one of ClipDeck's own PDFs into shapes and pictures, for a printer that takes no PDF.
import { outlinesOf, pictureFileOf, type Outline, type Segment } from './embedded';
import type { Box } from './layout';
import { contentOf, type OwnPdf, type PdfPage } from './own-pdf';

/** In points, from the top left corner of the paper. */
export type Mark =
  | { mark: 'letters'; segments: Segment[] }
  /** Each part of the colour runs from 0 to 1. */
  | { mark: 'lines'; segments: Segment[]; width: number; rgb: number[] }
  | { mark: 'picture'; file: Uint8Array; box: Box; clip: Box };

type Matrix = [number, number, number, number, number, number];

interface State {
  matrix: Matrix;
  clip: Box;
  width: number;
  rgb: number[];
}

export class PageReader {
  private readonly fonts = new Map<number, (glyph: number) => Outline>();

  constructor(private readonly pdf: OwnPdf) {}

  /** pdfkit writes one operator a line, after its operands. */
  *marksOn(page: PdfPage): Generator<Mark> {
    const { pdf } = this;
    const resources = pdf.follow(page.dictionary, 'Resources').dictionary;
    const paper = { x: 0, y: 0, width: page.width, height: page.height };
    let state: State = { matrix: [1, 0, 0, -1, 0, page.height], clip: paper, width: 1, rgb: [0, 0, 0] };
    const saved: State[] = [];
    let path: Segment[] = [];
    const text = { x: 0, y: 0, size: 0, font: 0 };

    for (const line of contentOf(pdf.follow(page.dictionary, 'Contents')).toString('latin1').split('\n')) {
      const operands = line.split(' ');
      const operator = operands.pop();
      const numbers = operands.map(Number);
      const name = operands[0]?.slice(1) ?? '';
      if (operator === 'q') saved.push(state);
      else if (operator === 'Q') state = saved.pop() ?? state;
      else if (operator === 'cm') state = { ...state, matrix: product(numbers as Matrix, state.matrix) };
      else if (operator === 'w') state = { ...state, width: numbers[0]! };
      else if (operator === 'SCN') state = { ...state, rgb: numbers };
      else if (operator === 'm' || operator === 'l')
        path.push({ to: operator === 'm' ? 'move' : 'line', points: placed(numbers, state.matrix) });
      else if (operator === 're') path.push(...rectangle(numbers, state.matrix));
      else if (operator === 'n') [state, path] = [{ ...state, clip: around(path.flatMap(({ points }) => points)) }, []];
      else if (operator === 'S') yield { mark: 'lines', segments: path.splice(0), width: state.width, rgb: state.rgb };
      else if (operator === 'Do') {
        const file = pictureFileOf(pdf, pdf.follow(resources, name));
        yield { mark: 'picture', file, box: around(placed([0, 0, 1, 1], state.matrix)), clip: state.clip };
      } else if (operator === 'Tm') [text.x, text.y] = [numbers[4]!, numbers[5]!];
      else if (operator === 'Tf') [text.font, text.size] = [pdf.follow(resources, name).id, numbers[1]!];
      else if (operator === 'TJ') {
        const segments: Segment[] = [];
        for (const [, glyphs = '', back] of line.matchAll(/<([0-9a-f]*)> (-?[\d.]+)/g)) {
          for (const glyph of glyphs.match(/.{4}/g) ?? []) {
            const outline = this.font(text.font)(parseInt(glyph, 16));
            const matrix = product([text.size, 0, 0, text.size, text.x, text.y], state.matrix);
            for (const { to, points } of outline.segments) segments.push({ to, points: placed(points, matrix) });
            text.x += outline.advance * text.size;
          }
          text.x -= (Number(back) * text.size) / 1000;
        }
        if (segments.length > 0) yield { mark: 'letters', segments };
      } else if (!['', 'W', 'CS', 'BT', 'ET'].includes(operator ?? ''))
        throw new Error(`The page holds a mark that cannot be printed (${operator}).`);
    }
  }

  private font(id: number): (glyph: number) => Outline {
    if (!this.fonts.has(id)) this.fonts.set(id, outlinesOf(this.pdf, this.pdf.object(id)));
    return this.fonts.get(id)!;
  }
}

/** The first matrix is applied first. */
function product([a, b, c, d, e, f]: Matrix, then: Matrix): Matrix {
  const turning: Matrix = [then[0], then[1], then[2], then[3], 0, 0];
  return [...placed([a, b, c, d], turning), ...placed([e, f], then)] as Matrix;
}

function placed(points: number[], [a, b, c, d, e, f]: Matrix): number[] {
  return points.map((value, at) =>
    at % 2 === 0 ? a * value + c * points[at + 1]! + e : b * points[at - 1]! + d * value + f,
  );
}

function rectangle([x = 0, y = 0, width = 0, height = 0]: number[], matrix: Matrix): Segment[] {
  return [
    { to: 'move', points: placed([x, y], matrix) },
    { to: 'line', points: placed([x + width, y], matrix) },
    { to: 'line', points: placed([x + width, y + height], matrix) },
    { to: 'line', points: placed([x, y + height], matrix) },
    { to: 'close', points: [] },
  ];
}

function around(points: number[]): Box {
  const [xs, ys] = [points.filter((_, at) => at % 2 === 0), points.filter((_, at) => at % 2 === 1)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}
