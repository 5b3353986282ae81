// The one search behind the picker, the tree, the gallery and the command line.
import { setImmediate } from 'node:timers/promises';
import type { Filter, Miniclip } from '../../history/miniclip';
import type { Excerpt } from '../../history/search/excerpt';
import { PATTERN_MILLISECONDS } from '../../history/search/patterns';
import { MOST_QUERY_LETTERS, parseQuery } from '../../history/search/query';
import type { Parts } from '../parts';

export interface SearchOptions {
  limit?: number;
  /** Names a search box. Its next search ends this one, which then finds nothing. */
  box?: string;
}

export interface Found {
  miniclip: Miniclip;
  /** Absent if the query has only filters. */
  excerpt?: Excerpt;
}

export interface SearchResult<Match> {
  /** The best first. */
  matches: Match[];
  /** There are more matches than the limit. */
  hasMore: boolean;
  /** A sentence that says why matches may be missing. */
  remark?: string;
}

/** A search lets other work go first this often, so that it never holds up a copy. */
const TURN_MILLISECONDS = 3;

function takingTurns(): () => Promise<void> | undefined {
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  const waitForTurn = async (): Promise<void> => {
    await setImmediate();
    turnEnds = performance.now() + TURN_MILLISECONDS;
  };
  return () => (performance.now() < turnEnds ? undefined : waitForTurn());
}

export function searchCalls({ history }: Parts<'history'>) {
  const latest = new Map<string, object>();

  async function searchIds(text: string, filter: Filter, options: SearchOptions = {}): Promise<SearchResult<number>> {
    const { limit = Infinity, box } = options;
    if (text.length > MOST_QUERY_LETTERS)
      return { matches: [], hasMore: false, remark: 'A search can have 1,000 characters at most.' };
    const steps = history.search(parseQuery(text), filter, limit + 1);
    if (box !== undefined) latest.set(box, steps);
    const turn = takingTurns();
    for (;;) {
      const step = steps.next();
      if (step.done) {
        const { ids, isCutShort } = step.value;
        const remark = `The regular expression was stopped after ${PATTERN_MILLISECONDS / 1000} s, so matches may be missing.`;
        return { matches: ids.slice(0, limit), hasMore: ids.length > limit, remark: isCutShort ? remark : undefined };
      }
      await turn();
      if (box !== undefined && latest.get(box) !== steps) return { matches: [], hasMore: false };
    }
  }

  /** These miniclips, each with the line that shows why the query found it. */
  async function withExcerpts(text: string, ids: number[]): Promise<Found[]> {
    const query = parseQuery(text.slice(0, MOST_QUERY_LETTERS));
    const found: Found[] = [];
    const turn = takingTurns();
    for (const id of ids) {
      const miniclip = history.find(id);
      if (miniclip) found.push({ miniclip, excerpt: history.excerpt(miniclip, query) });
      await turn();
    }
    return found;
  }

  return {
    searchIds,
    withExcerpts,
    async search(text: string, filter: Filter, options?: SearchOptions): Promise<SearchResult<Found>> {
      const result = await searchIds(text, filter, options);
      return { ...result, matches: await withExcerpts(text, result.matches) };
    },
  };
}
