// Files in the store's folder that other programs read. They go with their miniclips.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Shelves } from '../shelves';

/** The private copies that external applications edit, in a folder for each miniclip. */
export const EXTERNAL_FOLDER = 'external';
/** The pictures that were pasted into terminals, each named `picture-ID.png`. */
export const PASTED_FOLDER = 'pasted';
export const PASTED_FILE_MILLISECONDS = 24 * 3_600_000;

export function removeLooseFiles(shelves: Shelves, folder: string): void {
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
