import { holdLock, type Lock } from '../../history/processes/lock';
import type { Store } from '../store/open';
import type { PictureWorker } from '../worker/client';
import { READING_VERSION, type PictureReader } from './reader';

const LOCK = 'reading.lock';
/** Reading waits for this much quiet, so that it never falls into a burst of copies. */
const QUIET_MILLISECONDS = 1500;
/** After a picture, older ones wait this many times as long as it took. */
const REST = 3;
/** While another process reads, this one looks now and then whether that has ended. */
const BUSY_MILLISECONDS = 10_000;
const FAILED_MILLISECONDS = 60_000;
/** The reader bounds its own processor time. At the lowest priority, that can take long on a busy machine. */
const LONGEST_MILLISECONDS = 900_000;

/** Reads the pictures that are waiting: one at a time, newest first, and in one process of all that use the store. */
export class Backlog {
  private readonly worker: PictureWorker;
  private timer?: NodeJS.Timeout;
  private lock?: Lock;
  private state: 'off' | 'waiting' | 'reading' = 'off';
  /** A picture that was copied after `since` does not wait for the rest to end. */
  private rest = { since: 0, until: 0 };
  private failed?: number;

  constructor(
    private readonly store: Pick<Store, 'history' | 'settings'>,
    private readonly reader: PictureReader,
  ) {
    this.worker = reader.worker.sibling({ timeoutMs: LONGEST_MILLISECONDS });
  }

  /** For a process that stays: from now on it reads in idle time. */
  follow(): void {
    this.state = 'waiting';
    this.review();
  }

  /** Called after any change to the history or the settings. */
  review(): void {
    this.wakeIn(QUIET_MILLISECONDS);
  }

  /** Reads all that waits on disk without a rest, and returns how many pictures that was. */
  async readAll(): Promise<number> {
    for (let count = 0; ; count++) {
      const id = this.next('disk');
      if (id === undefined) return count;
      // The user waits, so it goes on even if a window has the lock.
      this.lock ??= holdLock(this.store.history.folder, LOCK);
      const isRead =
        (await this.reader.index(id, this.reader.worker, () => false)) ||
        (await this.reader.index(id, this.reader.worker, () => true));
      if (!isRead) throw new Error(`The text of miniclip ${id} cannot be stored.`);
    }
  }

  async close(): Promise<void> {
    this.state = 'off';
    clearTimeout(this.timer);
    await this.letGo();
  }

  private next(place: 'disk' | 'memory'): number | undefined {
    const { readPictures, memoryOnly } = this.store.settings();
    if (!readPictures || (memoryOnly && place === 'disk')) return undefined;
    return this.store.history.newestUnread(place, READING_VERSION);
  }

  private wakeIn(milliseconds: number): void {
    if (this.state !== 'waiting') return;
    clearTimeout(this.timer);
    // The upkeep reports a store that fails.
    this.timer = setTimeout(() => this.step().catch(() => this.wakeIn(FAILED_MILLISECONDS)), milliseconds).unref();
  }

  private async step(): Promise<void> {
    const { history } = this.store;
    // No other process can see this one's memory.
    const inMemory = this.next('memory');
    const id = inMemory ?? this.next('disk');
    if (id === undefined) return this.letGo();
    if (inMemory === undefined && !(this.lock ??= holdLock(history.folder, LOCK)))
      return this.wakeIn(BUSY_MILLISECONDS);
    const since = Date.now();
    const { createdAt } = history.get(id);
    const isFresh = createdAt > this.rest.since && createdAt <= since;
    if (since < this.rest.until && since >= this.rest.since && !isFresh) return this.wakeIn(this.rest.until - since);

    this.state = 'reading';
    let isRead = false;
    try {
      await this.worker.run('lowerPriority');
      if (this.state === 'reading')
        isRead = await this.reader.index(id, this.worker, () => this.failed === id && this.state === 'reading');
    } finally {
      if (this.state === 'reading') this.state = 'waiting';
      this.failed = isRead ? undefined : id;
      this.rest = { since, until: Date.now() + (isRead ? REST * (Date.now() - since) : FAILED_MILLISECONDS) };
    }
    this.review();
  }

  private async letGo(): Promise<void> {
    this.lock?.close();
    this.lock = undefined;
    await this.worker.close();
  }
}
