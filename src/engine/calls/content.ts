// Reads a miniclip's content for the user.
import { editorDataOf, WEB_CUSTOM_DATA, type EditorData } from '../../clipboard/editor-data';
import type { Format } from '../../history/miniclip';
import type { Thumbnail } from '../../history/thumbnails';
import { storedPlainText } from '../files/plain-text';
import type { Parts } from '../parts';

export function contentCalls({ history, worker }: Parts<'history' | 'worker'>) {
  return {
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
  };
}
