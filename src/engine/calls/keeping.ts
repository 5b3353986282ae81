// Where a miniclip is kept: which workspace, and whether on disk.
import type { Miniclip } from '../../history/miniclip';
import { moveToWorkspace } from '../../history/rows';
import type { Shelf } from '../../history/shelves';
import { describe } from '../describe';
import type { Engine } from '../engine';
import { readCurrent, writeCurrent } from '../current';

export function keepingCalls({ library, link }: Engine) {
  const { history } = library;

  const copyTo = (shelf: Shelf, { id, title, note, origin, pinned }: Miniclip): number => {
    const snapshot = history.snapshot(id);
    const copy = history.add(shelf, snapshot, describe(snapshot), library.settings);
    history.update(copy, { title, note, origin, pinned: pinned || undefined });
    return copy;
  };
  const onDisk = (id: number): Miniclip => {
    const miniclip = history.get(id);
    if (miniclip.keptIn !== 'disk')
      throw new Error('This miniclip is not stored, so other windows cannot see it. Keep it first.');
    return miniclip;
  };

  return {
    workspaces: (): string[] => history.workspaces(),

    /** Moves miniclips from memory to disk, unmasked, and returns their new ids. */
    keep: (ids: number[]): number[] =>
      library.change(() =>
        ids.map((id) => {
          const miniclip = history.get(id);
          if (miniclip.keptIn !== 'memory') return id;
          const kept = copyTo(history.shelves.disk, miniclip);
          const current = link.clipboard && readCurrent(history, link.clipboard);
          if (current?.miniclipId === id) writeCurrent(history, link.need(), { ...current, miniclipId: kept });
          history.erase(id);
          return kept;
        }),
      ),

    copyToWorkspace: (ids: number[], workspace: string): void =>
      library.change(() => ids.forEach((id) => copyTo(history.shelfOf(workspace), onDisk(id)))),

    moveToWorkspace: (ids: number[], workspace: string): void =>
      library.change(() => ids.forEach((id) => moveToWorkspace(history.shelfOf(workspace), onDisk(id).id))),

    pinEverywhere: (ids: number[]): void =>
      library.change(() => {
        for (const id of ids) {
          history.update(onDisk(id).id, { pinned: true });
          moveToWorkspace(history.shelfOf(), id);
        }
      }),
  };
}
