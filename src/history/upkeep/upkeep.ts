// Work that waits for a quiet moment: erasing what is past its time or a limit, deriving, shrinking the file, syncing.
import type { Database } from '../database/database';
import { fillPages } from '../search/pages';
import type { Shelf, Shelves } from '../shelves';
import { UNDO_MILLISECONDS } from '../trash';
import { deriveSome, type Deriver } from './deriving';
import { eraseSome } from './erasing';
import { removeLooseFiles } from './loose-files';
import { applyRetention, type Crowding, type Retention } from './retention';
import { fixedBytes, pinnedBytes, usedBytes } from './room';

const MEMORY_BYTES = 256 * 2 ** 20;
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

export class Upkeep {
  /** Why the last addition to the disk left the store past its size limit, if it did. */
  crowding?: Crowding;
  /** An addition that pushed out more than one step could drop. */
  private overflow?: { shelf: Shelf; spared: number };
  /** The views are told once, when all is derived. */
  private hasDerived = false;

  constructor(
    private readonly shelves: Shelves,
    private readonly folder: string,
    private readonly deriver: Deriver,
  ) {}

  /** Takes one step towards the limits after `spared` was added. `dropOverflow` takes the rest. */
  makeRoom(shelf: Shelf, retention: Retention, spared: number): void {
    const inMemory = this.shelves.placeOf(spared) === 'memory';
    const maxStoreBytes = Math.min(inMemory ? MEMORY_BYTES : Infinity, retention.maxStoreBytes);
    const { done, crowding } = applyRetention(shelf, { ...retention, maxStoreBytes }, spared);
    if (!inMemory) this.crowding = crowding;
    if (!done) this.overflow = { shelf, spared };
    else if (this.overflow?.shelf.db === shelf.db) this.overflow = undefined;
  }

  /** Takes one more step if the last addition left the history past a limit, and tells whether it did. */
  dropOverflow(retention: Retention): boolean {
    const { overflow } = this;
    // If the disk fails, the next copy tries again, and the rest of the upkeep is not held up.
    this.overflow = undefined;
    if (overflow) this.makeRoom(overflow.shelf, retention, overflow.spared);
    return overflow !== undefined;
  }

  usedBytes(): number {
    return usedBytes(this.shelves.disk.db);
  }

  /** How much of the size limit the pinned miniclips leave for others. */
  roomBesidePins({ maxStoreBytes }: Retention): number {
    return maxStoreBytes - fixedBytes(pinnedBytes(this.shelves.disk.db));
  }

  /** Erases the secrets and the trash in memory whose time is up. It never touches the disk. */
  tidyMemory(retention: Retention): Step {
    const [, memory] = this.shelves.history();
    return memory ? tidyShelf(memory.db, retention) : { changed: false };
  }

  /** Takes one short step. */
  tidy(retention: Retention): Step {
    const now = Date.now();
    if (this.dropOverflow(retention)) return { changed: true, due: now };
    const { db } = this.shelves.disk;
    const step = tidyShelf(db, retention);
    if (step.due !== undefined && step.due <= Date.now()) return step;
    if (this.derive() !== undefined) return { changed: false, due: now };
    if (this.hasDerived) {
      this.hasDerived = false;
      return { changed: true, due: now };
    }
    const spare = sparePages(db);
    if (spare > RELEASED_PAGES_PER_STEP && !db.onlyReads)
      db.exec(`PRAGMA incremental_vacuum(${RELEASED_PAGES_PER_STEP})`);
    if (sparePages(db) < spare) return { changed: false, due: now };
    this.flush();
    return step;
  }

  /** Takes one short step of deriving what is missing or old. Returns how many miniclips it derived, or undefined at the end. */
  derive(): number | undefined {
    const { db } = this.shelves.disk;
    const derived = deriveSome(db, this.deriver);
    this.hasDerived ||= Boolean(derived);
    return derived ?? (!db.onlyReads && fillPages(db) ? 0 : undefined);
  }

  /** Syncs to disk, and removes the places where erased bytes would linger: the log, and private copies. */
  flush(): void {
    const { db } = this.shelves.disk;
    removeLooseFiles(this.shelves, this.folder);
    if (db.onlyReads) return;
    if (sparePages(db) > KEPT_SPARE_PAGES) db.exec('PRAGMA incremental_vacuum');
    db.exec('PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory');
  }
}

/** Whether a step changed what the views show, and when the next one is due. */
export interface Step {
  changed: boolean;
  due?: number;
}

function tidyShelf(db: Database, retention: Retention): Step {
  const now = Date.now();
  let due = Infinity;
  for (const { column, condition, after } of deadlines(retention)) {
    const first = (): { id: number; due: number } | undefined =>
      db.get(`SELECT id, ${column} + ? AS due FROM miniclips WHERE ${condition} ORDER BY ${column} LIMIT 1`, after);
    due = Math.min(due, first()?.due ?? Infinity);
    if (due > now) continue;
    eraseSome(db, () => {
      const row = first();
      return row && row.due <= now ? row.id : undefined;
    });
    return { changed: true, due: now };
  }
  return { changed: false, due: due === Infinity ? undefined : due };
}

function sparePages(db: Database): number {
  return db.value<number>('PRAGMA freelist_count')!;
}
