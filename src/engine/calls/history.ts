// Lists, arranges, names and deletes miniclips.
import type { Filter, Miniclip, Query } from '../../history/miniclip';
import type { Caption } from '../../history/privacy/admit';
import { oneLine } from '../one-line';
import type { Parts } from '../parts';

const NOTE_LETTERS = 2000;

export function historyCalls({
  history,
  changes,
  intake,
  configure,
}: Parts<'history' | 'changes' | 'intake' | 'configure'>) {
  const setCaption = (id: number, caption: Caption, noun: string): void => {
    const outcome = intake.offerCaption(id, caption);
    if ('refused' in outcome) throw new Error(`The ${noun} is not stored, because ${outcome.refused}.`);
  };
  /** One copy is one thing, so the twins that other windows took in on focus go with it. */
  const trash = (ids: number[]): number => changes.commit(() => history.delete(history.withFocusTwins(ids)));

  return {
    configure,
    list: (query: Query): Miniclip[] => history.list(query),
    count: (filter: Filter): number => history.count(filter),
    ids: (query: Query): number[] => history.ids(query),
    sources: (filter: Filter): string[] => history.sources(filter),
    find: (ids: number[]): Miniclip[] => ids.flatMap((id) => history.find(id) ?? []),
    get: (id: number): Miniclip => history.get(id),

    pin: (ids: number[], pinned: boolean): void =>
      changes.commit(() => ids.forEach((id) => history.update(id, { pinned }))),
    /** Moves miniclips next to `anchor`, and pins or unpins them to match it. */
    place(ids: number[], anchor: number, side: 'before' | 'after'): void {
      if (ids.length === 0 || ids.includes(anchor)) return;
      changes.commit(() => {
        history.reorder(ids, anchor);
        if (side === 'after') history.reorder([anchor], ids[0]!);
      });
    },
    /** An empty title brings the derived label back. */
    rename: (id: number, title: string): void => setCaption(id, { title: oneLine(title) }, 'name'),
    setNote: (id: number, note: string): void => setCaption(id, { note: note.trim().slice(0, NOTE_LETTERS) }, 'note'),

    /** Returns the batch for `undelete`. */
    delete: trash,
    /** Deletes the unpinned miniclips, and returns the batch for `undelete`. */
    clear: (filter: Filter): number => trash(history.ids({ ...filter, pinned: false })),
    undelete: (batch?: number): number => changes.commit(() => history.undelete(batch)),

    /** Deletes all of these for good, or none if one is unknown. */
    erase: (ids: number[]): Promise<void> => changes.erase(history.withFocusTwins(ids.map((id) => history.get(id).id))),
  };
}
