// Work that waits for a quiet moment: erasing what is past its time, indexing, shrinking the file, and syncing.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from '../database/database';
import { eraseSome } from './erasing';
import type { Retention } from './retention';
import { indexNext } from '../search';
import type { Shelves } from '../shelves';
import { UNDO_MILLISECONDS } from '../trash';

/** In the store: the private copies that external applications edit, in a folder for each miniclip. */
export const EXTERNAL_FOLDER = 'external';
const KEPT_SPARE_PAGES = 256;
const RELEASED_PAGES_PER_STEP = 2048;

/** Miniclips that pass `condition` are erased `after` so many milliseconds past the time in `column`. */
interface Deadline {
  column: string;
  condition: string;
  after: number;
}

function deadlines({ maxAgeMs }: Retention): Deadline[] {
  return [
    { column: 'deleted_at', condition: 'deleted_at IS NOT NULL', after: UNDO_MILLISECONDS },
    { column: 'expires_at', condition: 'expires_at IS NOT NULL AND +pinned = 0', after: 0 },
    ...(maxAgeMs ? [{ column: 'sequence', condition: '+pinned = 0', after: maxAgeMs }] : []),
  ];
}

/** Takes one short step. Tells whether it erased miniclips, and when more work is due. */
export function tidy(shelves: Shelves, folder: string, retention: Retention): { erased: boolean; due?: number } {
  const now = Date.now();
  let due = Infinity;
  // Memory comes first, so that a failing disk cannot prolong a secret's life.
  for (const { db } of shelves.history().reverse()) {
    for (const { column, condition, after } of deadlines(retention)) {
      const first = (): { id: number; due: number } | undefined =>
        db.get(`SELECT id, ${column} + ? AS due FROM miniclips WHERE ${condition} ORDER BY ${column} LIMIT 1`, after);
      due = Math.min(due, first()?.due ?? Infinity);
      if (due > now) continue;
      eraseSome(db, () => {
        const row = first();
        return row && row.due <= now ? row.id : undefined;
      });
      return { erased: true, due: now };
    }
    if (indexNext(db)) return { erased: false, due: now };
  }
  const { db } = shelves.disk;
  const spare = sparePages(db);
  if (spare > RELEASED_PAGES_PER_STEP && !db.onlyReads)
    db.exec(`PRAGMA incremental_vacuum(${RELEASED_PAGES_PER_STEP})`);
  if (sparePages(db) < spare) return { erased: false, due: now };
  flush(db, folder);
  return { erased: false, due: due === Infinity ? undefined : due };
}

/** Syncs to disk, and removes the places where erased bytes would linger: the log, and private copies. */
export function flush(db: Database, folder: string): void {
  const external = join(folder, EXTERNAL_FOLDER);
  for (const id of existsSync(external) ? readdirSync(external) : []) {
    const inUse = db.get('SELECT 1 FROM miniclips WHERE id = ? AND link IS NOT NULL', id);
    if (!inUse) rmSync(join(external, id), { recursive: true, force: true });
  }
  if (db.onlyReads) return;
  if (sparePages(db) > KEPT_SPARE_PAGES) db.exec('PRAGMA incremental_vacuum');
  db.exec('PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory');
}

function sparePages(db: Database): number {
  return db.value<number>('PRAGMA freelist_count')!;
}
