// The query language of every search box. Any text is a query: what is not syntax is a word.
import { DETAILS, KINDS } from '../miniclip';
import { plain } from './letters';
import { Term } from './term';

export const MOST_QUERY_LETTERS = 1000;

export type Condition = { negated: boolean } & (
  | { on: 'kind' | 'detail' | 'source' | 'file'; value: string }
  | { on: 'pinned' }
  | { on: 'since' | 'before'; time: number }
);

export interface ParsedQuery {
  /** In the order in which they were typed. */
  terms: Term[];
  excluded: Term[];
  patterns: { regex: RegExp; negated: boolean }[];
  conditions: Condition[];
}

/** A regular expression has no bare slash inside, so a path such as `/usr/bin/` is not one. */
const PATTERN = String.raw`/(?<pattern>(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\[])+)/i?(?=\s|$)`;
const PHRASE = String.raw`(?<filter>from:|in:)?"(?<phrase>[^"]*)(?:"(?=\s|$)|$)`;
const TOKEN = new RegExp(String.raw`(?<minus>-(?=["/\p{L}\p{N}]))?(?:${PATTERN}|${PHRASE}|(?<word>\S+))`, 'giu');

const ALIASES: Record<string, string> = { image: 'picture', file: 'files', color: 'colour', link: 'url' };
const MINUTES: Record<string, number> = { m: 1, min: 1, h: 60, d: 24 * 60, w: 7 * 24 * 60 };

export function parseQuery(text: string, now = Date.now()): ParsedQuery {
  const query: ParsedQuery = { terms: [], excluded: [], patterns: [], conditions: [] };
  const addTerm = (typed: string, negated: boolean, isPhrase = false): void => {
    const letters = plain(typed).trim();
    if (letters) (negated ? query.excluded : query.terms).push(new Term(letters, { isExact: isPhrase || negated }));
  };
  for (const { groups } of text.replace(/[“”]/g, '"').matchAll(TOKEN)) {
    const { minus, pattern, filter, phrase, word } = groups!;
    const negated = minus !== undefined;
    const regex = pattern === undefined ? undefined : compile(pattern);
    const condition = conditionOf(filter ? filter + phrase : (word ?? ''), negated, now);
    if (regex) query.patterns.push({ regex, negated });
    else if (condition) query.conditions.push(condition);
    else if (phrase !== undefined) addTerm(phrase, negated, true);
    else for (const each of (word ?? `/${pattern}/`).split(/\s+/)) addTerm(each, negated);
  }
  return query;
}

function compile(pattern: string): RegExp | undefined {
  // The Unicode flag gives `\p{…}` its meaning, but refuses harmless escapes such as `\-`.
  for (const flags of ['imu', 'im']) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      continue;
    }
  }
  return undefined;
}

function conditionOf(word: string, negated: boolean, now: number): Condition | undefined {
  const [, name, value = ''] = /^(is|from|in|since|before):(.+)$/s.exec(plain(word).toLowerCase()) ?? [];
  if (name === 'from' || name === 'in') return { negated, on: name === 'from' ? 'source' : 'file', value };
  if (name === 'since' || name === 'before') {
    const time = timeOf(value, now);
    return time === undefined ? undefined : { negated, on: name, time };
  }
  const meant = Object.hasOwn(ALIASES, value) ? ALIASES[value]! : value;
  if (meant === 'pinned') return { negated, on: 'pinned' };
  if (KINDS.some((kind) => kind === meant)) return { negated, on: 'kind', value: meant };
  return DETAILS.some((detail) => detail === meant) ? { negated, on: 'detail', value: meant } : undefined;
}

/** A day stands for its start, in local time. */
function timeOf(value: string, now: number): number | undefined {
  const [, count, unit] = /^(\d{1,6})(min|[mhdw])$/.exec(value) ?? [];
  if (unit) return now - Number(count) * MINUTES[unit]! * 60_000;
  const today = new Date(now);
  const back = ['today', 'yesterday'].indexOf(value);
  if (back >= 0) return new Date(today.getFullYear(), today.getMonth(), today.getDate() - back).getTime();
  const [, year, month, day] = (/^(\d{4})-(\d\d?)-(\d\d?)$/.exec(value) ?? []).map(Number);
  const date = new Date(year!, month! - 1, day);
  return date.getMonth() === month! - 1 ? date.getTime() : undefined;
}
