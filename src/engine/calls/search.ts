// The one search behind the picker, the tree, the gallery and the command line.
import { setImmediate } from 'node:timers/promises';
import type { Filter, Miniclip } from '../../history/miniclip';
import type { Excerpt } from '../../history/search/excerpt';
import { PATTERN_MILLISECONDS } from '../../history/search/patterns';
import { MOST_QUERY_LETTERS, parseQuery } from '../../history/search/query';
import type { Scanning } from '../../history/search/scan';
import type { Parts } from '../parts';
import { messageOf } from '../rpc';

export interface SearchOptions {
  limit?: number;
  /**
   * Names a search box. Its next search ends this one, which then finds nothing. A slow search answers a box early with
   * its best so far, goes on, and sends `changed` when it is done. Until the history changes, the same search then gets the whole result at once.
   */
  box?: string;
  /** How long a box waits for its first results. */
  patienceMs?: number;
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
  /** The search goes on. */
  isEarly?: boolean;
}

/** A search lets other work go first this often, so that it never holds up a copy. */
const TURN_MILLISECONDS = 3;
const PATIENCE_MILLISECONDS = 400;

/** Between them these read every page, and run the code for real matches and for near misses. */
const REHEARSALS = ['e', 'teh fro'];
const REHEARSED_MATCHES = 50;

const NOTHING = { matches: [], hasMore: false };

function takingTurns(): () => Promise<void> | undefined {
  let turnEnds = performance.now() + TURN_MILLISECONDS;
  const waitForTurn = async (): Promise<void> => {
    await setImmediate();
    turnEnds = performance.now() + TURN_MILLISECONDS;
  };
  return () => (performance.now() < turnEnds ? undefined : waitForTurn());
}

export function searchCalls({ history, emit }: Parts<'history' | 'emit'>) {
  const running = new Map<string, Scanning>();
  const finished = new Map<string, { question: string; result: SearchResult<number> }>();
  let rehearsal: object | undefined;

  async function searchIds(text: string, filter: Filter, options: SearchOptions = {}): Promise<SearchResult<number>> {
    const { limit = Infinity, box, patienceMs = PATIENCE_MILLISECONDS } = options;
    if (text.length > MOST_QUERY_LETTERS) return { ...NOTHING, remark: 'A search can have 1,000 characters at most.' };
    rehearsal = undefined;
    const steps = history.search(parseQuery(text), filter, limit + 1);
    const resultOf = (ids: number[]) => ({ matches: ids.slice(0, limit), hasMore: ids.length > limit });
    const turn = takingTurns();
    const goOn = async (until: number): Promise<SearchResult<number>> => {
      while (box === undefined || running.get(box) === steps) {
        const { done, value } = steps.next();
        if (done) {
          if (box !== undefined) running.delete(box);
          const remark = `The regular expression was stopped after ${PATTERN_MILLISECONDS / 1000} s, so matches may be missing.`;
          return { ...resultOf(value.ids), remark: value.isCutShort ? remark : undefined };
        }
        if (performance.now() >= until)
          return { ...resultOf(steps.bestSoFar()), remark: 'Still searching…', isEarly: true };
        await turn();
      }
      return NOTHING;
    };
    if (box === undefined) return goOn(Infinity);

    const question = (): string => JSON.stringify([text, filter, limit, history.version(filter)]);
    const known = finished.get(box);
    if (known && known.question === question()) return known.result;
    finished.delete(box);
    running.set(box, steps);
    const first = await goOn(performance.now() + patienceMs);
    const finish = (result: SearchResult<number>): void => {
      if (result === NOTHING) return;
      finished.set(box, { question: question(), result });
      emit({ event: 'changed' });
    };
    if (first.isEarly)
      setImmediate()
        .then(() => goOn(Infinity))
        .catch((error) => ({ ...first, isEarly: false, remark: messageOf(error) }))
        .then(finish)
        // The catalog or the store has been closed meanwhile, so nobody waits for the result.
        .catch(() => undefined);
    return first;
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

  /** For a search box that has just opened: loads the pages and the search's code before the first key. A real search ends it. */
  async function prepareSearch(filter: Filter): Promise<void> {
    const own = (rehearsal = {});
    const [turn, until] = [takingTurns(), performance.now() + PATIENCE_MILLISECONDS];
    const goesOn = (): boolean => rehearsal === own && performance.now() < until;
    for (const text of REHEARSALS) {
      const steps = history.search(parseQuery(text), filter, REHEARSED_MATCHES);
      while (goesOn() && !steps.next().done) await turn();
      if (goesOn()) await withExcerpts(text, steps.bestSoFar());
    }
  }

  return {
    prepareSearch,
    searchIds,
    withExcerpts,
    async search(text: string, filter: Filter, options?: SearchOptions): Promise<SearchResult<Found>> {
      const result = await searchIds(text, filter, options);
      return { ...result, matches: await withExcerpts(text, result.matches) };
    },
  };
}
