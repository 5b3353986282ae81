// A search box searches at every key, so the pages stay in memory while the user types and reads.
import type { Database } from '../database/database';
import type { Block } from './page';

const KEPT_MILLISECONDS = 15_000;
const MOST_LETTERS = 32 * 2 ** 20;

/** Some pages in a row, and the number of the last. */
export interface Batch {
  blocks: Block[];
  last?: number;
}

interface Warm {
  version: string;
  batches: Map<string, Batch>;
  letters: number;
  timer: NodeJS.Timeout;
}

const warm = new Map<Database, Warm>();

export const arePagesWarm = (): boolean => warm.size > 0;

/** What `read` gave for this key a moment ago, if the database has not changed since. */
export function keptWarm(db: Database, key: string, read: () => Batch): Batch {
  // What a transaction sees may yet be undone.
  if (db.inTransaction) return read();
  const version = db.version();
  let own = warm.get(db);
  if (own?.version !== version) {
    const timer = own?.timer ?? setTimeout(() => warm.delete(db), KEPT_MILLISECONDS).unref();
    warm.set(db, (own = { version, batches: new Map(), letters: 0, timer }));
  }
  own.timer.refresh();
  let batch = own.batches.get(key);
  if (!batch) {
    batch = read();
    own.letters += batch.blocks.reduce((sum, { texts }) => sum + texts.length, 0);
    if (own.letters <= MOST_LETTERS) own.batches.set(key, batch);
  }
  return batch;
}
