import type { Database } from '../database/database';
import { eraseSome } from './erasing';
import type { Shelf } from '../shelves';

export interface Retention {
  /** Per workspace, pinned ones aside. */
  maxMiniclips: number;
  maxStoreBytes: number;
  /** Zero keeps miniclips of any age. */
  maxAgeMs: number;
}

/** Drops some of the oldest unpinned miniclips, never `spared`. True once both limits hold, or nothing more can go. */
export function applyRetention(shelf: Shelf, limits: Retention, spared: number): boolean {
  return eraseSome(shelf.db, () => pastTheCount(shelf, limits, spared) ?? pastTheSize(shelf, limits, spared));
}

function pastTheCount({ db, workspace }: Shelf, { maxMiniclips }: Retention, spared: number): number | undefined {
  if (db.value<number>('SELECT unpinned FROM workspaces WHERE id = ?', workspace)! <= maxMiniclips) return undefined;
  return db.value(
    'SELECT id FROM miniclips WHERE workspace = ? AND pinned = 0 AND deleted_at IS NULL AND id <> ? ORDER BY sequence LIMIT 1',
    workspace,
    spared,
  );
}

function pastTheSize({ db }: Shelf, { maxStoreBytes }: Retention, spared: number): number | undefined {
  if (usedBytes(db) <= maxStoreBytes) return undefined;
  return (
    db.value<number>('SELECT id FROM miniclips WHERE deleted_at IS NOT NULL ORDER BY deleted_at LIMIT 1') ??
    db.value<number>('SELECT id FROM miniclips WHERE pinned = 0 AND id <> ? ORDER BY sequence LIMIT 1', spared)
  );
}

function usedBytes(db: Database): number {
  const pragma = (name: string): number => db.value<number>(`PRAGMA ${name}`)!;
  return (pragma('page_count') - pragma('freelist_count')) * pragma('page_size');
}
