import type { Block } from './page';

export interface Candidate {
  id: number;
  /** Lower for what was used lately or often. It decides between equal scores. */
  staleness: number;
}

type Scored = Candidate & { score: number };

/** Ages count from an hour ago, so that frequent use also counts among the copies of the last minutes. */
const AGE_OFFSET = 3_600_000;
const USES_OF_A_PIN = 3;

const byRank = (a: Scored, b: Scored): number => b.score - a.score || a.staleness - b.staleness || b.id - a.id;

export function candidateAt(block: Block, index: number, now: number): Candidate {
  const uses = block.uses(index) + (block.isPinned(index) ? USES_OF_A_PIN : 0);
  const age = Math.max(1, now - block.usedAt(index) + AGE_OFFSET);
  return { id: block.id(index), staleness: uses === 0 ? age : age / (1 + Math.log2(1 + uses)) };
}

/** Keeps the best `size` of the matches that it is given. */
export class Ranking {
  private kept: Scored[] = [];
  private worst?: Scored;

  constructor(private readonly size: number) {}

  add({ id, staleness }: Candidate, score: number): void {
    const scored = { id, staleness, score };
    if (this.worst && byRank(scored, this.worst) > 0) return;
    if (this.kept.push(scored) > 2 * this.size + 100) this.best();
  }

  best(): Scored[] {
    this.kept = this.kept.sort(byRank).slice(0, this.size);
    this.worst = this.kept[this.size - 1];
    return this.kept;
  }

  /** Whether a match with this score would be kept. */
  hasRoomFor({ id, staleness }: Candidate, score: number): boolean {
    return !this.worst || byRank({ id, staleness, score }, this.worst) < 0;
  }
}
