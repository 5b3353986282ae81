// The entry of the bundle that holds the HTML parser.
import type { PhrasingContent } from 'mdast';
import { Reader } from './html/reader';
import { write } from './html/writer';

/** Markdown that shows what the HTML showed. */
export function htmlToMarkdown(html: string): string {
  return write(new Reader(html).blocks());
}

/** The text of each cell of the first table. */
export function firstTable(html: string): string[][] | undefined {
  return new Reader(html).firstTable()?.map((row) => row.map(wordsIn));
}

function wordsIn(nodes: PhrasingContent[]): string {
  const words = nodes.map((node) => {
    if (node.type === 'raw') return node.value === '<br>' ? '\n' : node.value.replace(/^<.*/, '');
    if (node.type === 'image') return node.alt;
    return 'children' in node ? wordsIn(node.children) : 'value' in node ? node.value : '';
  });
  return words.join('');
}
