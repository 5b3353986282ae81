import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { filesOf } from '../../clipboard/content';
import { PASTED_FOLDER } from '../../history/upkeep/loose-files';
import type { Parts } from '../parts';
import { fileCalls } from './files';

export function terminalCalls(parts: Parts<'history' | 'changes' | 'intake' | 'settings' | 'worker'>) {
  const { history, changes } = parts;
  return {
    fileUris: (id: number): string[] => filesOf(history.formats(id)),

    /** Writes the picture as a private PNG file for a terminal on this machine, and returns its path. */
    async savePastedPicture(id: number): Promise<string> {
      const png = await fileCalls(parts).toFile(id, 'png');
      const path = join(history.looseFolder(PASTED_FOLDER), `picture-${id}.png`);
      await writeFile(path, png, { mode: 0o600 });
      changes.tidySoon();
      return path;
    },
  };
}
