import type { Database } from '../database/database';
import type { Shelf } from '../shelves';
import { eraseSome } from './erasing';
import { bytesOf, fixedBytes, pinnedBytes, usedBytes } from './room';

export interface Retention {
  /** Per workspace, pinned ones aside. */
  maxMiniclips: number;
  maxStoreBytes: number;
  /** Zero keeps miniclips of any age. */
  maxAgeMs: number;
}

/** Why the size limit cannot be met by dropping old miniclips: the pins fill it, or the newest miniclip does. */
export type Crowding = 'pins' | 'newest';

/** Pins that take this share of the size limit leave too little room to be worth dropping anything for. */
const PINS_SHARE = 0.9;
/** A miniclip that was too large for the limit is sought among so many of the newest. */
const RECENT = 8;

/**
 * Drops some of the oldest unpinned miniclips, never `spared`. It is done once both limits hold, or once dropping
 * more would not help.
 */
export function applyRetention(
  shelf: Shelf,
  limits: Retention,
  spared: number,
): { done: boolean; crowding?: Crowding } {
  const size = new SizeLimit(shelf.db, limits.maxStoreBytes, spared);
  const done = eraseSome(shelf.db, () => pastTheCount(shelf, limits, spared) ?? size.next());
  return { done, crowding: size.crowding };
}

function pastTheCount({ db, workspace }: Shelf, { maxMiniclips }: Retention, spared: number): number | undefined {
  if (db.value<number>('SELECT unpinned FROM workspaces WHERE id = ?', workspace)! <= maxMiniclips) return undefined;
  return db.value(
    'SELECT id FROM miniclips WHERE workspace = ? AND pinned = 0 AND deleted_at IS NULL AND id <> ? ORDER BY sequence LIMIT 1',
    workspace,
    spared,
  );
}

class SizeLimit {
  crowding?: Crowding;
  /** What the whole store may take, and how much of that is left for unpinned miniclips. */
  private allowance?: { total: number; room: number };

  constructor(
    private readonly db: Database,
    private readonly limit: number,
    private readonly spared: number,
  ) {}

  /** The next miniclip to drop. */
  next(): number | undefined {
    const { db, spared } = this;
    const used = usedBytes(db);
    if (used <= this.limit) return undefined;
    const { total, room } = (this.allowance ??= this.allow());
    if (used <= total) return undefined;
    // One that cannot fit even alone goes first. Older ones would go for it in vain.
    const recent = db.all<{ id: number }>(
      `SELECT id FROM (SELECT id, pinned FROM miniclips ORDER BY sequence DESC LIMIT ${RECENT}) WHERE NOT pinned`,
    );
    const tooLarge = recent.map(({ id }) => id).filter((id) => bytesOf(db, id) > room);
    const first = tooLarge.find((id) => id !== spared);
    if (first !== undefined) return first;
    if (tooLarge.length > 0) return void (this.crowding = 'newest');
    return (
      db.value<number>('SELECT id FROM miniclips WHERE deleted_at IS NOT NULL ORDER BY deleted_at LIMIT 1') ??
      db.value<number>('SELECT id FROM miniclips WHERE pinned = 0 AND id <> ? ORDER BY sequence LIMIT 1', spared)
    );
  }

  /** Where pins fill the limit, it counts the other miniclips alone, so that the store still cannot grow without end. */
  private allow(): { total: number; room: number } {
    const { limit } = this;
    const pinned = pinnedBytes(this.db);
    const fixed = fixedBytes(pinned);
    if (fixed < limit * PINS_SHARE) return { total: limit, room: limit - fixed };
    if (pinned > 0) this.crowding = 'pins';
    return { total: fixed + limit, room: limit };
  }
}
