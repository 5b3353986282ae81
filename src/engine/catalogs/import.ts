// A file is opened whole before any of it is added to the history, so one that is damaged changes nothing.
import { arrange } from '../../history/order';
import { describeLinked } from '../describe';
import type { Library } from '../library';
import type { Task } from '../tasks';
import { openCatalog, type Opened, type Reader } from './open';

export interface Imported extends Omit<Opened, 'catalog'> {
  added: number;
  /** Were in the history already. */
  known: number;
}

/** Adds miniclips of an open catalog to the history, on top and in their order. A twin stays as and where it is. */
export async function addToHistory(
  library: Library,
  ids: number[],
  task: Task,
): Promise<Pick<Imported, 'added' | 'known'>> {
  const { history, settings } = library;
  const miniclips = ids.map((id) => history.get(id));
  if (miniclips.filter(({ pinned }) => !pinned).length > settings.maxMiniclips) {
    throw new Error(`it holds more than the limit of ${settings.maxMiniclips} miniclips for a workspace`);
  }
  const added = new Map<number, number>();
  try {
    for (const [index, { id, title, note, pinned, createdAt, origin, link }] of miniclips
      .toReversed()
      .sort((a, b) => a.createdAt - b.createdAt)
      .entries()) {
      await task.step(index, ids.length);
      library.change(() => {
        const twin = history.findByFingerprint(history.fingerprintOf(id)!);
        if (twin)
          return history.update(twin.id, {
            title: twin.title ?? title,
            note: twin.note ?? note,
            pinned: twin.pinned || pinned,
          });
        const snapshot = history.snapshot(id);
        // Retention waits for the next copy, so that an import that is cancelled has pushed nothing out.
        const shelf = library.isWindow && settings.memoryOnly ? history.shelves.memory() : history.shelves.disk;
        added.set(id, history.add(shelf, snapshot, describeLinked(snapshot, link)));
        history.update(added.get(id)!, { title, note, pinned, createdAt, origin, link });
      });
    }
  } catch (error) {
    await library.erase([...added.values()]);
    throw error;
  }
  library.change(() =>
    arrange(
      history.shelves,
      ids.flatMap((id) => added.get(id) ?? []),
    ),
  );
  return { added: added.size, known: ids.length - added.size };
}

export async function importFile(
  reader: Reader,
  path: string,
  base: string | undefined,
  task: Task,
): Promise<Imported> {
  const { library } = reader;
  const { history } = library;
  const { catalog, ...leftOut } = await openCatalog(reader, path, base, task);
  try {
    return { ...leftOut, ...(await addToHistory(library, history.ids({ catalog }), task)) };
  } finally {
    history.shelves.closeCatalog(catalog);
  }
}
