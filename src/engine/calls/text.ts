import { htmlOf, textFormat } from '../../clipboard/content';
import { editorDataOf } from '../../clipboard/editor-data';
import type { Snapshot } from '../../history/miniclip';
import { looksLikeSecret } from '../../history/privacy/secrets';
import { describe } from '../describe';
import type { Engine } from '../engine';
import { fenced, tableFromCells } from '../text/markdown';
import { historyCalls } from './history';

export type TextForm = 'plain' | 'markdown' | 'codeBlock' | 'json';
/** A miniclip's id, or text itself. */
export type Piece = number | string;

const snapshotOf = (text: string, source?: string): Snapshot => ({
  system: 'portable',
  source,
  formats: [textFormat(text)],
});

export function textCalls(engine: Engine) {
  const { library, worker } = engine;
  const { history } = library;
  const calls = historyCalls(engine);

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
      const description = describe(snapshot);
      const holdsSecret = secret || pieces.some((piece) => typeof piece === 'number' && history.get(piece).masked);
      return library.add(snapshot, description, holdsSecret || library.isSecret(description));
    },

    /** The other formats would no longer match the text, so they go. */
    setText(id: number, text: string): void {
      const old = textOf(id);
      if (text === old) return;
      if (text === '') throw new Error('A miniclip cannot be empty. Delete it instead.');
      if (
        history.get(id).keptIn === 'disk' &&
        library.settings.detectSecrets &&
        looksLikeSecret(text) &&
        !looksLikeSecret(old)
      ) {
        throw new Error(
          'The text now looks like a secret, so it is not stored. Copy it and choose Keep if you want that.',
        );
      }
      library.replace(id, snapshotOf(text));
    },
  };
}
