import { realpathSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import type { Database } from './database/database';
import { openText, type Cipher, type Stored } from './encryption/cipher';
import { PLACES } from './encryption/places';

export interface WorkspaceRow {
  id: number;
  key: string;
  /** The real key, where `key` is blinded. */
  sealed?: Uint8Array | null;
  opened?: number;
}

/** Every miniclip that is read names its workspace, so each name is decrypted once. */
const openedKeys = new WeakMap<Cipher, Map<string, string>>();

export function workspaceColumns(cipher: Cipher, key: string): { key: string; sealed: Stored | null } {
  const blinded = cipher.blind(key);
  return { key: blinded, sealed: cipher.keyId ? cipher.seal(key, PLACES.workspace(blinded)) : null };
}

export function keyOfWorkspace(cipher: Cipher, { id, key, sealed }: WorkspaceRow): string {
  if (!cipher.keyId) return key;
  const known = openedKeys.get(cipher) ?? openedKeys.set(cipher, new Map()).get(cipher)!;
  const opened = known.get(key) ?? openText(cipher, sealed!, PLACES.workspace(key));
  if (opened !== undefined) known.set(key, opened);
  return opened ?? `Altered or damaged workspace ${id}`;
}

export function findWorkspace(db: Database, key: string): WorkspaceRow | undefined {
  return db.decoding(() => db.get('SELECT * FROM workspaces WHERE key = ?', db.cipher.blind(key)));
}

/** A workspace that the store does not know yet is added. */
export function workspaceId(db: Database, key: string): number {
  const add = (): number => {
    const columns = workspaceColumns(db.cipher, key);
    db.run('INSERT OR IGNORE INTO workspaces (key, sealed) VALUES (?, ?)', columns.key, columns.sealed);
    return findWorkspace(db, key)!.id;
  };
  return findWorkspace(db, key)?.id ?? db.transaction(add);
}

/** A workspace is named by a local path or by a URI. Every spelling of one local folder gives the same key. */
export function workspaceKey(name: string): string {
  if (!isAbsolute(name)) return name;
  try {
    return realpathSync.native(name);
  } catch {
    return name;
  }
}

/** The workspace that a folder belongs to: the nearest one in use, at or above it, or else the folder itself. */
export function nearestWorkspace(db: Database, folder: string): string {
  // Any verb of the command line lists its folder as a workspace, so being listed is not enough.
  const isInUse = (key: string): boolean => {
    const row = findWorkspace(db, key);
    const holds = 'SELECT 1 FROM miniclips WHERE workspace = ? AND deleted_at IS NULL';
    return row !== undefined && (row.opened === 1 || db.get(holds, row.id) !== undefined);
  };
  for (let key = folder; ; key = dirname(key)) {
    if (isInUse(key)) return key;
    if (dirname(key) === key) return folder;
  }
}
