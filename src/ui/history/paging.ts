import type { Filter, Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';

const PAGE = 100;
/** A selection that was left behind must not make the tree list the whole history. */
const MOST_EXTRA_ROWS = 400;

export interface Page {
  miniclips: Miniclip[];
  /** How many older miniclips pass the filter too. */
  hidden: number;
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

  async read(filter: Filter, inUse: Set<number>): Promise<Page> {
    const { deck } = this;
    const ids = await deck.call('ids', { ...filter, limit: this.asked + MOST_EXTRA_ROWS });
    const needed = ids.findLastIndex((id) => inUse.has(id)) + 1;
    this.limit = needed > this.asked ? Math.max(needed, this.limit) : this.asked;
    const listed = ids.slice(0, this.limit);
    const miniclips = await deck.call('find', listed);
    const hidden = listed.length === this.limit ? (await deck.call('count', filter)) - listed.length : 0;
    return { miniclips, hidden };
  }
}
