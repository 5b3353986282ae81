// A search reads every page. There is no index to write at each copy, or to give away an encrypted history.
import type { Database } from '../database/database';
import type { Filter } from '../miniclip';
import type { Shelf } from '../rows';
import { testOf, type Test } from './conditions';
import { readLongText } from './entries';
import type { Block } from './page';
import { blocksOf } from './pages';
import { PatternClock, TooSlow } from './patterns';
import type { ParsedQuery } from './query';
import { candidateAt, Ranking, type Candidate } from './ranking';
import { BEST_DEEP, bestPossible, match, REAL } from './score';
import type { Term } from './term';

export interface Scanned {
  /** The best first. */
  ids: number[];
  /** A regular expression ran out of time, so matches may be missing. */
  isCutShort: boolean;
}

/** With this many real matches, near misses would only be noise. */
const ENOUGH_REAL = 20;

/** A miniclip of which the page holds only the beginning. `atLeast` is what that beginning scored. */
type Long = Candidate & { db: Database; caption: string; atLeast: number };

/** It yields every millisecond or so, and the caller decides when to go on. The newest miniclips are read first. */
export type Scanning = Generator<void, Scanned> & { bestSoFar(): number[] };

export function scan(shelves: Shelf[], query: ParsedQuery, filter: Filter, limit: number): Scanning {
  const scanning = new Scan(query, filter, limit);
  return Object.assign(scanning.through(shelves), { bestSoFar: () => scanning.best() });
}

class Scan {
  private readonly now = Date.now();
  private readonly clock = new PatternClock();
  private readonly ranking: Ranking;
  private readonly passes: Test;
  /** The longest term picks the miniclips that are worth a closer look. */
  private readonly lead?: Term;
  private readonly long: Long[] = [];
  private readonly covered: number;
  private real = 0;

  constructor(
    private readonly query: ParsedQuery,
    private readonly filter: Filter,
    private readonly limit: number,
  ) {
    this.ranking = new Ranking(limit);
    this.passes = testOf(query.conditions, filter);
    this.covered = query.terms.reduce((sum, { letters }) => sum + letters.length + 1, 0);
    this.lead = query.terms.toSorted((a, b) => b.letters.length - a.letters.length)[0];
  }

  *through(shelves: Shelf[]): Generator<void, Scanned> {
    let isCutShort = false;
    try {
      for (const shelf of shelves) {
        for (const blocks of blocksOf(shelf, this.filter.allWorkspaces)) yield* this.readBlocks(shelf.db, blocks);
      }
      this.ranking.best();
      for (const long of this.long) yield* this.readLong(long);
    } catch (error) {
      if (!(error instanceof TooSlow)) throw error;
      isCutShort = true;
    }
    return { ids: this.best(), isCutShort };
  }

  best(): number[] {
    const best = this.ranking.best().filter(({ score }) => score >= REAL || this.real < ENOUGH_REAL);
    return best.map(({ id }) => id);
  }

  private get wantsNear(): boolean {
    return this.real < Math.min(this.limit, ENOUGH_REAL);
  }

  private *readBlocks(db: Database, blocks: Block[]): Generator<void> {
    const texts = this.query.patterns.length > 0 ? blocks.map((block) => this.visibleTexts(block)) : [];
    const fitting = (): boolean[][] =>
      texts.map((all) => all.map((text) => text !== undefined && this.fitsPatterns(text)));
    const fits = texts.length > 0 ? yield* this.clock.run(fitting) : [];
    blocks.forEach((block, at) => this.readBlock(db, block, fits[at]));
    yield;
  }

  private visibleTexts(block: Block): (string | undefined)[] {
    const texts: (string | undefined)[] = [];
    for (let index = 0; index < block.count; index++) {
      const text = block.original(index);
      // A long text is tried whole, later.
      texts.push(block.isCut(index) || this.filter.isVisible?.(block.id(index), text) === false ? undefined : text);
    }
    return texts;
  }

  private readBlock(db: Database, block: Block, fits: boolean[] | undefined): void {
    const { terms, excluded } = this.query;
    const { wantsNear } = this;
    const lead = wantsNear ? this.lead?.loose : this.lead?.typed;
    for (let index = 0, hitEnd = -1; index < block.count; index++) {
      const [start, end, isCut] = [block.start(index), block.end(index), block.isCut(index)];
      if (!isCut && (hitEnd > end || fits?.[index] === false)) continue;
      const candidate = candidateAt(block, index, this.now);
      const captionEnd = block.captionEnd(index);
      if (!this.ranking.hasRoomFor(candidate, bestPossible(end - start, this.covered, terms.length, captionEnd > 0)))
        continue;
      if (lead && hitEnd <= start) {
        lead.lastIndex = start;
        hitEnd = lead.test(block.texts) ? lead.lastIndex : Infinity;
      }
      if ((hitEnd > end && !isCut) || !this.passes(block, index)) continue;
      const text = block.text(index);
      const score = hitEnd <= end ? this.scoreOf(text, wantsNear, captionEnd) : 0;
      const isSettled = !isCut || (excluded.length === 0 && !fits && (terms.length === 0 || score >= BEST_DEEP));
      if (!isSettled) this.long.push({ ...candidate, db, caption: text.slice(0, captionEnd), atLeast: score });
      else if (score > 0) this.add(candidate, score);
    }
  }

  private *readLong(long: Long): Generator<void> {
    const { db, id, caption, atLeast } = long;
    if (!this.ranking.hasRoomFor(long, Math.max(atLeast, this.lead ? BEST_DEEP : REAL))) return;
    const hasWords = this.lead !== undefined || this.query.excluded.length > 0;
    const text = hasWords ? caption + (readLongText(db, id, 'plain') ?? '') : '';
    const score = this.scoreOf(text, this.wantsNear, caption.length);
    yield;
    if (score === 0) return;
    if (this.query.patterns.length > 0) {
      const original = caption + (readLongText(db, id, 'original') ?? '');
      if (this.filter.isVisible?.(id, original) === false) return;
      if (!(yield* this.clock.run(() => this.fitsPatterns(original)))) return;
    }
    this.add(long, Math.max(score, atLeast));
  }

  /** Zero for a text that does not match. */
  private scoreOf(text: string, orNear: boolean, captionEnd: number): number {
    const score = match(this.query.terms, text, orNear, captionEnd)?.score ?? 0;
    return score > 0 && this.query.excluded.some((term) => term.isWordOf(text)) ? 0 : score;
  }

  private fitsPatterns(text: string): boolean {
    return this.query.patterns.every(({ regex, negated }) => regex.test(text) !== negated);
  }

  private add(candidate: Candidate, score: number): void {
    if (score >= REAL) this.real++;
    this.ranking.add(candidate, score);
  }
}
