// A file is opened whole before any of it is added to the history, so one that is damaged changes nothing.
import type { Miniclip } from '../../history/miniclip';
import { pathOfUri } from '../../history/privacy/secret-files';
import { MEGABYTE } from '../settings';
import type { Store } from '../store/open';
import type { Task } from '../tasks';
import { openCatalog, type OpeningParts } from './open';
import type { Imported } from './reports';

type AddingParts = Pick<Store, 'history' | 'changes' | 'intake' | 'settings'>;

/**
 * Adds miniclips of an open catalog to the history, on top and in their order. If the history already has one, its
 * position is unchanged. An import that fails or is cancelled leaves the history as it was.
 */
export async function addToHistory(parts: AddingParts, ids: number[], task: Task): Promise<Omit<Imported, 'damaged'>> {
  const { history, changes, intake } = parts;
  const twinOf = ({ id }: Miniclip): Miniclip | undefined => history.findByFingerprint(history.fingerprintOf(id)!);
  const miniclips = ids.map((id) => history.get(id));
  const checkRoom = roomCheck(parts, miniclips);
  const sizes = miniclips.flatMap((miniclip) => (twinOf(miniclip) ? [] : [largestFormat(miniclip)]));
  checkRoom(sizes.reduce((sum, size) => sum + size, 0));

  const added = new Map<number, number>();
  const known: { miniclip: Miniclip; twin: number }[] = [];
  let grown = 0;
  try {
    const oldestFirst = miniclips.toReversed().sort((a, b) => a.createdAt - b.createdAt);
    for (const [index, miniclip] of oldestFirst.entries()) {
      await task.step(index, ids.length);
      const { id, title, note, pinned, createdAt, origin, link } = miniclip;
      const twin = twinOf(miniclip);
      if (twin) known.push({ miniclip, twin: twin.id });
      else {
        const details = { title, note, pinned, createdAt, origin, link };
        const path = origin && pathOfUri(origin.uri);
        const before = history.upkeep.usedBytes();
        const outcome = intake.offer(history.snapshot(id), {
          arrival: 'import',
          path,
          details,
          keepsTwin: true,
          sparesOthers: true,
        });
        if ('stored' in outcome && outcome.isNew) added.set(id, outcome.stored);
        else if ('stored' in outcome) known.push({ miniclip, twin: outcome.stored });
        checkRoom((grown += history.upkeep.usedBytes() - before));
      }
    }
    changes.commit(() => {
      history.arrange(ids.flatMap((id) => added.get(id) ?? []));
      for (const { miniclip, twin } of known) mergeInto(parts, twin, miniclip);
    });
  } catch (error) {
    await changes.erase([...added.values()]);
    throw error;
  }
  return { added: added.size, known: known.length, secrets: ids.length - added.size - known.length };
}

export async function importFile(
  parts: AddingParts & OpeningParts,
  path: string,
  base: string | undefined,
  task: Task,
): Promise<Imported> {
  const { catalog, damaged } = await openCatalog(parts, path, base, task);
  try {
    return { damaged, ...(await addToHistory(parts, parts.history.ids({ catalog }), task)) };
  } finally {
    parts.history.closeCatalog(catalog);
  }
}

/** Refuses too many miniclips at once, and returns the check of how many bytes they may take. */
function roomCheck({ history, settings }: AddingParts, miniclips: Miniclip[]): (bytes: number) => void {
  const limits = settings();
  if (miniclips.filter(({ pinned }) => !pinned).length > limits.maxMiniclips)
    throw new Error(`it holds more than the limit of ${limits.maxMiniclips} miniclips for a workspace`);
  const room = Math.max(0, history.upkeep.roomBesidePins(limits));
  const limit = Number((limits.maxStoreBytes / MEGABYTE).toFixed(2));
  return (bytes) => {
    if (bytes > room)
      throw new Error(`it does not fit, beside what is pinned, in the limit of ${limit} MB for the whole store`);
  };
}

/** Formats often share their bytes, so this is all that a miniclip is sure to take. */
function largestFormat({ formats }: Miniclip): number {
  return formats.reduce((most, { size }) => Math.max(most, size), 0);
}

/** A miniclip that the history already has gains the imported one's pin, and its title and note where it has none. */
function mergeInto({ history, intake }: AddingParts, id: number, { title, note, pinned }: Miniclip): void {
  const twin = history.find(id);
  if (!twin) return;
  if (pinned && !twin.pinned) history.update(id, { pinned });
  // If the words may not be stored, the miniclip does without them.
  if (title && !twin.title) intake.offerCaption(id, { title });
  if (note && !twin.note) intake.offerCaption(id, { note });
}
