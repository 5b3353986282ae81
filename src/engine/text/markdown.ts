import type { AlignType } from 'mdast';
import { cellsOf } from './cells';

/** An underscore inside a word is never a mark. */
const MARKUP = /[\\`*[<~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** A fence longer than any run of backticks inside. */
export function fenced(text: string, language?: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language === 'plaintext' ? '' : (language ?? '')}\n${text.replace(/\r?\n$/, '')}\n${fence}\n`;
}

/** The first row is the head. The cells are Markdown already. */
export function table(rows: string[][], sides: AlignType[] = []): string {
  const cells = rows.map((row) =>
    row.map((cell) =>
      cell
        .trim()
        .replaceAll('|', '\\|')
        .replace(/\r\n?|\n/g, '<br>'),
    ),
  );
  const columns = cells.reduce((most, row) => Math.max(most, row.length), 0);
  // Wider cells just overflow their column.
  const widths = Array.from({ length: columns }, (_, at) =>
    Math.min(
      40,
      cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 3),
    ),
  );
  const line = (row: string[]): string => `| ${widths.map((width, at) => (row[at] ?? '').padEnd(width)).join(' | ')} |`;
  const rule = (width: number, at: number): string =>
    `${sides[at] === 'center' ? ':' : '-'}${'-'.repeat(width - 2)}${sides[at] ? ':' : '-'}`;
  return [cells[0] ?? [], widths.map(rule), ...cells.slice(1)].map(line).join('\n');
}

/** A table of the tab-separated text that spreadsheets copy, or undefined for any other text. */
export function tableFromCells(text: string): string | undefined {
  const rows = cellsOf(text, '\t');
  return rows && table(rows.map((row) => row.map((cell) => cell.replace(MARKUP, '\\$&'))));
}
