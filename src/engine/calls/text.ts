import { htmlOf, textFormat } from '../../clipboard/content';
import { editorDataOf } from '../../clipboard/editor-data';
import type { Snapshot } from '../../history/miniclip';
import type { Parts } from '../parts';
import { fenced, tableFromCells } from '../text/markdown';
import { contentCalls } from './content';

export type TextForm = 'plain' | 'markdown' | 'codeBlock' | 'json';
/** A miniclip's id, or text itself. */
export type Piece = number | string;

const snapshotOf = (text: string, source?: string): Snapshot => ({
  system: 'portable',
  source,
  formats: [textFormat(text)],
});

export function textCalls({ history, intake, worker }: Parts<'history' | 'intake' | 'worker'>) {
  const calls = contentCalls({ history, worker });

  const textOf = (id: number): string => {
    const text = calls.text(id);
    if (text === undefined) throw new Error(`Miniclip ${id} holds no text.`);
    return text;
  };
  const languageOf = (id: number): string | undefined =>
    history.get(id).origin?.language ?? calls.editorData(id).language;
  const codeBlock = (id: number): string => fenced(textOf(id), languageOf(id));

  return {
    languageOf,

    async textInForm(id: number, form: TextForm): Promise<string> {
      if (form === 'plain') return textOf(id);
      if (form === 'json') return JSON.stringify(textOf(id));
      if (form === 'codeBlock') return codeBlock(id);
      const formats = history.formats(id);
      // The HTML of a copy from the editor is only its colouring.
      if (editorDataOf(formats))
        return /^(markdown|plaintext)$/.test(languageOf(id) ?? 'plaintext') ? textOf(id) : codeBlock(id);
      const html = htmlOf(formats);
      return html === undefined ? (tableFromCells(textOf(id)) ?? textOf(id)) : worker.run('markdown', html);
    },

    /** Makes one miniclip of several pieces. It is a secret if any of them is. */
    join(pieces: Piece[], separator: string, secret = false): number {
      const snapshot = snapshotOf(
        pieces.map((piece) => (typeof piece === 'string' ? piece : textOf(piece))).join(separator),
        'ClipDeck',
      );
      const parents = pieces.flatMap((piece) => (typeof piece === 'number' ? [history.get(piece)] : []));
      return intake.add(snapshot, { parents, guard: secret ? 'secret' : undefined });
    },

    /**
     * The other formats would no longer match the text, so they go. Returns the id of the miniclip that holds the new
     * text, which in memory-only mode is a new one in memory.
     */
    setText(id: number, text: string): number {
      const old = textOf(id);
      if (text === old) return id;
      if (text === '') throw new Error('A miniclip cannot be empty. Delete it instead.');
      const outcome = intake.replace(id, snapshotOf(text), { arrival: 'edit', text: old });
      if ('stored' in outcome) return outcome.stored;
      throw new Error(
        'The text now looks like a secret, so it is not stored. Copy it and choose Keep if you want that.',
      );
    },
  };
}
