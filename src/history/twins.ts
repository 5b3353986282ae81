// Twins are miniclips with the same content. A window that gains focus makes one of the current copy in its own
// workspace, and `twin_of` then names the miniclip that the copy made first.
import type { Database } from './database/database';

/** These miniclips, and the unpinned ones that stand for the same copy in other workspaces. */
export function withFocusTwins(db: Database, ids: readonly number[]): number[] {
  const twins = db.all<{ id: number }>(
    `SELECT twin.id FROM json_each(?) CROSS JOIN miniclips own ON own.id = value
     CROSS JOIN miniclips twin ON twin.fingerprint = own.fingerprint
     WHERE coalesce(twin.twin_of, twin.id) = coalesce(own.twin_of, own.id) AND NOT twin.pinned`,
    JSON.stringify(ids),
  );
  return [...new Set([...ids, ...twins.map(({ id }) => id)])];
}

/** Records that `id` stands for the same copy as `original`, or for a copy of its own. */
export function joinTwins(db: Database, id: number, original: number | undefined): void {
  db.run(
    'UPDATE miniclips SET twin_of = (SELECT coalesce(twin_of, id) FROM miniclips WHERE id = ?) WHERE id = ?',
    original ?? null,
    id,
  );
}

/** The miniclips with this content in any workspace or in the trash, but for those that the user has marked as wanted. */
export function unwantedWith(db: Database, fingerprint: string, place: 'disk' | 'memory'): number[] {
  const sql = `SELECT id FROM miniclips WHERE fingerprint = ? AND NOT pinned AND coalesce(title, note, link) IS NULL
    ${place === 'disk' ? 'AND verdict IS NULL' : ''}`;
  return db.decoding(() => db.all<{ id: number }>(sql, db.cipher.blind(fingerprint))).map(({ id }) => id);
}
