import { createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { CatalogWriter } from '../../history/catalog/write';
import { hashOf } from '../../history/hash';
import { release } from '../../history/privacy/release';
import { describe } from '../describe';
import { replaceFile } from '../files/disk';
import { countText } from '../presentation';
import type { Store } from '../store/open';
import type { Task } from '../tasks';
import type { Exported } from './reports';

export interface Destination {
  path: string;
  /** The URI of the workspace's folder. Places outside it are left out, since they would need an absolute path. */
  base?: string;
  /** The file at `path` is a stand-in, and will replace a catalog on another machine. */
  replacesRemote?: boolean;
}

export async function exportCatalog(
  { history, settings }: Pick<Store, 'history' | 'settings'>,
  ids: number[],
  { path, base, replacesRemote }: Destination,
  task: Task,
): Promise<Exported> {
  // Without the key the history seems almost empty, and auto-save would replace a whole catalog with that.
  const { locked } = history.encryption;
  if (locked && (replacesRemote || (await holdsAnything(path)))) throw locked;
  const rules = settings();
  const writer = new CatalogWriter(base);
  const result = { saved: 0, secrets: 0 };
  for (const [index, id] of ids.entries()) {
    await task.step(index, ids.length * 2);
    const miniclip = history.find(id);
    const snapshot = miniclip && history.unlessAltered(() => history.snapshot(id));
    if (!snapshot) continue;
    const released = release(miniclip, { snapshot, describe }, 'catalog', rules);
    if ('withheld' in released) result.secrets += Number(released.withheld === 'secret');
    else result.saved = writer.add(released);
  }
  if (result.saved === 0 && (replacesRemote || (await holdsAnything(path)))) {
    const cause =
      result.secrets > 0
        ? `there is nothing to save but ${countText(result.secrets, 'secret')}`
        : 'there is nothing to save';
    throw new Error(`${cause}, so the file is left as it is`);
  }

  const zip = writer.zip(({ id, name, sha256 }, done, total) => {
    task.step(total + done, total * 2).catch(() => undefined);
    const formats = history.find(id) ? history.formats(id, [name]) : [];
    const format = formats.find(({ bytes }) => hashOf(bytes).toString('hex') === sha256);
    if (!format) throw new Error('a miniclip changed while it was being saved; try again');
    return format.bytes;
  });
  await replaceFile(path, (draft) => pipeline(zip, createWriteStream(draft), { signal: task.signal }));
  return result;
}

async function holdsAnything(path: string): Promise<boolean> {
  const file = await stat(path).catch(() => undefined);
  return file !== undefined && file.isFile() && file.size > 0;
}
