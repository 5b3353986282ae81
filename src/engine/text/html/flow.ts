// Collects what the reader finds, in order, and ends paragraphs.
import type { BlockContent } from 'mdast';
import { codeBlock } from './code';
import { withLists, type Item } from './lists';
import { isBlank, phrasingOf, type Run } from './phrasing';

export class Flow {
  private readonly pieces: (BlockContent | Item)[] = [];
  private runs: Run[] = [];
  /** Paragraphs in a fixed-width typeface, and empty ones between them. Several lines of that are a block of code. */
  private typed: Run[][] = [];

  addRun(run: Run): void {
    this.runs.push(run);
  }

  add(piece: BlockContent | Item): void {
    this.endParagraph();
    this.endTyped();
    if (piece.type === 'code' && piece.lang) this.dropLabel(piece.lang);
    this.pieces.push(piece);
  }

  endParagraph(): void {
    const { runs } = this;
    if (runs.length === 0) return;
    this.runs = [];
    if (runs.every(isBlank)) {
      if (this.typed.length > 0 && runs.some(({ text }) => text === '\n' || text.includes('\u00a0')))
        this.typed.push([]);
    } else if (runs.every((run) => isBlank(run) || isTyped(run))) this.typed.push(runs);
    else {
      this.endTyped();
      this.addParagraphs(runs);
    }
  }

  finish(): BlockContent[] {
    this.endParagraph();
    this.endTyped();
    return withLists(this.pieces);
  }

  /** An empty line, made of two line breaks, divides paragraphs. */
  private addParagraphs(runs: Run[]): void {
    const paragraphs: Run[][] = [[]];
    let breaks = 0;
    for (const run of runs) {
      breaks = run.text === '\n' ? breaks + 1 : isBlank(run) ? breaks : 0;
      if (breaks < 2) paragraphs.at(-1)!.push(run);
      else if (paragraphs.at(-1)!.length > 0) paragraphs.push([]);
    }
    for (const children of paragraphs.map(phrasingOf))
      if (children.length > 0) this.pieces.push({ type: 'paragraph', children });
  }

  private endTyped(): void {
    const { typed } = this;
    if (typed.length === 0) return;
    this.typed = [];
    const code = typed.map(linesOf).join('\n').trimEnd();
    if (code.includes('\n')) this.pieces.push(codeBlock(code));
    else this.addParagraphs(typed[0]!);
  }

  /** MDN and chat assistants write the language's name above the code. */
  private dropLabel(language: string): void {
    const last = this.pieces.at(-1);
    const [only, more] = last?.type === 'paragraph' ? last.children : [];
    if (!more && only && 'value' in only && only.value.toLowerCase() === language) this.pieces.pop();
  }
}

/** A `<code>` element is a block only where CSS keeps its lines. */
function isTyped({ look, object }: Run): boolean {
  return !object && !look.link && (look.code === 'font' || (look.code === 'tag' && look.keepsLines === true));
}

function linesOf(runs: Run[]): string {
  return runs
    .map(({ text, look }, at) =>
      look.keepsLines || !(at === 0 || runs[at - 1]!.text === '\n') ? text : text.replace(/^ /, ''),
    )
    .join('')
    .replace(/\n$/, '');
}
