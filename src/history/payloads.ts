import type { Database } from './database/database';
import { hashOf } from './hash';
import type { Format } from './miniclip';

/** Sets a miniclip's formats. Equal bytes are stored once, whichever miniclips hold them. */
export function writeFormats(db: Database, id: number, formats: Format[]): void {
  // The old rows are renumbered and removed last, so that payloads in both sets are not erased and written again.
  db.run('UPDATE formats SET position = -1 - position WHERE miniclip = ?', id);
  formats.forEach(({ name, native, bytes }, position) => {
    const row = [id, position, name, native ?? null, bytes.length, storePayload(db, bytes)];
    db.run('INSERT INTO formats VALUES (?, ?, ?, ?, ?, ?)', ...row);
  });
  db.run('DELETE FROM formats WHERE miniclip = ? AND position < 0', id);
}

function storePayload(db: Database, bytes: Uint8Array): number {
  const hash = hashOf(bytes);
  const known = db.value<number>('SELECT id FROM payloads WHERE hash = ?', hash);
  if (known !== undefined) return known;
  // An empty array can bind as NULL.
  const insert = "INSERT OR IGNORE INTO payloads (hash, bytes) VALUES (?, coalesce(?, x'')) RETURNING id";
  const id = db.value<number>(insert, hash, bytes)!;
  // A statement holds a copy of its last values until it runs again. This run inserts nothing.
  db.value(insert, hash, null);
  return id;
}

/** A miniclip's formats in their order: all of them, or those in `names`. */
export function readFormats(db: Database, id: number, names?: readonly string[]): Format[] {
  const rows = db.all<{ name: string; native: string | null; payload: number }>(
    'SELECT name, native, payload FROM formats WHERE miniclip = ? ORDER BY position',
    id,
  );
  const loaded = new Map<number, Uint8Array>();
  return rows
    .filter(({ name }) => !names || names.includes(name))
    .map(({ name, native, payload }) => {
      const bytes = loaded.get(payload) ?? db.value<Uint8Array>('SELECT bytes FROM payloads WHERE id = ?', payload);
      if (!bytes) throw new Error(`Miniclip ${id} has lost its content.`);
      loaded.set(payload, bytes);
      return native === null ? { name, bytes } : { name, bytes, native };
    });
}
