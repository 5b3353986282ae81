// Runs in the image editors' worker.
import { decodePicture } from '../../codecs/registry';
import type { Picture } from '../../imaging/picture';
import { resize } from '../../imaging/resize';
import { applyStep, type Step } from './steps';

/** The key of an original, and the steps to apply to its pixels. */
export interface Recipe {
  key: string;
  steps: Step[];
}

const MOST_BYTES = 200 * 2 ** 20;

/** Picture files by their keys. */
const originals = new Map<string, Uint8Array>();
/** Recent results by their recipes, the least recently used first. */
const kept = new Map<string, Picture>();

export const originalJobs = {
  hasOriginal: (key: string): boolean => originals.has(key),
  setOriginal: (key: string, bytes: Uint8Array): void => void originals.set(key, bytes),
  dropOriginal(key: string): void {
    originals.delete(key);
    for (const name of kept.keys()) if (name.startsWith(`${key}[`)) kept.delete(name);
  },
};

function decodeOriginal(key: string): Promise<Picture> {
  const bytes = originals.get(key);
  if (!bytes) throw new Error('The work on the picture was interrupted.');
  return decodePicture(bytes);
}

function keep(name: string, picture: Picture): void {
  kept.delete(name);
  kept.set(name, picture);
  let bytes = [...kept.values()].reduce((sum, { data }) => sum + data.length, 0);
  for (const [oldName, old] of kept) {
    if (bytes <= MOST_BYTES || oldName === name) return;
    bytes -= old.data.length;
    kept.delete(oldName);
  }
}

/** Starts from the furthest result that is still at hand, so that one more step costs only that step. */
export async function resultOf({ key, steps }: Recipe): Promise<Picture> {
  const name = key + JSON.stringify(steps);
  const last = steps.at(-1);
  const picture =
    kept.get(name) ??
    (await (last ? applyStep(await resultOf({ key, steps: steps.slice(0, -1) }), last) : decodeOriginal(key)));
  keep(name, picture);
  return picture;
}

/**
 * Takes the last step, which must keep the size, on evenly spread pixels of the picture before it. They are picked and
 * not blended, so they have the picture's colours in its proportions. `size` is that of the whole result.
 */
export async function sampleOf(
  recipe: Recipe,
  edge: number,
): Promise<{ sample: Picture; size: Pick<Picture, 'width' | 'height'> }> {
  const before = await resultOf({ ...recipe, steps: recipe.steps.slice(0, -1) });
  const { width, height } = before;
  const scale = Math.min(1, edge / Math.max(width, height));
  const sample = resize(before, Math.ceil(width * scale), Math.ceil(height * scale), 'sharp');
  return { sample: await applyStep(sample, recipe.steps.at(-1)!), size: { width, height } };
}
