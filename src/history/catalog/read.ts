import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { open, type Entry, type Options, type ZipFile } from 'yauzl';
import type { Format } from '../miniclip';
import { hashOf } from '../hash';
import { MANIFEST, parseManifest, payloadName, type CatalogEntry } from './manifest';

export interface CatalogLimits {
  maxFormatBytes: number;
  maxMiniclipBytes: number;
  maxStoreBytes: number;
}

const MOST_MANIFEST_BYTES = 128 * 2 ** 20;
const MOST_FILES = 1_000_000;

const megabytes = (bytes: number): string => `${Number((bytes / 2 ** 20).toFixed(2))} MB`;

/** An open catalog. The names inside it are only ever keys of a map. */
export class CatalogReader {
  entries: CatalogEntry[] = [];
  private readonly files = new Map<string, Entry>();

  private constructor(private readonly zip: ZipFile) {}

  /** Refuses a catalog that would unpack past a limit before any payload is read. */
  static async open(path: string, limits: CatalogLimits): Promise<CatalogReader> {
    const options = { lazyEntries: true, autoClose: false, decodeStrings: false };
    const reader = new CatalogReader(await promisify<string, Options, ZipFile>(open)(path, options).catch(damaged));
    try {
      await reader.listFiles();
      const manifest = reader.files.get(MANIFEST);
      if (!manifest) throw new Error('it is not a ClipDeck catalog: it has no manifest');
      if (manifest.uncompressedSize > MOST_MANIFEST_BYTES)
        throw new Error(`its manifest is over the limit of ${megabytes(MOST_MANIFEST_BYTES)}`);
      const bytes = await reader.read(manifest);
      // yauzl checks no CRC. Payloads have their SHA-256.
      if (crc32(bytes) !== manifest.crc32) throw new Error('it is damaged: its manifest does not match its checksum');
      reader.entries = parseManifest(bytes);
      reader.checkSizes(limits);
      return reader;
    } catch (error) {
      reader.close();
      throw error;
    }
  }

  async formatsOf(entry: CatalogEntry): Promise<Format[]> {
    const loaded = new Map<string, Buffer>();
    const formats: Format[] = [];
    for (const { name, native, sha256 } of entry.formats) {
      const bytes = loaded.get(sha256) ?? (await this.read(this.files.get(payloadName(sha256))!));
      if (hashOf(bytes).toString('hex') !== sha256)
        throw new Error('it is damaged: a payload does not match its checksum');
      loaded.set(sha256, bytes);
      formats.push({ name, native, bytes });
    }
    return formats;
  }

  close(): void {
    this.zip.close();
  }

  private listFiles(): Promise<void> {
    const { zip } = this;
    if (zip.entryCount > MOST_FILES) throw new Error(`it is over the limit of ${MOST_FILES} files`);
    return new Promise<void>((resolve, reject) => {
      zip.on('entry', (entry: Entry) => {
        this.files.set(String(entry.fileName), entry);
        zip.readEntry();
      });
      zip.on('end', resolve).on('error', reject).readEntry();
    }).catch(damaged);
  }

  private checkSizes({ maxFormatBytes, maxMiniclipBytes, maxStoreBytes }: CatalogLimits): void {
    const refuse = (limit: number, what: string): never => {
      throw new Error(`it unpacks past the limit of ${megabytes(limit)} for ${what}`);
    };
    let total = 0;
    for (const { formats } of this.entries) {
      for (const { size, sha256 } of formats) {
        if (size > maxFormatBytes) refuse(maxFormatBytes, 'one format');
        if (this.files.get(payloadName(sha256))?.uncompressedSize !== size)
          throw new Error('it is damaged: a payload is missing or has the wrong size');
      }
      if (formats.reduce((sum, { size }) => sum + size, 0) > maxMiniclipBytes) refuse(maxMiniclipBytes, 'one miniclip');
      for (const size of new Map(formats.map((format) => [format.sha256, format.size])).values()) total += size;
      if (total > maxStoreBytes) refuse(maxStoreBytes, 'the whole store');
    }
  }

  /** yauzl stops a file that unpacks to more than it declared. */
  private read(entry: Entry): Promise<Buffer> {
    return new Promise<Buffer>((resolve, reject) =>
      this.zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(buffer(stream)))),
    ).catch(damaged);
  }
}

function damaged(error: NodeJS.ErrnoException): never {
  throw error.syscall
    ? error
    : new Error('it is damaged, or not a ClipDeck catalog: it is not a whole zip file', { cause: error });
}
