// Reads a catalog, or another tool's history, whole onto a shelf of its own, where it can be browsed.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { textFormat } from '../../clipboard/content';
import type { CatalogEntry } from '../../history/catalog/manifest';
import { uriIn } from '../../history/catalog/paths';
import { CatalogReader } from '../../history/catalog/read';
import { readJsonHistory, readPackedHistory, type ForeignHistory } from '../../history/catalog/clipboard-manager';
import type { Details, Snapshot } from '../../history/miniclip';
import { oneLine } from '../one-line';
import type { Parts } from '../parts';
import type { Task } from '../tasks';
import type { PictureWorker } from '../worker/client';

export interface Opened {
  catalog: number;
  /** Clips of another tool's history that could not be read. */
  damaged: number;
}

export type OpeningParts = Parts<'history' | 'intake' | 'settings' | 'worker'>;

interface Item {
  details: Details;
  load(): Promise<Snapshot>;
}

const FOREIGN_FILES = [
  'clipboard-history/index.msgpack',
  'index.msgpack',
  'clipboard.history.json',
  'clipboard.history.json.migrated',
];
const MOST_FOREIGN_BYTES = 512 * 2 ** 20;

/** The Clipboard Manager history in this folder, in the newest format that is there. */
export function findForeignHistory(folder: string): string | undefined {
  return FOREIGN_FILES.map((name) => join(folder, name)).find(existsSync);
}

/** Opens a catalog or another tool's history, by content. The caller closes the shelf. */
export async function openCatalog(
  parts: OpeningParts,
  given: string,
  base: string | undefined,
  task: Task,
): Promise<Opened> {
  const folder = statSync(given).isDirectory() ? given : basename(given) === 'values.bin' ? dirname(given) : undefined;
  const path = folder === undefined ? given : findForeignHistory(folder);
  if (path === undefined) throw new Error('there is no Clipboard Manager history in this folder');
  if (await isZip(path)) {
    const zip = await CatalogReader.open(path, parts.settings());
    const items = zip.entries.map((entry) => ({
      details: detailsOf(entry, base),
      load: async () => snapshotOf(entry, await zip.formatsOf(entry)),
    }));
    return { catalog: await shelve(parts, items, task).finally(() => zip.close()), damaged: 0 };
  }
  const { clips, damaged } = await readForeign(path, parts.worker);
  const items = clips.map(({ text, details }): Item => ({
    details,
    load: async () => ({ system: 'portable', source: 'Clipboard Manager', formats: [textFormat(text)] }),
  }));
  return { catalog: await shelve(parts, items, task), damaged };
}

async function shelve({ history, intake }: OpeningParts, items: Item[], task: Task): Promise<number> {
  const catalog = history.openCatalog();
  try {
    for (const [index, { details, load }] of items.toReversed().entries()) {
      await task.step(index, items.length);
      intake.add(await load(), { arrival: 'view', catalog, details });
    }
    return catalog;
  } catch (error) {
    history.closeCatalog(catalog);
    throw error;
  }
}

async function isZip(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(2)).finally(() => file.close());
  return buffer.toString('latin1') === 'PK';
}

async function readForeign(path: string, worker: PictureWorker): Promise<ForeignHistory> {
  const read = (file: string): Buffer => {
    if (!existsSync(file)) throw new Error(`${basename(file)} is missing beside it`);
    if (statSync(file).size > MOST_FOREIGN_BYTES)
      throw new Error(`it is over the limit of ${MOST_FOREIGN_BYTES / 2 ** 20} MB for an import`);
    return readFileSync(file);
  };
  const bytes = read(path);
  // A MessagePack map or record starts with one of these bytes. No text does.
  const isPacked = /^[\x80-\x8f\xd4\xde\xdf]/.test(bytes.toString('latin1', 0, 1));
  if (isPacked) return readPackedHistory(bytes, () => read(join(dirname(path), 'values.bin')));
  return readJsonHistory((await worker.run('decodeText', bytes))?.text ?? '');
}

function snapshotOf({ system, source, omissions }: CatalogEntry, formats: Snapshot['formats']): Snapshot {
  return {
    system,
    source: source && oneLine(source, 60),
    omissions: omissions?.map(({ name, reason }) => ({ name, reason: oneLine(reason) })),
    formats,
  };
}

function detailsOf({ title, note, pinned, createdAt, origin, link }: CatalogEntry, base: string | undefined): Details {
  const originUri = origin && uriIn(base, origin.path);
  const linkUri = link && uriIn(base, link.path);
  const part = link?.part && { range: link.part.range, before: link.part.before, after: link.part.after };
  return {
    title: title && oneLine(title),
    note,
    pinned,
    createdAt: Date.parse(createdAt),
    origin: originUri ? { uri: originUri, range: origin.range, language: origin.language } : undefined,
    link: linkUri ? { uri: linkUri, key: link.key, part, imported: true } : undefined,
  };
}
