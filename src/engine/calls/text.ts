import { setImmediate } from 'node:timers/promises';
import { textFormat } from '../../clipboard/content';
import type { Snapshot } from '../../history/miniclip';
import type { Parts } from '../parts';
import { linesOf } from '../text/lines';
import type { Known } from '../transforms/copied';
import type { TransformName, TransformPreview } from '../transforms/registry';
import { contentCalls } from './content';

/** A miniclip's id, or text itself. */
export type Piece = number | string;

const snapshotOf = (text: string, source?: string): Snapshot => ({
  system: 'portable',
  source,
  formats: [textFormat(text)],
});

export function textCalls({ history, intake, worker, reader }: Parts<'history' | 'intake' | 'worker' | 'reader'>) {
  const calls = contentCalls({ history, worker });

  const textOf = (id: number): string => {
    const text = calls.text(id);
    if (text === undefined) throw new Error(`Miniclip ${id} holds no text.`);
    return text;
  };
  const languageOf = (id: number): string | undefined =>
    history.get(id).origin?.language ?? calls.editorData(id).language;
  /** Only the transform `text` waits for a picture to be read. A preview makes do with what is stored. */
  const knownOf = async (id: number, name?: TransformName): Promise<Known> => ({
    language: languageOf(id),
    pictureText:
      name === 'text' && history.get(id).kind === 'picture' ? await reader.textOf(id) : history.pictureText(id)?.text,
  });

  return {
    languageOf,

    /** Like `text`, but a miniclip that has none is an error. */
    requireText: textOf,

    async transform(id: number, name: TransformName): Promise<string> {
      // Plain text is the commonest, and needs no worker.
      if (name === 'text' && history.get(id).kind === 'text') return textOf(id);
      const result = await worker.run('transform', name, history.snapshot(id), await knownOf(id, name));
      if ('text' in result) return result.text;
      throw new Error(`Miniclip ${id} cannot be given as ${name}, because ${result.refused}.`);
    },

    /** The transforms that apply, each with the start of its result. */
    transforms: async (id: number): Promise<TransformPreview[]> =>
      worker.run('transformPreviews', history.snapshot(id), await knownOf(id)),

    animationIn: (id: number): Promise<string | undefined> => worker.run('animationIn', history.formats(id)),

    lines: (id: number): string[] => linesOf(textOf(id)),

    /** Makes a miniclip of each line, and returns an id for each. Lines that are the same share one. */
    async split(id: number): Promise<number[]> {
      const parent = history.get(id);
      const lines = linesOf(textOf(id));
      const ids = new Map<string, number>();
      // The first line is added last, so that the views, the ring and the cycle have the lines in order.
      for (const line of [...new Set(lines)].reverse()) {
        ids.set(line, intake.add(snapshotOf(line, parent.source), { parents: [parent], sparesOthers: true }));
        // Copies are recorded between one line and the next.
        await setImmediate();
      }
      return lines.map((line) => ids.get(line)!);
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
