// What a text is, beyond being text. The rules are quick guesses, since they run at every copy.
import { formatFor, htmlOf } from '../clipboard/content';
import { editorDataOf } from '../clipboard/editor-data';
import type { Description, Detail, Format } from '../history/miniclip';
import { guessLanguage } from './language';

const LOOKED_AT = 4096;

const NUMBER = String.raw`[+-]?(\d+\.?\d*|\.\d+)(%|deg|turn)?`;
const COLOUR = new RegExp(
  String.raw`^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(rgba?|hsla?|hwb|(ok)?l(ab|ch))\(\s*${NUMBER}([\s,/]+${NUMBER}){2,3}\s*\))$`,
  'i',
);
/** `#123` and `#1234` are far more often the numbers of tickets. `#333` is a grey. */
const TICKET = /^#(?!(\d)\1\1$)[1-9]\d{2,3}$/;
const SINGLE_LINES: [Detail, (line: string) => boolean][] = [
  ['colour', (line) => COLOUR.test(line) && !TICKET.test(line)],
  ['email', (line) => /^(mailto:)?[\p{L}\p{N}._%+'-]+@([\p{L}\p{N}-]+\.)+\p{L}{2,}$/iu.test(line)],
  [
    'path',
    (line) =>
      /^(file:\/\/\/|(~|\.\.?)?\/(?![/*\s])|[a-z]:[\\/]|\\\\[\w.$-]+\\)[^<>"|*?;{}]*$/i.test(line) &&
      !/\s(-|\/|&&)/.test(line),
  ],
  ['url', (line) => /^([a-z][a-z\d+.-]+:\/\/|www\.)[^\s<>"]+$/i.test(line)],
  ['path', (line) => /^[\w@.-]+([\\/][\w@.[\]-]+)+\.[a-z][a-z\d]{0,7}(:\d+){0,2}$/i.test(line)],
];
/** VS Code's languages that are not code. */
const PROSE = new Set(['plaintext', 'markdown', 'log', 'Log', 'git-commit', 'scminput', 'restructuredtext']);
const FORMATTING =
  /<(a\s[^>]*href|(b|strong|i|em|u|s|h[1-6]|ul|ol|li|blockquote|img|table|su[bp]|code)[\s>])|font-weight:\s*(bold|[6-9]00)|font-style:\s*italic/i;

export function detailOf(whole: string, formats: Format[]): Pick<Description, 'detail' | 'language'> {
  const text = whole.trim();
  const start = text.slice(0, LOOKED_AT);
  if (text.length <= LOOKED_AT && !/[\r\n\t]/.test(text)) {
    const [detail] = SINGLE_LINES.find(([, isOne]) => isOne(text)) ?? [];
    if (detail) return { detail };
  }
  if (isJson(text)) return { detail: 'json', language: 'json' };
  const fromEditor = editorDataOf(formats)?.language;
  if (fromEditor && !PROSE.has(fromEditor) && !/^[ct]sv$/.test(fromEditor))
    return { detail: 'code', language: fromEditor };
  const html = fromEditor ? undefined : htmlOf(formats, 16 * LOOKED_AT);
  if (isTable(whole.slice(0, LOOKED_AT), whole.length > LOOKED_AT, html)) return { detail: 'table' };
  const guess = guessLanguage(start);
  if (guess) return { detail: 'code', language: guess.language };
  return (html ? FORMATTING.test(html) : formatFor('rtf', formats)) ? { detail: 'rich' } : {};
}

function isJson(text: string): boolean {
  if (!/^(\{\s*["}]|\[)/.test(text) || !/[\]}]/.test(text.at(-1)!)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Rows with the same number of cells, as a spreadsheet, a CSV file or Markdown writes them. */
function isTable(start: string, isCut: boolean, html: string | undefined): boolean {
  const unquoted = start.replace(/(?<=^|[\t,;\n])"(?:[^"]|"")*"(?=$|[\t,;\r\n])/g, 'cell');
  const rows = unquoted.split(/\r?\n/).slice(0, isCut ? -1 : undefined);
  if (rows.at(-1) === '') rows.pop();
  const cellsBy = (separator: RegExp): number => {
    const [first = 0, ...rest] = rows.map((row) => row.split(separator).length);
    return rest.every((count) => count === first) ? first : 0;
  };
  if (html !== undefined && /<t[dh][\s>]/i.test(html) && cellsBy(/\t/) >= 2) return true;
  if (rows.length < 2) return false;
  // Indented code has tabs too, but only at the starts of its lines.
  if (cellsBy(/\t/) >= 2 && rows.some((row) => /\S\t/.test(row))) return true;
  if (/^[\s|:-]*-[\s|:-]*$/.test(rows[1]!) && cellsBy(/(?<!\\)\|/) >= 2) return true;
  const isData = !rows.some((row) => /[,;] |[{}=]|\);?$|^\s/.test(row)) && !rows.every((row) => /[,;]$/.test(row));
  return isData && Math.max(cellsBy(/,/), cellsBy(/;/)) >= (rows.length > 2 ? 2 : 3);
}
