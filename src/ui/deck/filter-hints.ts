// The filters that a search box offers, so that nobody needs the manual for them.
import { oneLine } from '../../engine/one-line';
import { DETAIL_ICONS, KIND_ICONS } from '../../engine/presentation';
import type { Hint } from '../../webview/page/protocol';

type Offer = [filter: string, icon: string, meaning: string];

const MOST_HINTS = 30;
const OPENERS: Offer[] = [
  ['is:', 'symbol-misc', 'Pictures, code, addresses, tables, pinned…'],
  ['from:', 'window', 'The application that it was copied from'],
  ['in:', 'go-to-file', 'The file that it was copied from, such as in:checkout.ts'],
  ['since:', 'history', 'Copied since a day or a time'],
  ['before:', 'calendar', 'Copied before a day or a time'],
];
const VALUES: Offer[] = [
  ['is:text', KIND_ICONS.text, 'Text of any sort'],
  ['is:picture', KIND_ICONS.picture, 'Pictures'],
  ['is:files', KIND_ICONS.files, 'Copied files'],
  ['is:pinned', 'pinned', 'Pinned miniclips'],
  ['is:code', DETAIL_ICONS.code, 'Code and commands'],
  ['is:url', DETAIL_ICONS.url, 'Web addresses'],
  ['is:path', DETAIL_ICONS.path, 'Paths of files and folders'],
  ['is:colour', DETAIL_ICONS.colour, 'Colours'],
  ['is:json', DETAIL_ICONS.json, 'JSON'],
  ['is:table', DETAIL_ICONS.table, 'Tables and cells'],
  ['is:email', DETAIL_ICONS.email, 'E-mail addresses'],
  ['is:rich', DETAIL_ICONS.rich, 'Formatted text'],
  ['is:binary', KIND_ICONS.binary, 'Private formats'],
  ['since:1h', 'history', 'In the last hour'],
  ['since:today', 'history', 'Today'],
  ['since:yesterday', 'history', 'Yesterday and today'],
  ['since:1w', 'history', 'In the last week. A date such as 2026-12-01 works too'],
  ['before:today', 'calendar', 'Not today'],
  ['before:yesterday', 'calendar', 'Before yesterday'],
  ['before:1w', 'calendar', 'Over a week ago. A date such as 2026-12-01 works too'],
];
const BEING_TYPED = /(?<=(?:^|\s)-?)(?:is|from|since|before):(?:"[^"]*|[^\s"]*)$/i;

/** Each sort of filter, to be added to the search. */
export function openingHints(search: string): Hint[] {
  const start = search.replace(/\S$/, '$& ');
  return OPENERS.map(([filter, icon, meaning]) => ({ filter, icon, meaning, search: start + filter }));
}

export function endsInFilter(search: string): boolean {
  return BEING_TYPED.test(search);
}

/** The ways to finish the filter at the end of the search. There are none once it is whole. */
export function finishingHints(search: string, sources: string[]): Hint[] {
  const typed = BEING_TYPED.exec(search);
  if (!typed) return [];
  const bare = (filter: string): string => filter.replaceAll('"', '').toLowerCase();
  const applications = sources
    .filter((source) => source === oneLine(source) && !source.includes('"'))
    .map((source): Offer => [source.includes(' ') ? `from:"${source}"` : `from:${source}`, 'window', '']);
  const offers = [...VALUES, ...applications].filter(([filter]) => bare(filter).startsWith(bare(typed[0])));
  if (offers.some(([filter]) => bare(filter) === bare(typed[0]))) return [];
  return offers
    .slice(0, MOST_HINTS)
    .map(([filter, icon, meaning]) => ({ filter, icon, meaning, search: `${search.slice(0, typed.index)}${filter} ` }));
}
