import { setImmediate } from 'node:timers/promises';
import type { History } from '../../history/history';
import type { ChangeSignal } from '../../history/processes/signal';
import type { Step } from '../../history/upkeep/upkeep';
import type { Emit } from '../events';
import { messageOf } from '../rpc';
import type { Settings } from '../settings';

/** Deferred work waits for this much quiet, so that it never falls into a burst of copies. */
const QUIET_MILLISECONDS = 1000;
const SWITCH_LOOK_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 30_000;
/** A timer stands still while the machine sleeps, so a far deadline is looked at again. */
const LONGEST_WAIT_MILLISECONDS = 3_600_000;

/** Commits changes to the history, tells every window of them, and starts the upkeep once things are quiet. */
export class Changes {
  /** Memory has a timer of its own, so that a failing disk cannot prolong a secret's life. */
  private readonly timers: { disk?: NodeJS.Timeout; memory?: NodeJS.Timeout } = {};
  private readonly listeners: (() => void)[] = [];
  private readonly whenAvailable: (() => void)[] = [];
  private switchTimer?: NodeJS.Timeout;

  constructor(
    private readonly history: History,
    private readonly signal: ChangeSignal,
    private readonly settings: () => Settings,
    private readonly emit: Emit,
  ) {}

  /** Runs `work` in one transaction on the disk. */
  commit<Result>(work: () => Result): Result {
    return this.apply(() => this.history.atomically(work));
  }

  /** Runs `work` outside a transaction. It is for memory and shared state, which must change even on a full disk. */
  apply<Result>(work: () => Result): Result {
    const result = work();
    this.announce();
    this.tidySoon();
    return result;
  }

  /** Deletes for good, and leaves no bytes behind. Copies are recorded between one miniclip and the next. */
  async erase(ids: readonly number[]): Promise<void> {
    for (const [index, id] of ids.entries()) {
      if (index > 0) await setImmediate();
      this.commit(() => this.history.erase(id));
    }
    this.history.upkeep.flush();
  }

  /** For a process that stays: hears of other processes' changes, and does the upkeep that was left over. */
  follow(): void {
    let seen = this.history.foreignVersion();
    this.signal.listen(() => {
      this.reporting('open', () => {
        // The signal also reaches the process that sent it.
        const version = this.history.foreignVersion();
        if (version === seen) return;
        seen = version;
        this.onAvailability();
        for (const listener of this.listeners) listener();
        this.emit({ event: 'changed' });
        // The other process may end before its own upkeep is due.
        this.tidySoon();
      });
    });
    this.tidySoon();
  }

  /** Called after another process has changed the store, once `follow` runs. */
  onForeignChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Called when the history may have become available, or unavailable, through its encryption. */
  onMaybeAvailable(listener: () => void): void {
    this.whenAvailable.push(listener);
  }

  /** The key has arrived, or this process's switch has ended. */
  catchUp(): void {
    this.reporting('open', () => this.apply(() => this.onAvailability()));
  }

  /** Catches up once the store is no longer being encrypted or decrypted. A killed process sends no signal. */
  awaitSwitch(): void {
    this.switchTimer ??= setTimeout(() => {
      this.switchTimer = undefined;
      if (this.history.encryption.isSwitching) this.awaitSwitch();
      else this.catchUp();
    }, SWITCH_LOOK_MILLISECONDS).unref();
  }

  tidySoon(): void {
    this.tidyIn('memory', QUIET_MILLISECONDS);
    this.tidyIn('disk', QUIET_MILLISECONDS);
  }

  close(): void {
    Object.values(this.timers).forEach(clearTimeout);
    clearTimeout(this.switchTimer);
    this.signal.close();
  }

  private onAvailability(): void {
    if (this.history.encryption.isSwitching) return this.awaitSwitch();
    this.history.encryption.catchUp();
    for (const listener of this.whenAvailable) listener();
  }

  private announce(): void {
    this.signal.send();
    this.emit({ event: 'changed' });
  }

  private tidyIn(place: 'disk' | 'memory', milliseconds: number): void {
    const { upkeep } = this.history;
    const tidy = (): void => {
      if (place === 'disk' && this.history.encryption.isSwitching) return this.awaitSwitch();
      const { changed, due }: Step =
        place === 'disk' ? upkeep.tidy(this.settings()) : upkeep.tidyMemory(this.settings());
      if (changed) this.announce();
      if (due !== undefined) this.tidyIn(place, Math.min(Math.max(10, due - Date.now()), LONGEST_WAIT_MILLISECONDS));
    };
    clearTimeout(this.timers[place]);
    this.timers[place] = setTimeout(
      () => this.reporting('tidy', tidy) || this.tidyIn(place, RETRY_MILLISECONDS),
      milliseconds,
    ).unref();
  }

  /** Reports a failure as an event, and tells whether there was none. */
  private reporting(verb: string, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.emit({ event: 'fault', message: `Cannot ${verb} the history: ${messageOf(error)}` });
      return false;
    }
  }
}
