import { PNG } from '../../clipboard/content';
import type { SaveOptions } from '../../codecs/codec';
import type { Miniclip } from '../../history/miniclip';
import { drawingInGzip } from '../files/gzipped';
import type { Parts } from '../parts';
import { addReadText } from '../reading/add-text';
import { matchesIn, secretsIn, type Finding } from '../reading/findings';
import type { Reading } from '../reading/read';
import type { Recipe } from './results';
import type { Step } from './steps';

/** Longer than a user thinks between two steps. A new worker has to decode the original and take every step again. */
const IDLE_MILLISECONDS = 120_000;

/** The image editor's use cases. Each editor holds its original here, under a key of its own choosing. */
export function editingCalls(parts: Parts<'history' | 'intake' | 'settings' | 'worker' | 'reader'>) {
  const { history, intake, settings, reader } = parts;
  // For the image editors alone: it keeps their recent results, and no thumbnail waits behind them.
  const worker = parts.worker.sibling({ idleMs: IDLE_MILLISECONDS });
  const originals = new Map<string, Uint8Array>();
  /** By key: the miniclip that an original came from. What is made of a secret is one too. */
  const parents = new Map<string, Miniclip[]>();
  /** Of those parents, the ones that are a secret only for what their pixels show. */
  const showsSecret = new Set<string>();
  /** The last result that was read. A search asks about it again at every letter. */
  let lastRead: { key: string; name: string; reading: Promise<Reading> } | undefined;

  const original = (key: string): Uint8Array => {
    const bytes = originals.get(key);
    if (!bytes) throw new Error('This picture is no longer open.');
    return bytes;
  };
  /** The worker is sent the original once: passing 20 MB takes longer than most steps. */
  const recipe = async (key: string, steps: Step[]): Promise<Recipe> => {
    if (!(originals.has(key) && (await worker.run('hasOriginal', key))))
      await worker.run('setOriginal', key, original(key));
    return { key, steps };
  };
  const read = (key: string, steps: Step[]): Promise<Reading> => {
    const name = JSON.stringify(steps);
    if (lastRead?.key === key && lastRead.name === name) return lastRead.reading;
    // Another worker reads, so that the editing goes on meanwhile.
    const reading = recipe(key, steps)
      .then((made) => worker.run('renderResult', made))
      .then(({ png }) => reader.worker.run('readPicture', png));
    reading.catch(() => lastRead?.reading === reading && (lastRead = undefined));
    lastRead = { key, name, reading };
    return reading;
  };
  /** A result with a redaction is a new picture, which is judged when its own text is read. */
  const parentsOf = (key: string, steps: Step[]): Miniclip[] | undefined =>
    showsSecret.has(key) && steps.some(({ kind }) => kind === 'redact' || kind === 'blackOut') ? [] : parents.get(key);
  const pictureOf = (id: number): Uint8Array => {
    const { picture } = history.get(id);
    if (picture === undefined) throw new Error('This miniclip holds no picture.');
    return history.formats(id, [picture])[0]!.bytes;
  };

  return {
    /** Takes a miniclip's id or a file's bytes. The editing goes on even if the miniclip is deleted. */
    async holdOriginal(key: string, from: number | Uint8Array): Promise<void> {
      const bytes = typeof from === 'number' ? pictureOf(from) : from;
      parents.set(key, typeof from === 'number' ? [history.get(from)] : []);
      const isSeen = typeof from === 'number' && history.pictureText(from)?.showsSecret;
      if (isSeen && history.get(from).verdict === 'looks secret') showsSecret.add(key);
      originals.set(key, (await drawingInGzip(bytes, settings().maxFormatBytes)) ?? bytes);
    },
    holdsOriginal: (key: string): boolean => originals.has(key),
    async releaseOriginal(key: string): Promise<void> {
      originals.delete(key);
      parents.delete(key);
      showsSecret.delete(key);
      if (lastRead?.key === key) lastRead = undefined;
      await (originals.size === 0 ? worker.close() : worker.run('dropOriginal', key));
    },

    renderResult: async (key: string, steps: Step[]) => worker.run('renderResult', await recipe(key, steps)),
    renderSample: async (key: string, steps: Step[], edge: number) =>
      worker.run('renderSample', await recipe(key, steps), edge),
    resultColour: async (key: string, steps: Step[], x: number, y: number) =>
      worker.run('resultColour', await recipe(key, steps), x, y),
    previewFile: async (key: string, steps: Step[], type: string, options: SaveOptions) =>
      worker.run('previewFile', await recipe(key, steps), type, options),
    encodeResult: async (key: string, steps: Step[], type: string, options: SaveOptions) =>
      worker.run('encodeResult', await recipe(key, steps), type, options),

    /** The secrets and addresses that the result shows, and the places of the `sought` text. */
    async findInResult(key: string, steps: Step[], sought: string): Promise<{ findings: Finding[]; isWhole: boolean }> {
      const reading = await read(key, steps);
      return { findings: [...matchesIn(reading, sought), ...secretsIn(reading)], isWhole: reading.isWhole };
    },
    addResultText: async (key: string, steps: Step[]): Promise<number> =>
      addReadText(parts, (await read(key, steps)).text, parents.get(key) ?? []),

    /** Makes a miniclip of the pixels alone: no other format or metadata of the original comes along. */
    async addResult(key: string, steps: Step[]): Promise<number> {
      const bytes = await worker.run('encodeResult', await recipe(key, steps), 'png', {});
      return intake.add(
        { system: 'portable', source: 'Image editor', formats: [{ name: PNG, bytes }] },
        { parents: parentsOf(key, steps) },
      );
    },
  };
}
