// Miniclips that follow a file. The editor watches the files and reads them, since they may be on another machine.
import { createHash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { textFormat, textOf } from '../../clipboard/content';
import type { Link, Miniclip, Range, Snapshot } from '../../history/miniclip';
import { hashOf } from '../../history/hash';
import { pathOfUri } from '../../history/privacy/secret-files';
import { EXTERNAL_FOLDER } from '../../history/upkeep/loose-files';
import { describe } from '../describe';
import { snapshotOfFile } from '../files/open';
import { fileOfSnapshot } from '../files/save';
import { followRange, offsetsOf, partAt } from '../live/follow-range';
import type { Parts } from '../parts';

const keyOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 16);
const digestOf = ({ formats }: Snapshot): string => formats.map(({ bytes }) => hashOf(bytes).toString('hex')).join();

export function liveCalls(parts: Parts<'history' | 'changes' | 'intake' | 'settings' | 'worker'>) {
  const { history, changes, intake, settings, worker } = parts;

  const cut = (
    file: Snapshot,
    find: (text: string) => [number, number] | undefined,
  ): { snapshot: Snapshot; part: Link['part'] } | undefined => {
    const text = textOf(file.formats);
    const [start = 0, end = 0] = (text !== undefined && find(text)) || [];
    return start < end
      ? { snapshot: { ...file, formats: [textFormat(text!.slice(start, end))] }, part: partAt(text!, start, end) }
      : undefined;
  };
  const updateLink = (id: number, change: Pick<Link, 'key' | 'missing'>): void => {
    const { key, missing } = history.get(id).link!;
    if (key !== change.key || missing !== change.missing) changes.commit(() => history.updateLink(id, change));
  };

  return {
    linked: (): Miniclip[] => history.linked(),

    async addLinked(uri: string, name: string, bytes: Uint8Array, range?: Range, language?: string): Promise<number> {
      const file = await snapshotOfFile(bytes, name, worker);
      const content = range ? cut(file, (text) => offsetsOf(text, range)) : { snapshot: file, part: undefined };
      if (!content) throw new Error('the selection holds no text');
      const link = { uri, key: keyOf(uri, range), part: content.part };
      const details = { link, origin: range && { uri, range, language } };
      const outcome = intake.offer(content.snapshot, { arrival: 'link', path: pathOfUri(uri), details });
      if ('refused' in outcome) throw new Error(`${outcome.refused}, which a link would keep on disk`);
      return outcome.stored;
    },

    /** Brings a live miniclip up to date with its file's bytes. Without them, or if they will not do, it is marked. */
    async follow(id: number, name: string, bytes: Uint8Array | undefined): Promise<void> {
      const file =
        bytes &&
        (await snapshotOfFile(bytes, name, worker, { keepLineEndings: history.get(id).link?.embedded }).catch(
          () => undefined,
        ));
      const { link } = history.get(id);
      if (!link) return;
      const old = history.snapshot(id);
      const content =
        file &&
        (link.part
          ? cut(file, (text) => followRange(text, link.part!, textOf(old.formats) ?? ''))
          : { snapshot: file, part: undefined });
      if (!content) return updateLink(id, { key: link.key, missing: true });
      const key = link.embedded ? keyOf(hashOf(bytes)) : link.key;
      // A private copy that nobody has saved yet must not cost the miniclip its other formats.
      const isSame = (link.embedded && link.key === key) || digestOf(content.snapshot) === digestOf(old);
      if (isSame && JSON.stringify(content.part) === JSON.stringify(link.part))
        return updateLink(id, { key, missing: undefined });
      // The text around a range is stored with it, so a change there is admitted like any other.
      const details = {
        link: { ...link, key, part: content.part, missing: undefined },
        ...(isSame && { createdAt: history.get(id).createdAt }),
      };
      const outcome = intake.replace(id, content.snapshot, { arrival: 'follow', details });
      if ('refused' in outcome) updateLink(id, { key: link.key, missing: true });
    },

    /** Writes the private copy for an external application, and returns its path. */
    async embed(id: number, extension: string): Promise<string> {
      const { link, keptIn } = history.get(id);
      if (keptIn !== 'disk')
        throw new Error('This miniclip is not stored, and another application would need it on disk. Keep it first.');
      if (settings().memoryOnly)
        throw new Error('Memory-only mode is on, and another application would write its changes to disk.');
      if (link && !link.embedded)
        throw new Error('This miniclip follows a file. Edit that file, or convert the miniclip to static first.');
      const path = join(history.looseFolder(EXTERNAL_FOLDER), String(id), `miniclip-${id}.${extension}`);
      if (link && !link.missing && existsSync(path)) return path;
      const { bytes } = await fileOfSnapshot(history.snapshot(id), { extension }, worker);
      // The link comes first, because upkeep removes a private copy that has none.
      const embedded = { uri: pathToFileURL(path).href, key: keyOf(hashOf(bytes)), embedded: true };
      changes.commit(() => history.update(id, { link: embedded }));
      history.looseFolder(EXTERNAL_FOLDER, String(id));
      writeFileSync(path, bytes, { mode: 0o600 });
      return path;
    },

    makeStatic: (ids: number[]): void =>
      changes.commit(() => {
        for (const id of ids.filter((each) => history.get(each).link))
          history.unlink(id, describe(history.snapshot(id)).fingerprint);
      }),
  };
}
