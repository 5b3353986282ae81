import { editorDataOf, WEB_CUSTOM_DATA, type EditorData } from '../../clipboard/editor-data';
import type { Filter, Format, Miniclip, Query } from '../../history/miniclip';
import type { Thumbnail } from '../../history/thumbnails';
import type { Engine } from '../engine';
import { storedPlainText } from '../files/plain-text';
import { oneLine } from '../one-line';
import type { Settings } from '../settings';

const NOTE_LETTERS = 2000;

export function historyCalls({ library, worker }: Engine) {
  const { history } = library;

  return {
    configure: (settings: Partial<Settings>): void => library.configure(settings),
    list: (query: Query): Miniclip[] => history.list(query),
    count: (filter: Filter): number => history.count(filter),
    ids: (query: Query): number[] => history.ids(query),
    sources: (filter: Filter): string[] => history.sources(filter),
    find: (ids: number[]): Miniclip[] => ids.flatMap((id) => history.find(id) ?? []),
    get: (id: number): Miniclip => history.get(id),
    format: (id: number, name: string): Format => history.formats(id, [name])[0]!,

    /** The text, or else the file list or the HTML source. */
    text: (id: number): string | undefined => storedPlainText(history, id),

    editorData(id: number): EditorData {
      const names = history.get(id).formats.map(({ name }) => name);
      const formats = history.formats(
        id,
        names.filter((name) => WEB_CUSTOM_DATA.test(name)),
      );
      return editorDataOf(formats) ?? {};
    },

    /** Made once, in the worker. Undefined for a miniclip with no picture. */
    async thumbnail(id: number, edge: number): Promise<Thumbnail | undefined> {
      const { picture } = history.get(id);
      if (picture === undefined) return undefined;
      const cached = history.thumbnail(id, edge);
      if (cached) return cached;
      const thumbnail = await worker.run('thumbnail', history.formats(id, [picture])[0]!.bytes, edge);
      history.keepThumbnail(id, edge, thumbnail);
      return thumbnail;
    },

    pin: (ids: number[], pinned: boolean): void =>
      library.change(() => ids.forEach((id) => history.update(id, { pinned }))),
    /** Moves miniclips next to `anchor`, and pins or unpins them to match it. */
    place(ids: number[], anchor: number, side: 'before' | 'after'): void {
      if (ids.length === 0 || ids.includes(anchor)) return;
      library.change(() => {
        history.reorder(ids, anchor);
        if (side === 'after') history.reorder([anchor], ids[0]!);
      });
    },
    /** An empty title brings the derived label back. */
    rename: (id: number, title: string): void => library.change(() => history.update(id, { title: oneLine(title) })),
    setNote: (id: number, note: string): void =>
      library.change(() => history.update(id, { note: note.trim().slice(0, NOTE_LETTERS) })),

    /** Returns the batch for `undelete`. */
    delete: (ids: number[]): number => library.change(() => history.delete(ids)),
    /** Deletes the unpinned miniclips, and returns the batch for `undelete`. */
    clear: (filter: Filter): number => library.change(() => history.delete(history.ids({ ...filter, pinned: false }))),
    undelete: (batch?: number): number => library.change(() => history.undelete(batch)),

    /** Deletes all of these for good, or none if one is unknown. */
    erase: (ids: number[]): Promise<void> => library.erase(ids.map((id) => history.get(id).id)),
  };
}
