// Sources nest lists by nesting elements, by putting a list straight into a list, or by giving each item a level.
// All become a row of items with levels, from which the lists are built.
import type { BlockContent, List, ListItem, PhrasingContent } from 'mdast';
import type { Styles } from './styles';
import {
  attribute,
  childrenOf,
  findAll,
  hasClass,
  isElement,
  textIn,
  wholeNumber,
  type Element,
  type Node,
} from './tree';

export interface Item {
  type: 'item';
  level: number;
  ordered: boolean;
  /** Undefined if it just follows the item before it. */
  number?: number;
  checked?: boolean;
  blocks: BlockContent[];
}

export const CHECKED = '☑';
export const UNCHECKED = '☐';

/** The level that Google Docs, Word for the web, Slack or Quill gives an `<li>`. */
export function statedLevel(item: Element): number | undefined {
  const indent = wholeNumber(
    attribute(item, 'data-stringify-indent') ?? /\bql-indent-(\d+)/.exec(attribute(item, 'class') ?? '')?.[1],
  );
  return wholeNumber(attribute(item, 'aria-level') ?? attribute(item, 'data-aria-level')) ?? (indent && indent + 1);
}

export function statedCheck(item: Element): boolean | undefined {
  const state = attribute(item, 'aria-checked') ?? attribute(item, 'data-checked');
  return state === undefined ? undefined : state === 'true';
}

/** The sign that stands for a checkbox, which is empty if the item itself tells its state. */
export function checkboxSign(element: Element): string | undefined {
  if (attribute(element, 'aria-roledescription') === 'checkbox' && element.tagName === 'img') return '';
  if (element.tagName === 'input' && attribute(element, 'type')?.toLowerCase() === 'checkbox')
    return `${attribute(element, 'checked') === undefined ? UNCHECKED : CHECKED} `;
  if (!hasClass(element, /^checkbox-(on|off)$/)) return undefined;
  return `${hasClass(element, /^checkbox-on$/) ? CHECKED : UNCHECKED} `;
}

/** Word writes an item as a paragraph that begins with its bullet or number. That marker is taken out of the tree. */
export function takeWordItem(paragraph: Element, styles: Styles): Omit<Item, 'blocks'> | undefined {
  const level = wholeNumber(/\blevel(\d+)/.exec(styles.of(paragraph)['mso-list'] ?? '')?.[1]);
  if (level === undefined) return undefined;
  const marker = takeMarker(paragraph, styles).trim();
  // A lone letter is a bullet in a symbol font, such as Word's "o".
  const ordered = /^[([]?([\p{L}\d]+\.)*(\d+|[\p{L}\d]+[.)\]、])$/u.test(marker);
  return { type: 'item', level, ordered, number: ordered ? wholeNumber(/(\d+)\D?$/.exec(marker)?.[1]) : undefined };
}

function takeMarker(paragraph: Element, styles: Styles): string {
  const isComment = (node: Node, pattern: RegExp): boolean => 'data' in node && pattern.test(node.data);
  const opens = (node: Node): boolean => isComment(node, /^\[if !supportLists\]$/);
  const holds = (element: Element): boolean => element.childNodes.some(opens);
  const holder = holds(paragraph) ? paragraph : findAll(paragraph, holds)[0];
  const siblings = holder ? childrenOf(holder) : [];
  const start = siblings.findIndex(opens);
  const end = siblings.findIndex((node, at) => at > start && isComment(node, /^\[endif\]$/));
  if (end >= 0)
    return siblings
      .splice(start, end - start)
      .map(textIn)
      .join('');
  const [ignored] = findAll(paragraph, (each) => styles.of(each)['mso-list'] === 'ignore');
  return isElement(ignored) ? ignored.childNodes.splice(0).map(textIn).join('') : '';
}

export function withLists(pieces: (BlockContent | Item)[]): BlockContent[] {
  const blocks: BlockContent[] = [];
  let open: { level: number; list: List }[] = [];
  for (const piece of pieces) {
    if (piece.type !== 'item') {
      blocks.push(piece);
      open = [];
      continue;
    }
    const { level, ordered, number } = piece;
    let closed: List | undefined;
    while (open.length > 0 && open.at(-1)!.level >= level) closed = open.pop()!.list;
    const follows =
      closed?.ordered === ordered &&
      (!ordered || number === undefined || number === closed.start! + closed.children.length);
    const list: List = follows ? closed! : { type: 'list', ordered, start: number ?? 1, spread: false, children: [] };
    if (!follows) (open.at(-1)?.list.children.at(-1)!.children ?? blocks).push(list);
    open.push({ level, list });
    // Some editors wrap a nested list in an item of its own, which shows no bullet.
    const isWrapper =
      !ordered && follows && piece.blocks.length > 0 && piece.blocks.every(({ type }) => type === 'list');
    if (isWrapper) list.children.at(-1)!.children.push(...piece.blocks);
    else list.children.push(listItem(piece));
  }
  return blocks;
}

function listItem({ blocks, checked }: Item): ListItem {
  const [first] = blocks;
  const line: PhrasingContent[] = first?.type === 'paragraph' ? first.children : [];
  const [start] = line;
  if (start?.type !== 'text' || (start.value[0] !== CHECKED && start.value[0] !== UNCHECKED))
    return { type: 'listItem', checked, children: blocks };
  const rest = start.value.slice(1).trimStart();
  // Markdown has no task without words.
  if (!rest && line.length === 1) return { type: 'listItem', children: blocks };
  checked = start.value[0] === CHECKED;
  line.splice(0, 1, ...(rest ? [{ ...start, value: rest }] : []));
  if (line[0]?.type === 'break') line.shift();
  return { type: 'listItem', checked, children: blocks };
}
