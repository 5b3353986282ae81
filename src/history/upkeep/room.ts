// How much of the store miniclips take. SQLite counts pages only for the whole file, so the rest are estimates.
import type { Database } from '../database/database';

/** An empty store's tables and indexes. */
const EMPTY_BYTES = 170_000;
/** A miniclip's row, label and index entries. */
const ROW_BYTES = 400;

const estimateOf = (condition: string): string => `
  WITH chosen AS (SELECT id, coalesce(sealed, preview) AS preview FROM miniclips WHERE ${condition}),
       held AS (SELECT DISTINCT payload, size FROM chosen CROSS JOIN formats ON miniclip = id)
  SELECT (SELECT total(size) FROM held)
       + (SELECT total(octet_length(png)) FROM held CROSS JOIN thumbnails USING (payload))
       + (SELECT total(octet_length(original)) + total(octet_length(plain)) FROM chosen CROSS JOIN long_texts ON miniclip = id)
       + (SELECT total(${ROW_BYTES} + 2 * octet_length(preview)) FROM chosen)`;

export function usedBytes(db: Database): number {
  const pragma = (name: string): number => db.value<number>(`PRAGMA ${name}`)!;
  return (pragma('page_count') - pragma('freelist_count')) * pragma('page_size');
}

export function pinnedBytes(db: Database): number {
  return db.value<number>(estimateOf('pinned = 1 AND deleted_at IS NULL'))!;
}

/** What would be left if every unpinned miniclip went. */
export function fixedBytes(pinned: number): number {
  return EMPTY_BYTES + pinned;
}

export function bytesOf(db: Database, id: number): number {
  return db.value<number>(estimateOf('id = ?'), id)!;
}
