import type { Database } from './database/database';
import { openBytes } from './encryption/cipher';
import { alteredText, readFields, type SealedFormat } from './encryption/fields';
import { PLACES, tagOf } from './encryption/places';
import { hashOf } from './hash';
import type { Format } from './miniclip';

/** The content of a miniclip in an encrypted store does not open. */
export class Altered extends Error {}

/**
 * Sets a miniclip's formats. Equal bytes are stored once, whichever miniclips hold them.
 * In an encrypted store, it returns what the miniclip's row must seal.
 */
export function writeFormats(db: Database, id: number, formats: Format[]): SealedFormat[] | undefined {
  const { cipher } = db;
  // The old rows are renumbered and removed last, so that payloads in both sets are not erased and written again.
  db.run('UPDATE formats SET position = -1 - position WHERE miniclip = ?', id);
  const sealed = formats.map(({ name, native = null, bytes }, position): SealedFormat => {
    const hash = cipher.blind(hashOf(bytes));
    const names = cipher.keyId ? [String(position), null] : [name, native];
    const row = [id, position, ...names, bytes.length, storePayload(db, hash, bytes)];
    db.run('INSERT INTO formats VALUES (?, ?, ?, ?, ?, ?)', ...row);
    return [name, native, tagOf(hash)];
  });
  db.run('DELETE FROM formats WHERE miniclip = ? AND position < 0', id);
  return cipher.keyId ? sealed : undefined;
}

function storePayload(db: Database, hash: Uint8Array, bytes: Uint8Array): number {
  const known = db.value<number>('SELECT id FROM payloads WHERE hash = ?', hash);
  if (known !== undefined) return known;
  // An empty array can bind as NULL.
  const insert = "INSERT OR IGNORE INTO payloads (hash, bytes) VALUES (?, coalesce(?, x'')) RETURNING id";
  const id = db.value<number>(insert, hash, db.cipher.seal(bytes, PLACES.payload(tagOf(hash))))!;
  // A statement holds a copy of its last values until it runs again. This run inserts nothing.
  db.value(insert, hash, null);
  return id;
}

/** A miniclip's formats in their order: all of them, or those in `names`. */
export function readFormats(db: Database, id: number, names?: readonly string[]): Format[] {
  return db.decoding(() => {
    const rows = db.all<{ name: string; native: string | null; payload: number }>(
      'SELECT name, native, payload FROM formats WHERE miniclip = ? ORDER BY position',
      id,
    );
    const { cipher } = db;
    const sealed = cipher.keyId ? readFields(db, id)?.formats : undefined;
    if (cipher.keyId && rows.length !== (sealed?.length ?? 0)) throw new Altered(alteredText(id));
    const loaded = new Map<string, Uint8Array>();
    const load = (payload: number, tag: string): Uint8Array => {
      const stored = db.value<Uint8Array>('SELECT bytes FROM payloads WHERE id = ?', payload);
      const bytes = stored && openBytes(cipher, stored, PLACES.payload(tag));
      if (!bytes) throw sealed ? new Altered(alteredText(id)) : new Error(`Miniclip ${id} has lost its content.`);
      loaded.set(tag, bytes);
      return bytes;
    };
    return rows.flatMap(({ payload, ...row }, position) => {
      const [name, native, tag] = sealed?.[position] ?? [row.name, row.native, String(payload)];
      if (names && !names.includes(name)) return [];
      const bytes = loaded.get(tag) ?? load(payload, tag);
      return native === null ? { name, bytes } : { name, bytes, native };
    });
  });
}
