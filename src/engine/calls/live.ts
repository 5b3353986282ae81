// Miniclips that follow a file. The editor watches the files and reads them, since they may be on another machine.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { textFormat, textOf } from '../../clipboard/content';
import type { Link, Miniclip, Range, Snapshot } from '../../history/miniclip';
import { hashOf } from '../../history/payloads';
import { looksLikeSecret } from '../../history/privacy/secrets';
import { EXTERNAL_FOLDER } from '../../history/upkeep/upkeep';
import { describe, describeLinked } from '../describe';
import type { Engine } from '../engine';
import { snapshotOfFile } from '../files/open';
import { fileOfSnapshot } from '../files/save';
import { followRange, offsetsOf, partAt } from '../live/follow-range';

const keyOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 16);
const digestOf = ({ formats }: Snapshot): string => formats.map(({ bytes }) => hashOf(bytes).toString('hex')).join();

export function liveCalls({ library, worker }: Engine) {
  const { history } = library;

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
  /** The text around a range is stored with it, so that counts too. */
  const holdsSecret = (snapshot: Snapshot, part: Link['part']): boolean =>
    library.settings.detectSecrets &&
    looksLikeSecret(`${part?.before ?? ''}${describe(snapshot).searchText}${part?.after ?? ''}`);
  const setLink = (id: number, link: Link): void => {
    if (JSON.stringify(link) !== JSON.stringify(history.get(id).link))
      library.change(() => history.update(id, { link }));
  };

  return {
    linked: (): Miniclip[] => history.linked(),

    async addLinked(uri: string, name: string, bytes: Uint8Array, range?: Range, language?: string): Promise<number> {
      const file = await snapshotOfFile(bytes, name, worker);
      const content = range ? cut(file, (text) => offsetsOf(text, range)) : { snapshot: file, part: undefined };
      if (!content) throw new Error('the selection holds no text');
      if (holdsSecret(content.snapshot, content.part))
        throw new Error('it looks like a secret, which a link would keep on disk');
      const link = { uri, key: keyOf(uri, range), part: content.part };
      return library.change(() => {
        const id = library.add(content.snapshot, describeLinked(content.snapshot, link), false);
        history.update(id, { link, origin: range && { uri, range, language } });
        return id;
      });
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
      if (!content || holdsSecret(content.snapshot, content.part)) return setLink(id, { ...link, missing: true });
      // A private copy that nobody has saved yet must not cost the miniclip its other formats.
      const untouched = link.embedded && link.key === keyOf(hashOf(bytes));
      if (!untouched && digestOf(content.snapshot) !== digestOf(old))
        library.replace(id, content.snapshot, describeLinked(content.snapshot, link));
      setLink(id, {
        ...link,
        part: content.part,
        missing: undefined,
        key: link.embedded ? keyOf(hashOf(bytes)) : link.key,
      });
    },

    /** Writes the private copy for an external application, and returns its path. */
    async embed(id: number, extension: string): Promise<string> {
      const folder = join(history.folder, EXTERNAL_FOLDER, String(id));
      const path = join(folder, `miniclip-${id}.${extension}`);
      const { link, keptIn } = history.get(id);
      if (keptIn !== 'disk')
        throw new Error('This miniclip is not stored, and another application would need it on disk. Keep it first.');
      if (link && !link.embedded)
        throw new Error('This miniclip follows a file. Edit that file, or convert the miniclip to static first.');
      if (link && !link.missing) return path;
      const { bytes } = await fileOfSnapshot(history.snapshot(id), { extension }, worker);
      // The link comes first, because upkeep removes a private copy that has none.
      setLink(id, { uri: pathToFileURL(path).href, key: keyOf(hashOf(bytes)), embedded: true });
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(path, bytes, { mode: 0o600 });
      return path;
    },

    makeStatic: (ids: number[]): void =>
      library.change(() => {
        for (const id of ids.filter((each) => history.get(each).link)) {
          const { createdAt } = history.get(id);
          library.replace(id, history.snapshot(id));
          history.update(id, { link: null, createdAt });
        }
      }),
  };
}
