import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { hashOf } from '../hash';
import type { Released } from '../privacy/release';
import { MANIFEST, payloadName, printManifest, type CatalogEntry } from './manifest';
import { pathIn } from './paths';

/** A payload, and one format of one miniclip that holds it. */
export interface Payload {
  id: number;
  name: string;
  sha256: string;
  size: number;
}

/** Writes a catalog. It takes miniclips only in the form that `release` returns. */
export class CatalogWriter {
  private readonly entries: CatalogEntry[] = [];
  private readonly payloads = new Map<string, Payload>();

  /** `base` is the URI of the folder that the catalog's paths start from. */
  constructor(private readonly base: string | undefined) {}

  /** Lists a miniclip, without holding on to its bytes. Returns how many are listed. */
  add({ miniclip, snapshot }: Released<'catalog'>): number {
    const { id, createdAt, title, note, pinned, origin, link } = miniclip;
    const { system, source, omissions } = snapshot;
    const originPath = origin && pathIn(this.base, origin.uri);
    const linkPath = link && !link.embedded ? pathIn(this.base, link.uri) : undefined;
    const formats = snapshot.formats.map(({ name, native, bytes }) => ({
      name,
      native,
      size: bytes.length,
      sha256: hashOf(bytes).toString('hex'),
    }));
    for (const { name, sha256, size } of formats) this.payloads.set(sha256, { id, name, sha256, size });
    return this.entries.push({
      createdAt: new Date(createdAt).toISOString(),
      system,
      source,
      title,
      note,
      pinned: pinned || undefined,
      origin: originPath ? { path: originPath, range: origin.range, language: origin.language } : undefined,
      link: linkPath ? { path: linkPath, key: link!.key, part: link!.part } : undefined,
      omissions: omissions?.length ? omissions : undefined,
      formats,
    });
  }

  /**
   * The catalog as a stream, with one payload in memory at a time. The same entries always give the same bytes: the
   * times are fixed, and nothing is compressed, since zlib's output differs between machines. Git compresses it anyway.
   */
  zip(load: (payload: Payload, done: number, total: number) => Uint8Array): Readable {
    const zip = new ZipFile();
    const output = zip.outputStream as Readable;
    // A zip holds local time, so this is the same in every time zone.
    const options = { compress: false, mtime: new Date(2000, 0, 1), forceDosTimestamp: true, mode: 0o100644 };
    zip.on('error', (error: Error) => output.destroy(error));
    zip.addBuffer(printManifest(this.entries), MANIFEST, options);
    for (const [index, payload] of [...this.payloads.values()].entries()) {
      zip.addReadStreamLazy(payloadName(payload.sha256), { ...options, size: payload.size }, (give) =>
        setImmediate(() => {
          try {
            if (output.destroyed) return;
            give(null, Readable.from(slices(load(payload, index, this.payloads.size)), { objectMode: false }));
          } catch (error) {
            output.destroy(error as Error);
          }
        }),
      );
    }
    zip.end();
    return output;
  }
}

/** Small slices keep each checksum step short, so that recording goes on meanwhile. */
function* slices(bytes: Uint8Array): Generator<Buffer> {
  const step = 2 ** 18;
  for (let at = 0; at < bytes.length; at += step)
    yield Buffer.from(bytes.buffer, bytes.byteOffset + at, Math.min(step, bytes.length - at));
}
