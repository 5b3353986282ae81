import { faceNamed, withFallbacks, type Face } from '../codecs/fonts/faces';

export const LINE_SPACING = 1.2;
const TAB_COLUMNS = 4;
const STAND_IN = '\ufffd';
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u;

/** Letters of one face and one direction. */
export interface Run {
  face: Face;
  text: string;
  rightToLeft: boolean;
}

/** Measures and wraps text in one font, taking each letter that it lacks from another on this computer. */
export class Typesetter {
  /** Letters that no font has. They print as a stand-in. */
  readonly missing = new Set<string>();
  private faces: Face[];
  private readonly letters = new Map<string, { face: Face; ems: number }>();

  constructor(font: string) {
    this.faces = [font, 'DejaVu Sans', 'DejaVu Sans Mono'].map(faceNamed);
  }

  /** Finds fonts for the text, and returns it without what cannot be printed. Everything else here takes such text. */
  prepare(text: string): string {
    const plain = text
      .toWellFormed()
      .normalize('NFC')
      .replace(/\r\n?|[\u2028\u2029]/g, '\n')
      .replace(/(?![\t\n\f])[\p{Cc}\p{Cf}\p{Variation_Selector}]/gu, '');
    const unknown = [...new Set(plain)].filter(
      (letter) => !this.letters.has(letter) && !this.missing.has(letter) && !/[\t\n\f]/.test(letter),
    );
    this.faces = withFallbacks(this.faces, unknown.join(''));
    for (const letter of [...unknown, ' ', '…', STAND_IN]) {
      const point = letter.codePointAt(0)!;
      const face = this.faces.find(({ font }) => font.hasGlyphForCodePoint(point));
      if (face)
        this.letters.set(letter, { face, ems: face.font.glyphForCodePoint(point).advanceWidth / face.font.unitsPerEm });
      else this.missing.add(letter);
    }
    return this.missing.size === 0
      ? plain
      : plain.replace(/[^\t\n\f]/gu, (letter) => (this.missing.has(letter) ? STAND_IN : letter));
  }

  ems(text: string): number {
    let sum = 0;
    for (const letter of text) sum += this.letters.get(letter)?.ems ?? 0;
    return sum;
  }

  /** Breaks at spaces, and inside a word only if it is longer than a line. A form feed comes out as a line of its own. */
  *lines(text: string, mostEms: number): Generator<string> {
    for (const paragraph of text
      .replace(/\n?\f\n?/g, '\n\f\n')
      .replace(/^\n(?=\f)|\n$/g, '')
      .split('\n')) {
      let [line, width, lastSpace] = ['', 0, 0];
      for (const letter of withSpacesForTabs(paragraph)) {
        const ems = this.ems(letter);
        if (width + ems > mostEms && line !== '' && letter !== ' ') {
          const end = line.slice(0, lastSpace).trim() === '' ? line.length : lastSpace;
          yield line.slice(0, end).trimEnd();
          line = line.slice(end);
          [width, lastSpace] = [this.ems(line), 0];
        }
        line += letter;
        width += ems;
        if (letter === ' ') lastSpace = line.length;
      }
      yield line === '\f' ? line : line.trimEnd();
    }
  }

  /** One line that fits, with its middle left out if need be: the ends of a file name tell the most. */
  shortened(text: string, mostEms: number): string {
    const letters = [...text.replace(/\s+/g, ' ')];
    const cut = (kept: number): string =>
      (kept === letters.length
        ? letters
        : [...letters.slice(0, Math.ceil(kept / 2)), '…', ...letters.slice(letters.length - (kept >> 1))]
      ).join('');
    let kept = letters.length;
    while (kept > 0 && this.ems(cut(kept)) > mostEms) kept--;
    return cut(kept);
  }

  runs(line: string): Run[] {
    const runs: Run[] = [];
    const letters = [...line];
    letters.forEach((letter, index) => {
      const last = runs.at(-1);
      // A space between two right-to-left words belongs to their run, so that the words change places too.
      const joins =
        last?.rightToLeft &&
        (/\p{M}/u.test(letter) || (letter === ' ' && RIGHT_TO_LEFT.test(letters[index + 1] ?? '')));
      const rightToLeft = joins || RIGHT_TO_LEFT.test(letter);
      const face = joins ? last.face : this.letters.get(letter)!.face;
      if (last?.face === face && last.rightToLeft === rightToLeft) last.text += letter;
      else runs.push({ face, text: letter, rightToLeft });
    });
    return runs;
  }
}

function withSpacesForTabs(line: string): string {
  return line.split('\t').reduce((done, next) => done + ' '.repeat(TAB_COLUMNS - (done.length % TAB_COLUMNS)) + next);
}
