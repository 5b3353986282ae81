/** The cells of a table, as a spreadsheet, a CSV file or Markdown writes it. The text may end in the middle of one. */
export function cellsOf(text: string, mostRows: number): string[][] {
  const lines = text.split(/\r?\n/, mostRows + 1);
  if (/^(?=.*\|)(?=.*-)[ |:-]+$/.test(lines[1] ?? '')) {
    const rows = lines.filter((line, index) => index !== 1 && line.trim());
    const cellsIn = (line: string): string[] =>
      line
        .trim()
        .replace(/^\||(?<!\\)\|$/g, '')
        .split(/(?<!\\)\|/);
    return rows.map((line) => cellsIn(line).map((cell) => cell.trim().replaceAll('\\|', '|')));
  }
  const [head = ''] = text.replace(/"[^"]*"/g, '').split('\n', 1);
  const separator = head.includes('\t') ? '\t' : head.split(';').length > head.split(',').length ? ';' : ',';
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, 'y');
  const rows: string[][] = [];
  for (let row: string[] = []; rows.length < mostRows && (cell.lastIndex < text.length || row.length > 0);) {
    const [, quoted, bare, end] = cell.exec(text)!;
    row.push(quoted?.replaceAll('""', '"') ?? bare!);
    if (end === separator) continue;
    rows.push(row);
    row = [];
  }
  return rows;
}
