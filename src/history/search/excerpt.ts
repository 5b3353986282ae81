// The line of a miniclip that shows why a query found it.
import { plain } from './letters';
import { within } from './patterns';
import type { ParsedQuery } from './query';
import { match } from './score';

export interface Excerpt {
  /** One line, with nothing in it that steers a terminal. */
  text: string;
  /** The ranges of `text` that matched, in order and apart. */
  marks: [start: number, end: number][];
  /** Counted from 1. It is absent where the match lies in the title or the note. */
  line?: number;
}

type Range = Excerpt['marks'][number];

const MOST_LETTERS = 120;
/** A list cuts a row off at its right, so the first mark stays near the left. */
const LEAD_IN = 24;
const PATTERN_MILLISECONDS = 50;
const STEP = 256;
const UNSAFE = /[\s\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Undefined if the query has no words, or they are no longer there. */
export function excerptOf(query: ParsedQuery, caption: string, text: string): Excerpt | undefined {
  const whole = caption + text;
  const plainText = plain(whole);
  const hits = match(query.terms, plainText, true)?.hits ?? [];
  const toOriginal = (at: number): number => (plainText === whole ? at : offsetIn(whole, plainText, at));
  const ranges = [
    ...hits.map(({ start, end }): Range => [toOriginal(start), toOriginal(end)]),
    ...patternRanges(query, whole),
  ];
  if (ranges.length === 0) return undefined;

  const lineStart = (at: number): number => (at === 0 ? 0 : whole.lastIndexOf('\n', at - 1) + 1);
  const sharing = ([start]: Range): number => ranges.filter(([other]) => lineStart(other) === lineStart(start)).length;
  const [anchor] = ranges.toSorted((a, b) => sharing(b) - sharing(a) || a[0] - b[0])[0]!;
  const first = lineStart(anchor) + whole.slice(lineStart(anchor), anchor).search(/\S|$/);
  const last = anchor + whole.slice(anchor, anchor + 2 * MOST_LETTERS).search(/[\r\n]|$/);
  const start = anchor - first > 2 * LEAD_IN ? anchor - LEAD_IN : first;
  const end = Math.min(last, start + MOST_LETTERS);
  const [before, after] = [start > first ? '…' : '', end < last ? '…' : ''];
  const shown = whole.slice(start, end).toWellFormed().replace(UNSAFE, ' ').trimEnd();
  const inShown = (at: number): number => before.length + Math.min(Math.max(0, at - start), shown.length);
  return {
    text: before + shown + after,
    marks: merged(ranges.map(([from, to]): Range => [inShown(from), inShown(to)])),
    line: anchor < caption.length ? undefined : lineNumber(whole, caption.length, anchor),
  };
}

function patternRanges({ patterns }: ParsedQuery, text: string): Range[] {
  const wanted = patterns.filter(({ negated }) => !negated);
  if (wanted.length === 0) return [];
  const found = within(PATTERN_MILLISECONDS, () => wanted.map(({ regex }) => regex.exec(text)))?.result ?? [];
  return found.flatMap((each): Range[] => (each ? [[each.index, each.index + each[0].length]] : []));
}

/** Where a place in the plain text lies in the original. Both have the same lines. */
function offsetIn(original: string, plainText: string, at: number): number {
  let [from, plainFrom] = [0, 0];
  for (let next; (next = plainText.indexOf('\n', plainFrom) + 1) > 0 && next <= at; plainFrom = next)
    from = original.indexOf('\n', from) + 1;
  for (const piece of [new RegExp(`(?:.\\p{M}*){1,${STEP}}`, 'suy'), /.\p{M}*/suy]) {
    piece.lastIndex = from;
    for (let found; (found = piece.exec(original)); from = piece.lastIndex) {
      const length = plain(found[0]).length;
      if (plainFrom + length > at) break;
      plainFrom += length;
    }
  }
  return from;
}

function lineNumber(text: string, from: number, at: number): number {
  let line = 1;
  for (let next = from; (next = text.indexOf('\n', next) + 1) > 0 && next <= at;) line++;
  return line;
}

function merged(ranges: Range[]): Range[] {
  const apart: Range[] = [];
  for (const [start, end] of ranges.filter(([from, to]) => to > from).sort((a, b) => a[0] - b[0])) {
    const last = apart.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else apart.push([start, end]);
  }
  return apart;
}
