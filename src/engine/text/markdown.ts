import { cellsOf } from './cells';

/** A fence longer than any run of backticks inside. */
export function fenced(text: string, language?: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language === 'plaintext' ? '' : (language ?? '')}\n${text.replace(/\r?\n$/, '')}\n${fence}\n`;
}

/** The first row is the head. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) =>
    row.map((cell) =>
      cell
        .trim()
        .replaceAll('|', '\\|')
        .replace(/\s*\n\s*/g, '<br>'),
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
  return [cells[0] ?? [], widths.map((width) => '-'.repeat(width)), ...cells.slice(1)].map(line).join('\n');
}

/** A table of the tab-separated text that spreadsheets copy, or undefined for any other text. */
export function tableFromCells(text: string): string | undefined {
  const rows = cellsOf(text, '\t');
  return rows && table(rows);
}
