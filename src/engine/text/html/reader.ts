// Reads HTML as a browser would show it, into Markdown's syntax tree.
import type { BlockContent, Heading, PhrasingContent, TableCell } from 'mdast';
import { parse } from 'parse5';
import { codeIn } from './code';
import { Flow } from './flow';
import { formulaIn } from './formulas';
import { checkboxSign, statedCheck, statedLevel, takeWordItem } from './lists';
import { addressIn, lookOf, type Look } from './look';
import { asOneLine } from './one-line';
import { raw, withoutBold } from './phrasing';
import { repaired } from './repairs';
import { Styles } from './styles';
import { alignments, gridOf, isLayout, type Grid } from './tables';
import { attribute, childrenOf, findAll, hasClass, isElement, wholeNumber, type Element, type Node } from './tree';
import { isUnseen } from './unseen';

interface Place {
  flow: Flow;
  look: Look;
  /** The list whose items come next. */
  list?: { level: number; ordered: boolean; next: number; step: number };
}

const EMOJI = /^\p{Extended_Pictographic}(\p{Extended_Pictographic}|\p{Emoji_Component})*$/u;
const AROUND: Partial<Record<string, [string, string]>> = { q: ['“', '”'], rt: ['(', ')'] };

export class Reader {
  private readonly document: Node;
  private readonly styles: Styles;

  constructor(html: string) {
    this.document = parse(repaired(html));
    this.styles = new Styles(this.document);
  }

  blocks(): BlockContent[] {
    return this.blocksIn(this.document, {});
  }

  /** The content of each place in the first table of data. A merged cell fills all its places. */
  firstTable(within = this.document): PhrasingContent[][][] | undefined {
    for (const table of findAll(within, ({ tagName }) => tagName === 'table')) {
      const grid = gridOf(table, this.styles);
      const rows = isLayout(table, grid)
        ? this.firstTable(table)
        : grid.map((row) => row.map((slot) => (slot ? asOneLine(this.blocksIn(slot.cell, {})) : [])));
      if (rows) return rows;
    }
    return undefined;
  }

  private blocksIn(parent: Node, look: Look): BlockContent[] {
    const flow = new Flow();
    this.readChildren(parent, { flow, look });
    return flow.finish();
  }

  private readChildren(parent: Node, place: Place): void {
    // The children of a flexible box stand apart with no white space between them.
    const spaces = isElement(parent) && /flex|grid/.test(this.styles.of(parent).display ?? '') && !place.look.code;
    for (const child of childrenOf(parent)) {
      if (spaces) place.flow.addRun({ look: place.look, text: ' ' });
      if ('value' in child) readText(child.value, place);
      else if (isElement(child) && !isUnseen(child, this.styles)) {
        const inside = { ...place, look: lookOf(child, place.look, this.styles) };
        if (!this.readObject(child, inside) && !this.readBlock(child, inside)) this.readContainer(child, inside);
      }
    }
  }

  /** Reads what stands in a line but is not text. False for anything else. */
  private readObject(element: Element, { flow, look }: Place): boolean {
    const addText = (text: string): void => flow.addRun({ look, text });
    const addObject = (object: PhrasingContent): void => flow.addRun({ look, text: '\ufffc', object });
    const formula = formulaIn(element);
    const sign = checkboxSign(element);
    if (formula?.standsAlone) flow.add({ type: 'paragraph', children: [raw(`$$${formula.tex}$$`)] });
    else if (formula) addObject(raw(`$${formula.tex}$`));
    else if (sign !== undefined) flow.addRun({ look: {}, text: sign });
    else if (element.tagName === 'br') addText('\n');
    else if (element.tagName === 'img') {
      const url = addressIn(element, 'src');
      const [alt = '', title] = ['alt', 'title'].map((name) => attribute(element, name)?.replace(/\s+/g, ' '));
      if (!url || EMOJI.test(alt)) addText(alt);
      else addObject({ type: 'image', url, alt, title });
    } else return false;
    return true;
  }

