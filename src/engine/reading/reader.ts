import type { Miniclip } from '../../history/miniclip';
import { unlessDiskFails } from '../../history/database/connection';
import { admitPictureText } from '../../history/privacy/admit';
import { oneLine } from '../one-line';
import type { Store } from '../store/open';
import type { PictureWorker } from '../worker/client';
import type { Reading } from './read';

/** Raise it when the reading gets better. Stored pictures are then read again, in idle time. */
export const READING_VERSION = 1;
const LABEL_LETTERS = 80;
const NOTHING: Reading = { text: '', words: [], isWhole: false };

/** It is true of a worker that was killed or hung, and not of a picture that cannot be decoded. */
const isInterruption = (error: unknown): boolean =>
  error instanceof Error && /^The work (on the picture|took more)/.test(error.message);

/** The first words that were read with confidence, so that an icon taken for a letter does not lead. */
function labelOf({ text, words }: Reading): string | undefined {
  const first = words.find(({ start, end, confidence }) => confidence >= 60 && /\w{2}/.test(text.slice(start, end)));
  return first && oneLine(text.slice(first.start), LABEL_LETTERS);
}

/** Reads the text in miniclips' pictures, and stores what `admit` allows of it. */
export class PictureReader {
  /** For what the user waits for. It is a process, so that its memory comes back. */
  readonly worker: PictureWorker;

  constructor(
    private readonly store: Pick<Store, 'history' | 'changes' | 'settings'>,
    worker: PictureWorker,
  ) {
    this.worker = worker.sibling({ apart: true, timeoutMs: 110_000 });
  }

  /** The whole text, for the user. What is not stored, such as a secret, is read anew. */
  async textOf(id: number): Promise<string> {
    const { history, settings } = this.store;
    const miniclip = history.get(id);
    const stored = history.pictureText(id);
    const isCurrent = stored !== undefined && stored.version >= READING_VERSION;
    if (isCurrent && stored.text) return stored.text;
    const bytes = this.pictureOf(miniclip);
    const reading = await this.worker.run('readPicture', bytes);
    if (!isCurrent && settings().readPictures) this.keep(miniclip, bytes, reading);
    return reading.text;
  }

  /**
   * Reads a picture for the search. One that cannot be decoded counts as read, and so does one that stops the worker
   * on the `isLastTry`. Resolves to false if the picture is still unread.
   */
  async index(id: number, worker: PictureWorker, isLastTry: () => boolean): Promise<boolean> {
    const { history } = this.store;
    const miniclip = history.get(id);
    const bytes = history.unlessAltered(() => this.pictureOf(miniclip));
    if (!bytes) return this.write(miniclip, NOTHING);
    const reading = await worker
      .run('readPicture', bytes)
      .catch((error) => (isInterruption(error) && !isLastTry() ? undefined : NOTHING));
    return reading !== undefined && this.keep(miniclip, bytes, reading);
  }

  private pictureOf({ id, picture, masked }: Miniclip): Uint8Array {
    if (masked) throw new Error('A secret cannot be read. Keep it first.');
    if (picture === undefined) throw new Error(`Miniclip ${id} holds no picture.`);
    return this.store.history.formats(id, [picture])[0]!.bytes;
  }

  private keep({ id }: Miniclip, bytes: Uint8Array, reading: Reading): boolean {
    const now = this.store.history.find(id);
    // It may have been deleted meanwhile, or have followed its file.
    if (now?.kind !== 'picture' || Buffer.compare(this.pictureOf(now), bytes) !== 0) return true;
    return this.write(now, reading);
  }

  private write(miniclip: Miniclip, reading: Reading): boolean {
    const { history, changes, settings } = this.store;
    const read = { version: READING_VERSION, text: reading.text, label: labelOf(reading) };
    const admitted = admitPictureText(read, miniclip, settings());
    if ('reason' in admitted) return false;
    return unlessDiskFails(() => (changes.apply(() => history.keepPictureText(miniclip.id, admitted)), true)) ?? false;
  }
}
