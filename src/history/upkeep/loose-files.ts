// Files that other programs read. They go with their miniclips. They lie in the store's folder, unless that is encrypted.
import { existsSync, lstatSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from '../database/database';
import type { Shelves } from '../shelves';

/** The private copies that external applications edit, in a folder for each miniclip. */
export const EXTERNAL_FOLDER = 'external';
/** The pictures that were pasted into terminals, each named `picture-ID.png`. */
export const PASTED_FOLDER = 'pasted';
export const PASTED_FILE_MILLISECONDS = 24 * 3_600_000;

function folderApart(db: Database): string {
  const identity = db.value<string>("SELECT value FROM state WHERE key = 'identity'")!;
  return join(tmpdir(), `clipdeck-files-${identity.replace(/\W/g, '')}`);
}

/** This store's folder among the temporary files, if it is there and no other user has a hand in it. */
export function ownFolderApart(db: Database): string | undefined {
  const path = folderApart(db);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  const isOwn = stats?.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && !(stats.mode & 0o077)));
  return isOwn ? path : undefined;
}

/** Makes a private folder for such files, and returns its path. */
export function makeLooseFolder(db: Database, store: string, ...names: string[]): string {
  const top = db.cipher.keyId ? folderApart(db) : store;
  mkdirSync(top, { recursive: true, mode: 0o700 });
  if (top !== store && !ownFolderApart(db)) throw new Error(`Cannot use ${top}, because it is not private.`);
  mkdirSync(join(top, ...names), { recursive: true, mode: 0o700 });
  return join(top, ...names);
}

export function removeLooseFiles(shelves: Shelves, store: string): void {
  const { file } = shelves;
  const folder = file.cipher.keyId ? ownFolderApart(file) : store;
  // Without the key, no miniclip seems to be there.
  if (folder === undefined || file.cipher.locked) return;
  const sweep = (name: string, isInUse: (id: number, path: string) => boolean): void => {
    const top = join(folder, name);
    for (const entry of existsSync(top) ? readdirSync(top) : []) {
      const path = join(top, entry);
      if (!isInUse(Number(/\d+/.exec(entry)?.[0] ?? -1), path)) rmSync(path, { recursive: true, force: true });
    }
  };
  const holds = (id: number, condition: string): boolean =>
    shelves.holding(id).db.get(`SELECT 1 FROM miniclips WHERE id = ? AND ${condition}`, id) !== undefined;

  sweep(EXTERNAL_FOLDER, (id) => holds(id, 'link IS NOT NULL'));
  sweep(PASTED_FOLDER, (id, path) => {
    const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    // Of a miniclip in another window's memory, only that window knows whether it is still there.
    const isElsewhere = shelves.placeOf(id) !== 'disk' && shelves.holding(id) === shelves.disk;
    return age < PASTED_FILE_MILLISECONDS && (isElsewhere || holds(id, 'deleted_at IS NULL'));
  });
}
