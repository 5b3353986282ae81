// Reads tables that are written as text.

/** Rows of equal length, quoted as spreadsheets and CSV files quote them. Undefined for any other text. */
export function cellsOf(whole: string, separator: string): string[][] | undefined {
  const text = whole.replace(/^\ufeff/, '');
  // A browser does not quote, so its cell may begin with a quotation mark that means nothing.
  const rows = grid(text, separator, true) ?? (separator === '\t' ? grid(text, separator, false) : undefined);
  // Lines that all start with a tab are indented code.
  return rows?.some((row) => row[0] !== '') ? rows : undefined;
}

function grid(text: string, separator: string, readsQuotes: boolean): string[][] | undefined {
  const rows: string[][] = [];
  const boundary = new RegExp(`${separator}|\\r\\n?|\\n|$`, 'g');
  let row: string[] = [];
  for (let at = 0; at < text.length || row.length > 0; at = boundary.lastIndex) {
    const closing = readsQuotes && text[at] === '"' ? closingQuote(text, at) : undefined;
    if (closing === -1) return undefined;
    boundary.lastIndex = closing ?? at;
    const end = boundary.exec(text)!;
    const cell = text.slice(at, end.index);
    const inside = cell.slice(1, -1);
    // Between tabs, only a cell that needs its quotation marks is given any.
    const isQuoted = closing === end.index - 1 && (separator !== '\t' || /[\t\r\n"]/.test(inside));
    row.push(isQuoted ? inside.replaceAll('""', '"') : cell);
    if (end[0] === separator) continue;
    const isBlank = row.length === 1 && cell.trim() === '';
    if (!isBlank && (row.length < 2 || row.length !== (rows[0] ?? row).length)) return undefined;
    if (!isBlank) rows.push(row);
    row = [];
  }
  return rows.length > 1 ? rows : undefined;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The rows of a Markdown table, without its line of dashes. */
export function cellsOfMarkdown(text: string): string[][] | undefined {
  const lines = text.trim().split(/\r?\n/);
  if (lines.length < 2 || !lines.every((line) => line.includes('|'))) return undefined;
  const [head, rule, ...rows] = lines.map((line) =>
    line
      .trim()
      .replace(/^\||(?<!\\)\|$/g, '')
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim().replaceAll('\\|', '|')),
  );
  return rule!.length === head!.length && rule!.every((cell) => /^:?-+:?$/.test(cell)) ? [head!, ...rows] : undefined;
}
