import { cellsOf, cellsOfMarkdown } from '../text/cells';
import { htmlReader } from '../text/html-reader';
import type { Copied } from './copied';
import { prettyJson } from './json';
import { Refusal } from './refusal';

/** An object for each row, with the first row as keys. Values stay strings, so `007` and `1.10` lose nothing. */
export function tableJson(copied: Copied): string {
  const { text, html = '' } = copied;
  const [head, ...rows] = withoutMargins(
    cellsOf(text, '\t') ??
      (/<t[dh][\s>]/i.test(html) ? htmlReader().firstTable(html) : undefined) ??
      cellsOfMarkdown(text) ??
      separatedValues(text) ??
      [],
  );
  if (!head || rows.length === 0)
    throw new Refusal('it is not a table: a row of headings, then rows that have as many cells');
  const keys = distinct(head).map((key) => JSON.stringify(key));
  const objects = rows.map((row) => `{${keys.map((key, at) => `${key}:${JSON.stringify(row[at] ?? '')}`).join()}}`);
  return prettyJson(`[${objects.join()}]`);
}

/** Where the comma is the decimal sign, values are separated by semicolons. Excel may say so in a first line. */
function separatedValues(whole: string): string[][] | undefined {
  if (/^\s*[[{]/.test(whole)) return undefined;
  const text = whole.replace(/^sep=[,;]\r?\n/, '');
  // Lines of code end in one of these signs, and so seem to have a second, empty column.
  return ['; ', ', ', ';', ',']
    .map((separator) => withoutMargins(cellsOf(text, separator) ?? []))
    .filter(([head = []]) => head.length > 1)
    .sort((a, b) => b[0]!.length - a[0]!.length)[0];
}

/** Leaves out empty rows and columns, and a title above a table of three columns or more. */
function withoutMargins(grid: string[][]): string[][] {
  const isFilled = (cell = ''): boolean => cell.trim() !== '';
  const rows = grid.filter((row) => row.some((cell) => isFilled(cell)));
  const isTitle = ([first, ...rest]: string[]): boolean =>
    rest.length > 1 && rest.every((cell) => !isFilled(cell) || cell === first);
  const table = rows.slice(
    Math.max(
      0,
      rows.findIndex((row) => !isTitle(row)),
    ),
  );
  const isUsed = (table[0] ?? []).map((_, at) => table.some((row) => isFilled(row[at])));
  return table.map((row) => row.filter((_, at) => isUsed[at]));
}

function distinct(headings: string[]): string[] {
  const keys = new Set<string>();
  for (const [at, heading] of headings.entries()) {
    const name = heading.trim() || `column ${at + 1}`;
    let key = name;
    for (let count = 2; keys.has(key); count++) key = `${name} ${count}`;
    keys.add(key);
  }
  return [...keys];
}
