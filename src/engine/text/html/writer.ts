// Writes Markdown's syntax tree as text. The library escapes whatever looks like markup.
import type { BlockContent, Delete, Nodes, PhrasingContent, Root, Table } from 'mdast';
import { gfmTaskListItemToMarkdown } from 'mdast-util-gfm-task-list-item';
import { defaultHandlers, toMarkdown, type Handle, type Join, type Options } from 'mdast-util-to-markdown';
import { table } from '../markdown';
import { raw, type Raw } from './phrasing';

const TAGS = { strong: 'strong', emphasis: 'em', delete: 'del' };

/** The library asks a handler's `peek` for the first character that it will write. */
const peeking = (handle: Handle, peek: Handle): Handle => Object.assign(handle, { peek });

const OPTIONS: Options = {
  bullet: '-',
  rule: '-',
  extensions: [gfmTaskListItemToMarkdown()],
  // What GitHub and VS Code add to CommonMark: struck text, tables and formulas.
  unsafe: [
    { character: '~', inConstruct: 'phrasing', notInConstruct: ['autolink', 'destinationLiteral', 'destinationRaw'] },
    { character: '|', atBreak: true },
    { character: ':', atBreak: true, after: '-' },
    {
      character: '$',
      inConstruct: 'phrasing',
      notInConstruct: ['autolink', 'destinationLiteral', 'destinationRaw'],
      after: '(?=[^$\\s][^$]*(?<!\\s)\\$(?!\\d)|\\$)',
    },
  ],
  join: [joinInItem],
  handlers: {
    raw: ({ value }: Raw) => value,
    root(node: Root, parent, state, info) {
      const safe = state.safe.bind(state);
      state.safe = (...args) => withFewerEscapes(safe(...args));
      return defaultHandlers.root(node, parent, state, info);
    },
    delete: peeking(
      (node: Delete, _, state, info) => `~~${state.containerPhrasing(node, { ...info, before: '~', after: '~' })}~~`,
      () => '~',
    ),
    table(node: Table, _, state, info) {
      const leave = state.enter('phrasing');
      const rows = node.children.map((row) =>
        row.children.map((cell) => state.containerPhrasing(cell, { ...info, before: '|', after: '|' })),
      );
      leave();
      return table(rows, node.align ?? []);
    },
  },
};

export function write(blocks: BlockContent[]): string {
  blocks.forEach(chooseMarks);
  return toMarkdown({ type: 'root', children: blocks }, OPTIONS).replace(/\n$/, '');
}

/** An underscore inside a word is never a mark, and `&` matters only in an entity. Both are common in names and addresses. */
function withFewerEscapes(text: string): string {
  return text.replace(/\\\\|(?<=[\p{L}\p{N}])\\_(?=[\p{L}\p{N}])|\\&(?!#?\w+;)/gu, (found) =>
    found === '\\\\' ? found : found[1]!,
  );
}

/** Inside an item, an empty line is left out only before what can interrupt a paragraph. */
function joinInItem(...[left, right, parent]: Parameters<Join>): number | undefined {
  if (parent.type !== 'listItem') return undefined;
  const interrupts =
    right.type === 'list' &&
    (!right.ordered || right.start === 1) &&
    right.children[0]?.children[0]?.type === 'paragraph';
  return left.type === 'paragraph' && (interrupts || right.type === 'code') ? 0 : 1;
}

function chooseMarks(node: Nodes): void {
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'tableCell')
    node.children = withSafeMarks(node.children, false);
  else if ('children' in node) node.children.forEach(chooseMarks);
}

type Edge = 'space' | 'sign' | 'letter' | 'mark';

function edgeOf(node: PhrasingContent | undefined, side: 'first' | 'last'): Edge {
  if (!node) return 'space';
  if (node.type in TAGS) return 'mark';
  if (node.type === 'break' && side === 'last') return 'space';
  if (node.type !== 'text') return 'sign';
  const character = side === 'first' ? [...node.value.slice(0, 2)][0]! : [...node.value.slice(-2)].at(-1)!;
  return /[\p{Zs}]/u.test(character) ? 'space' : /[\p{L}\p{N}\p{M}]/u.test(character) ? 'letter' : 'sign';
}

/** Asterisks and tildes count as marks only between certain characters. Elsewhere an HTML tag says the same. */
function withSafeMarks(nodes: PhrasingContent[], isInMark: boolean): PhrasingContent[] {
  const result: PhrasingContent[] = [];
  for (const [at, node] of nodes.entries()) {
    if (node.type === 'link') result.push({ ...node, children: withSafeMarks(node.children, isInMark) });
    else if (node.type === 'strong' || node.type === 'emphasis' || node.type === 'delete') {
      const children = withSafeMarks(node.children, true);
      const holds = (outside: Edge, inside: Edge): boolean =>
        outside === 'space' ||
        (inside === 'letter' ? outside === 'sign' || !isInMark : outside === 'sign' && !isInMark);
      const [before, after] = [edgeOf(result.at(-1), 'last'), edgeOf(nodes[at + 1], 'first')];
      // If this one is written with asterisks, a mark that follows at once is written as a tag.
      const isSafe =
        before !== 'mark' &&
        holds(before, edgeOf(children[0], 'first')) &&
        holds(after === 'mark' ? 'sign' : after, edgeOf(children.at(-1), 'last'));
      if (isSafe) result.push({ ...node, children });
      else
        for (const each of [raw(`<${TAGS[node.type]}>`), ...children, raw(`</${TAGS[node.type]}>`)]) result.push(each);
    } else result.push(node);
  }
  return result;
}
