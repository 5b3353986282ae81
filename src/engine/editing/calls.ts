import { PNG } from '../../clipboard/content';
import type { SaveOptions } from '../../codecs/codec';
import type { Miniclip } from '../../history/miniclip';
import { drawingInGzip } from '../files/gzipped';
import type { Parts } from '../parts';
import type { Recipe } from './results';
import type { Step } from './steps';

/** Longer than a user thinks between two steps. A new worker has to decode the original and take every step again. */
const IDLE_MILLISECONDS = 120_000;

/** The image editor's use cases. Each editor holds its original here, under a key of its own choosing. */
export function editingCalls(parts: Parts<'history' | 'intake' | 'settings' | 'worker'>) {
  const { history, intake, settings } = parts;
  // For the image editors alone: it keeps their recent results, and no thumbnail waits behind them.
  const worker = parts.worker.sibling({ idleMs: IDLE_MILLISECONDS });
  const originals = new Map<string, Uint8Array>();
  /** By key: the miniclip that an original came from. What is made of a secret is one too. */
  const parents = new Map<string, Miniclip[]>();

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
      originals.set(key, (await drawingInGzip(bytes, settings().maxFormatBytes)) ?? bytes);
    },
    holdsOriginal: (key: string): boolean => originals.has(key),
    async releaseOriginal(key: string): Promise<void> {
      originals.delete(key);
      parents.delete(key);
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

    /** Makes a miniclip of the pixels alone: no other format or metadata of the original comes along. */
    async addResult(key: string, steps: Step[]): Promise<number> {
      const bytes = await worker.run('encodeResult', await recipe(key, steps), 'png', {});
      return intake.add(
        { system: 'portable', source: 'Image editor', formats: [{ name: PNG, bytes }] },
        { parents: parents.get(key) },
      );
    },
  };
}