  /** Reads a block that Markdown has a form for. False for anything else. */
  private readBlock(element: Element, place: Place): boolean {
    const { flow, look } = place;
    const { tagName } = element;
    const depth = headingDepth(element);
    const code = codeIn(element, this.styles);
    const wordItem = /^(p|div)$/.test(tagName) ? takeWordItem(element, this.styles) : undefined;
    if (code) {
      if (code.value.trim()) flow.add(code);
    } else if (depth) {
      const children = withoutBold(asOneLine(this.blocksIn(element, look)));
      if (children.length > 0) flow.add({ type: 'heading', depth, children });
    } else if (wordItem) flow.add({ ...wordItem, blocks: this.blocksIn(element, look) });
    else if (tagName === 'li') this.readItem(element, place);
    else if (tagName === 'hr') flow.add({ type: 'thematicBreak' });
    else if (tagName === 'blockquote') {
      const children = this.blocksIn(element, look);
      if (children.length > 0) flow.add({ type: 'blockquote', children });
    } else if (tagName === 'table') {
      const grid = gridOf(element, this.styles);
      if (isLayout(element, grid)) return false;
      this.readTable(element, grid, place);
    } else return false;
    return true;
  }

  private readContainer(element: Element, place: Place): void {
    const { flow, look } = place;
    const { tagName } = element;
    // Chromium writes the space beside a link or a mark as a no-break space in a span of its own.
    if (tagName === 'span' && element.childNodes.length === 1 && !look.code && isNoBreakSpace(element.childNodes[0]!))
      return flow.addRun({ look, text: '\u00a0 ' });
    const isBlock = this.styles.isBlock(element);
    const [before, after] = AROUND[tagName] ?? [];
    if (isBlock) flow.endParagraph();
    if (before) flow.addRun({ look, text: before });
    this.readChildren(element, /^(ul|ol|menu|dir)$/.test(tagName) ? { ...place, list: listOf(element, place) } : place);
    if (after) flow.addRun({ look, text: after });
    if (isBlock) flow.endParagraph();
  }

  private readItem(item: Element, { flow, look, list }: Place): void {
    const { level = 1, ordered = false, next } = list ?? {};
    const number = wholeNumber(attribute(item, 'value')) ?? next;
    if (list) list.next = Math.max(0, number! + list.step);
    const blocks = this.blocksIn(item, look);
    if (blocks.length > 0)
      flow.add({
        type: 'item',
        level: statedLevel(item) ?? level,
        ordered,
        number,
        checked: statedCheck(item),
        blocks,
      });
  }

  private readTable(table: Element, grid: Grid, { flow, look }: Place): void {
    for (const caption of table.childNodes.filter(isElement).filter(({ tagName }) => tagName === 'caption'))
      if (!isUnseen(caption, this.styles)) for (const block of this.blocksIn(caption, look)) flow.add(block);
    const cellOf = (slot: Grid[0][0], isHead: boolean): TableCell => {
      if (!slot?.isFirst) return { type: 'tableCell', children: [] };
      const inRow = lookOf(slot.cell.parentNode as Element, look, this.styles);
      const line = asOneLine(this.blocksIn(slot.cell, lookOf(slot.cell, inRow, this.styles)));
      return { type: 'tableCell', children: isHead ? withoutBold(line) : line };
    };
    flow.add({
      type: 'table',
      align: alignments(grid, this.styles),
      children: grid.map((row, y) => ({ type: 'tableRow', children: row.map((slot) => cellOf(slot, y === 0)) })),
    });
  }
}

const isNoBreakSpace = (node: Node): boolean => 'value' in node && node.value === '\u00a0';

function readText(text: string, { flow, look }: Place): void {
  if (!look.keepsLines) return flow.addRun({ look, text: text.replace(/[ \t\r\n\f]+/g, ' ') });
  for (const part of text.split(/(\n)/)) if (part) flow.addRun({ look, text: part });
}

function headingDepth(element: Element): Heading['depth'] | undefined {
  const byRole =
    attribute(element, 'role') === 'heading' ? (wholeNumber(attribute(element, 'aria-level')) ?? 2) : undefined;
  const depth =
    wholeNumber(/^h([1-6])$/.exec(element.tagName)?.[1]) ?? byRole ?? (hasClass(element, /^MsoTitle$/) ? 1 : 0);
  return depth ? (Math.min(depth, 6) as Heading['depth']) : undefined;
}

function listOf(element: Element, { list: outer }: Place): Place['list'] {
  const step = attribute(element, 'reversed') === undefined ? 1 : -1;
  const first = step === 1 ? 1 : element.childNodes.filter(isElement).length;
  return {
    level: (outer?.level ?? 0) + 1,
    ordered: element.tagName === 'ol',
    next: wholeNumber(attribute(element, 'start')) ?? first,
    step,
  };
}
