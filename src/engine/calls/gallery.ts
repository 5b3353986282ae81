import { nameFor } from '../../clipboard/content';
import { editingCalls } from '../editing/calls';
import { hexPreview, plainPreview, type FormatPreview } from '../editing/format-preview';
import type { Parts } from '../parts';
import { contentCalls } from './content';

const PREVIEW_EDGE = 512;
const FULL_TEXT_LETTERS = 200_000;

export function galleryCalls(parts: Parts<'history' | 'intake' | 'settings' | 'worker' | 'reader'>) {
  const { history, worker } = parts;
  const { format, text, thumbnail } = contentCalls(parts);

  /** Undefined for a format that is no picture, or one that cannot be read. */
  const smallPicture = async (id: number, name: string): Promise<{ png: Uint8Array } | undefined> => {
    if (nameFor('picture', [name]) === undefined) return undefined;
    const made =
      name === history.get(id).picture
        ? thumbnail(id, PREVIEW_EDGE)
        : worker.run('thumbnail', format(id, name).bytes, PREVIEW_EDGE);
    return made.catch(() => undefined);
  };

  return {
    ...editingCalls(parts),

    /** The start of one format, or a small picture of it. */
    async previewFormat(id: number, name: string, asHex: boolean): Promise<FormatPreview> {
      if (asHex) return hexPreview(format(id, name).bytes);
      const picture = await smallPicture(id, name);
      return picture ? { as: 'picture', png: picture.png } : plainPreview(format(id, name));
    },

    /** The whole picture or the text. A miniclip with neither shows its first format. */
    async fullSize(id: number, face: 'text' | 'picture'): Promise<FormatPreview> {
      const { picture, formats } = history.get(id);
      if (face === 'picture' && picture !== undefined)
        return { as: 'picture', png: (await worker.run('renderPicture', format(id, picture).bytes)).png };
      const whole = text(id);
      if (whole === undefined && formats[0]) return plainPreview(format(id, formats[0].name));
      return {
        as: 'text',
        text: (whole ?? '').slice(0, FULL_TEXT_LETTERS),
        cut: (whole ?? '').length > FULL_TEXT_LETTERS,
      };
    },
  };
}
