import { realpathSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import type { Database } from './database/database';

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
    const row = db.get<{ id: number; opened?: number }>('SELECT * FROM workspaces WHERE key = ?', key);
    const holds = 'SELECT 1 FROM miniclips WHERE workspace = ? AND deleted_at IS NULL';
    return row !== undefined && (row.opened === 1 || db.get(holds, row.id) !== undefined);
  };
  for (let key = folder; ; key = dirname(key)) {
    if (isInUse(key)) return key;
    if (dirname(key) === key) return folder;
  }
}
