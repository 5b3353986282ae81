// Where a miniclip is kept: which workspace, and whether on disk.
import type { Parts } from '../parts';

export function keepingCalls({ history, changes, intake }: Parts<'history' | 'changes' | 'intake'>) {
  const onDisk = (id: number): number => {
    if (history.get(id).keptIn !== 'disk')
      throw new Error('This miniclip is not stored, so other windows cannot see it. Keep it first.');
    return id;
  };

  return {
    workspaces: (): string[] => history.workspaces(),

    /** Moves miniclips from memory to disk, unmasked, and returns their new ids. Each is a commit of its own. */
    keep: (ids: number[]): number[] =>
      ids.map((id) => history.get(id)).map(({ id, keptIn }) => (keptIn === 'memory' ? intake.keep(id) : id)),

    copyToWorkspace: (ids: number[], workspace: string): void =>
      changes.commit(() => ids.forEach((id) => intake.copyToDisk(onDisk(id), { workspace }))),

    moveToWorkspace: (ids: number[], workspace: string): void =>
      changes.commit(() => ids.forEach((id) => history.moveToWorkspace(onDisk(id), workspace))),

    pinEverywhere: (ids: number[]): void =>
      changes.commit(() => {
        for (const id of ids) {
          history.update(onDisk(id), { pinned: true });
          history.moveToWorkspace(id);
        }
      }),
  };
}
