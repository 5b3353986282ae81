// A heading and a table's cell are one line of Markdown, so the blocks inside them become lines with `<br>` between.
import type { PhrasingContent, RootContent } from 'mdast';
import { raw } from './phrasing';

type Line = PhrasingContent[];

const text = (value: string): PhrasingContent => ({ type: 'text', value });

export function asOneLine(blocks: RootContent[]): Line {
  return withBreakTags(blocks.flatMap(linesOf).flatMap((line, at) => (at > 0 ? [{ type: 'break' }, ...line] : line)));
}

function withBreakTags(line: Line): Line {
  return line.map((node) =>
    node.type === 'break'
      ? raw('<br>')
      : 'children' in node
        ? { ...node, children: withBreakTags(node.children) }
        : node,
  );
}

function linesOf(block: RootContent): Line[] {
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return [block.children];
    case 'blockquote':
      return block.children.flatMap(linesOf);
    case 'code':
      return block.value.split('\n').map((value) => (value.trim() ? [{ type: 'inlineCode', value }] : []));
    case 'table':
      return block.children.map((row) =>
        row.children.flatMap(({ children }, at) => (at > 0 ? [text(' '), ...children] : children)),
      );
    case 'list':
      return block.children.flatMap(({ children, checked }, at) => {
        const [first = [], ...rest] = children.flatMap(linesOf);
        const bullet = typeof checked === 'boolean' ? (checked ? '☑' : '☐') : '•';
        return [[text(block.ordered ? `${(block.start ?? 1) + at}. ` : `${bullet} `), ...first], ...rest];
      });
    default:
      return [];
  }
}
