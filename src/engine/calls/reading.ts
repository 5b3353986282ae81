import type { Parts } from '../parts';
import { addReadText } from '../reading/add-text';

export function readingCalls(parts: Parts<'history' | 'intake' | 'settings' | 'reader'>) {
  const { history, reader } = parts;
  return {
    /** The text in a miniclip's picture: what is stored, or else it is read now. It is for the user, so it may hold a secret. */
    pictureText: (id: number): Promise<string> => reader.textOf(id),

    async addPictureText(id: number): Promise<number> {
      const picture = history.get(id);
      return addReadText(parts, await reader.textOf(id), [picture]);
    },
  };
}
