import { oneLine } from '../../engine/client';
import type { Excerpt, Filter, Found, Miniclip } from '../../engine/messages';
import { summaryText } from '../../engine/presentation';
import type { Deck } from './deck';
import { listIconOf } from './icons';
import { withoutIcons } from './notices';
import { notice, showSearchBox, type SearchItem } from './search-box';

const LISTED = 200;
/** Each match costs a look through its text for the line to show, at every key. */
const MATCHES = 50;

export interface PickerOptions {
  placeholder: string;
  filter?: Filter;
  /** Called as the highlight moves. */
  onActive?(miniclip: Miniclip | undefined): void;
}

/** A quick pick over the whole history. The engine searches the full text, not only the labels. */
export function pickMiniclip(deck: Deck, options: PickerOptions): Promise<Miniclip | undefined> {
  const filter = { ...deck.filter, ...options.filter };
  let isEarly = false;
  const itemsFor = async (search: string): Promise<SearchItem<Miniclip>[]> => {
    isEarly = false;
    if (!search.trim()) {
      const items = (await deck.call('list', { ...filter, limit: LISTED })).map((miniclip) =>
        itemOf(deck, { miniclip }),
      );
      return items.length > 0 ? items : [notice('Nothing here yet. Copy something first.')];
    }
    const result = await deck.call('search', search, filter, { limit: MATCHES, box: 'picker' });
    const { matches, hasMore, remark } = result;
    isEarly = result.isEarly ?? false;
    const more = hasMore && `These are the best ${MATCHES}. Add a word or a filter to find others.`;
    const last = remark ?? (matches.length === 0 ? 'No miniclip matches.' : more);
    return [...matches.map((found) => itemOf(deck, found, search)), ...(last ? [notice(last)] : [])];
  };
  return showSearchBox(deck, { ...options, filter, itemsFor, isEarly: () => isEarly });
}

function itemOf(deck: Deck, { miniclip, excerpt }: Found, search = ''): SearchItem<Miniclip> {
  const { id, label, note, pinned } = miniclip;
  const facts = [
    pinned && 'pinned',
    summaryText(miniclip, deck.filter.allWorkspaces),
    id === deck.status?.miniclipId && 'on the clipboard',
  ];
  const isLabel = excerpt !== undefined && oneLine(excerpt.text) === label;
  const matched = excerpt && marked(excerpt, search);
  const detail = matched && !isLabel ? (excerpt.line ? `Line ${excerpt.line}: ` : '') + matched : note && oneLine(note);
  return {
    value: miniclip,
    label: withoutIcons(isLabel ? matched! : label),
    description: withoutIcons(facts.filter(Boolean).join(' · ')),
    detail: detail && withoutIcons(detail),
    iconPath: listIconOf(miniclip),
    alwaysShow: true,
  };
}

/** A quick pick takes no highlights, and colours only the whole search as typed. Any other match is put in guillemets. */
function marked({ text, marks }: Excerpt, search: string): string {
  if (text.toLowerCase().includes(search.trim().toLowerCase())) return text;
  return marks.reduceRight(
    (line, [start, end]) => `${line.slice(0, start)}«${line.slice(start, end)}»${line.slice(end)}`,
    text,
  );
}
