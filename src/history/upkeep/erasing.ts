import type { Database } from '../database/database';

/** Erasing overwrites the bytes. One unit of this takes about a millisecond. */
const COST = `SELECT 1 + (SELECT total(size) FROM formats WHERE miniclip = ?1) / 250000`;
const COST_PER_STEP = 20;

/** Erases the miniclips that `next` names, but only so many that no copy is missed meanwhile. True if that was all. */
export function eraseSome(db: Database, next: () => number | undefined): boolean {
  return db.transaction(() => {
    for (let spent = 0, id = next(); id !== undefined; id = next()) {
      if (spent >= COST_PER_STEP) return false;
      spent += Math.floor(db.value<number>(COST, id)!);
      db.run('DELETE FROM miniclips WHERE id = ?', id);
    }
    return true;
  });
}
