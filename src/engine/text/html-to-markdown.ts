import Turndown from 'turndown';
import { cellsOfMarkdown } from './cells';
import { table } from './markdown';

const MOST_SPANNED = 100;

export function htmlToMarkdown(html: string): string {
  const turndown = new Turndown({
    headingStyle: 'atx',
    codeBlockStyle: 'fenced',
    bulletListMarker: '-',
    emDelimiter: '*',
  });
  turndown.remove(['style', 'script', 'title']);
  turndown.addRule('strikethrough', {
    filter: (node) => /^(DEL|S|STRIKE)$/.test(node.nodeName),
    replacement: (content) => `~~${content}~~`,
  });
  // Google Docs wraps a whole copy in a <b> that is not bold.
  turndown.addRule('notBold', {
    filter: (node) => node.nodeName === 'B' && /font-weight:\s*normal/.test(node.getAttribute('style') ?? ''),
    replacement: (content) => content,
  });
  turndown.addRule('table', {
    filter: 'table',
    replacement(_, node) {
      const cellsOf = (cell: Element): string[] => {
        const span = Math.min(Math.max(Number(cell.getAttribute('colspan')) || 1, 1), MOST_SPANNED);
        return [turndown.turndown(cell.innerHTML), ...Array<string>(Math.floor(span) - 1).fill('')];
      };
      const rows = Array.from((node as HTMLTableElement).rows, (row) => Array.from(row.children).flatMap(cellsOf));
      return `\n\n${rows.flat().length > 1 ? table(rows) : rows.flat().join('')}\n\n`;
    },
  });
  // Excel's fragment is the inside of a table.
  return turndown.turndown(/<tr\b/i.test(html) && !/<table\b/i.test(html) ? `<table>${html}</table>` : html);
}

/** The text of each cell of the first table. */
export function firstTable(html: string): string[][] | undefined {
  return cellsOfMarkdown(/^\|.*(\n\|.*)+/m.exec(htmlToMarkdown(html))?.[0] ?? '');
}
