// What marks a store as encrypted: the id of its key, and triggers that refuse a plain write.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from '../database/database';
import { KEY_ID } from '../database/schema';

/** It repeats the key's id, so that a repair knows of the encryption even if the database has lost that row. */
const KEY_ID_FILE = 'key-id';

/** A window that still runs an older version knows nothing of encryption. */
const GUARDS: Record<string, string> = {
  sealed_miniclips: 'INSERT ON miniclips WHEN new.sealed IS NULL',
  sealed_fields: `UPDATE OF label, title, note, origin, link ON miniclips
    WHEN concat(new.label, new.title, new.note, new.origin, new.link) <> ''`,
  sealed_workspaces: 'INSERT ON workspaces WHEN new.sealed IS NULL',
  sealed_state: `INSERT ON state WHEN new.key IN ('settings', 'print', 'current text') AND new.value NOT LIKE '"%'`,
};
const REFUSAL = 'the history is encrypted now, so reload this window';

/** From here on, the connection writes with this key or, with none, in plain. */
export function markEncryption(db: Database, keyId: string | undefined): void {
  db.run('DELETE FROM state WHERE key = ?', KEY_ID);
  if (keyId) db.run('INSERT INTO state VALUES (?, ?)', KEY_ID, JSON.stringify(keyId));
  for (const [name, when] of Object.entries(GUARDS)) {
    db.exec(`DROP TRIGGER IF EXISTS ${name}`);
    if (keyId) db.exec(`CREATE TRIGGER ${name} BEFORE ${when} BEGIN SELECT RAISE(ABORT, '${REFUSAL}'); END`);
  }
  db.followKey();
}

export function readKeyIdFile(folder: string): string | undefined {
  try {
    return readFileSync(join(folder, KEY_ID_FILE), 'utf8').trim() || undefined;
  } catch {
    return undefined;
  }
}

export function writeKeyIdFile(folder: string, keyId: string | undefined): void {
  const path = join(folder, KEY_ID_FILE);
  if (keyId === undefined) rmSync(path, { force: true });
  else if (readKeyIdFile(folder) !== keyId) writeFileSync(path, `${keyId}\n`, { mode: 0o600, flush: true });
}
