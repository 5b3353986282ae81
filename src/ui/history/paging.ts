import type { Filter, Found } from '../../engine/messages';
import type { Deck } from '../deck/deck';

const PAGE = 100;
/** A selection that was left behind must not make the tree list the whole history. */
const MOST_EXTRA_ROWS = 400;

export interface Page {
  listed: Found[];
  /** Says what is left out, if anything is. */
  more?: string;
  /** Why matches may be missing. */
  remark?: string;
}

/** How much of the history the tree lists: what the user asked for, and more if a row in use would drop off the end. */
export class Paging {
  private asked = PAGE;
  private limit = PAGE;

  constructor(private readonly deck: Deck) {}

  showMore(): void {
    this.asked = this.limit += PAGE;
  }

  reset(): void {
    this.asked = this.limit = PAGE;
  }

  async read(search: string, filter: Filter, inUse: Set<number>): Promise<Page> {
    const { deck } = this;
    const limit = this.asked + MOST_EXTRA_ROWS;
    if (search) {
      const { matches, hasMore, remark } = await deck.call('searchIds', search, filter, { limit, box: 'tree' });
      const ids = this.firstOf(matches, inUse);
      const more = hasMore || ids.length < matches.length ? 'weaker matches' : undefined;
      return { listed: await deck.call('withExcerpts', search, ids), more, remark };
    }
    const ids = this.firstOf(await deck.call('ids', { ...filter, limit }), inUse);
    const listed = (await deck.call('find', ids)).map((miniclip) => ({ miniclip }));
    const hidden = ids.length === this.limit ? (await deck.call('count', filter)) - ids.length : 0;
    return { listed, more: hidden > 0 ? `${hidden.toLocaleString('en')} older` : undefined };
  }

  private firstOf(ids: number[], inUse: Set<number>): number[] {
    const needed = ids.findLastIndex((id) => inUse.has(id)) + 1;
    this.limit = needed > this.asked ? Math.max(needed, this.limit) : this.asked;
    return ids.slice(0, this.limit);
  }
}
