import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { CatalogEntry } from '../../history/catalog/manifest';
import { pathIn } from '../../history/catalog/paths';
import { zipCatalog } from '../../history/catalog/write';
import type { Miniclip } from '../../history/miniclip';
import { hashOf } from '../../history/payloads';
import { looksLikeSecret } from '../../history/privacy/secrets';
import { replaceFile } from '../files/disk';
import { describe } from '../describe';
import type { Library } from '../library';
import type { Task } from '../tasks';

export interface Exported {
  saved: number;
  /** Left out. */
  secrets: number;
}

/** `base` is the URI of the workspace's folder. Places outside it are left out, since they would need an absolute path. */
export async function exportCatalog(
  { history }: Library,
  ids: number[],
  path: string,
  base: string | undefined,
  task: Task,
): Promise<Exported> {
  const entries: CatalogEntry[] = [];
  const holders = new Map<string, { id: number; name: string }>();
  let secrets = 0;
  for (const [index, id] of ids.entries()) {
    await task.step(index, ids.length * 2);
    const miniclip = history.find(id);
    if (!miniclip) continue;
    const snapshot = history.snapshot(id);
    const { title, note, link } = miniclip;
    // A catalog is for sharing, so even a secret that the user kept stays out of it.
    if (
      miniclip.masked ||
      looksLikeSecret([describe(snapshot).searchText, title, note, link?.part?.before, link?.part?.after].join('\n'))
    ) {
      secrets++;
      continue;
    }
    const formats = snapshot.formats.map(({ name, native, bytes }) => ({
      name,
      native,
      size: bytes.length,
      sha256: hashOf(bytes).toString('hex'),
    }));
    for (const { name, sha256 } of formats) holders.set(sha256, { id, name });
    entries.push({ ...detailsOf(miniclip, base), formats });
  }

  let loaded = 0;
  const load = (sha256: string): Uint8Array => {
    task.step(holders.size + loaded++, holders.size * 2).catch(() => undefined);
    const { id, name } = holders.get(sha256)!;
    const bytes =
      history.find(id) &&
      history.formats(id, [name]).find((format) => hashOf(format.bytes).toString('hex') === sha256)?.bytes;
    if (!bytes) throw new Error('a miniclip changed while it was being saved; try again');
    return bytes;
  };
  await replaceFile(path, (draft) =>
    pipeline(zipCatalog(entries, load), createWriteStream(draft), { signal: task.signal }),
  );
  return { saved: entries.length, secrets };
}

function detailsOf(
  { createdAt, system, source, title, note, pinned, origin, link, omissions }: Miniclip,
  base: string | undefined,
): Omit<CatalogEntry, 'formats'> {
  const originPath = origin && pathIn(base, origin.uri);
  const linkPath = link && !link.embedded ? pathIn(base, link.uri) : undefined;
  return {
    createdAt: new Date(createdAt).toISOString(),
    system,
    source,
    title,
    note,
    pinned: pinned || undefined,
    origin: originPath ? { path: originPath, range: origin.range, language: origin.language } : undefined,
    link: linkPath ? { path: linkPath, key: link!.key, part: link!.part } : undefined,
    omissions: omissions.length > 0 ? omissions : undefined,
  };
}
