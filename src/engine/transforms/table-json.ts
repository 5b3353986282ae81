import { cellsOf, cellsOfMarkdown } from '../text/cells';
import { htmlReader } from '../text/html-reader';
import type { Copied } from './copied';
import { prettyJson } from './json';
import { Refusal } from './refusal';

/** An object for each row, with the first row as keys. Values stay strings, so `007` and `1.10` lose nothing. */
export function tableJson(copied: Copied): string {
  const { text, html = '' } = copied;
  const [head, ...rows] =
    cellsOf(text, '\t') ??
    (/<t[dh][\s>]/i.test(html) ? htmlReader().firstTable(html) : undefined) ??
    cellsOfMarkdown(text) ??
    separatedValues(text) ??
    [];
  if (!head || rows.length === 0) throw new Refusal('it is not a table with a row of headings and a row of values');
  const keys = distinct(head).map((key) => JSON.stringify(key));
  const objects = rows.map((row) => `{${keys.map((key, at) => `${key}:${JSON.stringify(row[at] ?? '')}`).join()}}`);
  return prettyJson(`[${objects.join()}]`);
}

/** Where the comma is the decimal sign, values are separated by semicolons. Lines of code end in either. */
function separatedValues(text: string): string[][] | undefined {
  if (/^\s*[[{]/.test(text)) return undefined;
  return [cellsOf(text, ';'), cellsOf(text, ',')]
    .filter((rows) => rows?.some((row) => row.at(-1) !== ''))
    .sort((a, b) => b![0]!.length - a![0]!.length)[0];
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
