import type { Database } from './database/database';

/** How long a deletion can be undone. */
export const UNDO_MILLISECONDS = 2 * 60_000;

/** Hides miniclips. `batch` is the time of deletion, and names what one undo brings back. */
export function moveToTrash(db: Database, ids: readonly number[], batch: number): void {
  db.run(
    'UPDATE miniclips SET deleted_at = ? WHERE deleted_at IS NULL AND id IN (SELECT value FROM json_each(?))',
    batch,
    JSON.stringify(ids),
  );
}

export function latestBatch(db: Database): number | undefined {
  return db.value('SELECT max(deleted_at) FROM miniclips WHERE deleted_at IS NOT NULL');
}

export function takeFromTrash(db: Database, batch: number): number {
  // A read-only database refuses even an update of no rows.
  if (!db.get('SELECT 1 FROM miniclips WHERE deleted_at = ?', batch)) return 0;
  return db.run('UPDATE miniclips SET deleted_at = NULL WHERE deleted_at = ?', batch);
}
