import { setImmediate } from 'node:timers/promises';
import { overLimit } from '../clipboard/snapshot';
import { History } from '../history/history';
import type { Description, Snapshot } from '../history/miniclip';
import { repairStore } from '../history/database/repair';
import { looksLikeSecret } from '../history/privacy/secrets';
import { ChangeSignal } from '../history/processes/signal';
import { workspaceKey } from '../history/workspace';
import { describe, guessName, masked } from './describe';
import { EditorCopies } from './recording/editor-copies';
import type { EngineEvent } from './messages';
import { countText } from './presentation';
import { messageOf } from './rpc';
import { DEFAULT_SETTINGS, type Settings } from './settings';

/** Deferred work waits for this much quiet, so that it never falls into a burst of copies. */
const QUIET_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 30_000;
/** A timer stands still while the machine sleeps, so a far deadline is looked at again. */
const LONGEST_WAIT_MILLISECONDS = 3_600_000;

/** The history with what surrounds it: the settings, the choice of disk or memory, word of changes, and upkeep. */
export class Library {
  readonly history: History;
  readonly editorCopies = new EditorCopies(this);
  /** The miniclip of the last copy that was seen being made, if it was not in the history before. */
  newestCopy?: number;
  private readonly signal: ChangeSignal;
  private upkeep?: NodeJS.Timeout;

  constructor(
    store: string,
    workspace: string,
    readonly emit: (event: EngineEvent) => void,
    /** Only a window of the editor lives long enough, and has the views, for miniclips in memory. */
    readonly isWindow = false,
  ) {
    this.signal = new ChangeSignal(store);
    this.history = new History(store, workspaceKey(workspace), (path, isStillThere) => {
      const repaired = repairStore(path, isStillThere, { describe, guessName, workspace: workspaceKey(workspace) });
      if (!repaired) return;
      emit({
        event: 'fault',
        message: `The history was damaged. ${countText(repaired.recovered)} could be recovered, and the old file is kept as ${repaired.keptAs}`,
      });
      this.signal.send();
    });
  }

  get settings(): Settings {
    return { ...DEFAULT_SETTINGS, ...this.history.state.get<Partial<Settings>>('settings') };
  }

  /** A window hands over the user's settings. */
  configure(settings: Partial<Settings>): void {
    this.history.state.set('settings', settings);
    this.tidyIn(QUIET_MILLISECONDS);
  }

  /** For a process that stays: hears of other processes' changes, and does work that was left over. */
  follow(): void {
    this.signal.listen(() => {
      this.guarded('open', () => this.history.shelves.disk.db.followFile());
      this.emit({ event: 'changed' });
    });
    this.tidyIn(QUIET_MILLISECONDS);
  }

  /** A secret that the user chose to keep is no longer treated as one. */
  isSecret({ fingerprint, searchText }: Description, fromSecretFile = false): boolean {
    const twin = this.history.findByFingerprint(fingerprint);
    return twin ? twin.masked : fromSecretFile || (this.settings.detectSecrets && looksLikeSecret(searchText));
  }

  /** Makes a miniclip. Every way of making one ends here. What is added from the command line is meant to be kept. */
  add(
    snapshot: Snapshot,
    description = describe(snapshot),
    secret = this.isWindow && this.isSecret(description),
    inMemory = secret || (this.isWindow && this.settings.memoryOnly),
  ): number {
    const { history, settings } = this;
    this.checkSize(snapshot);
    return this.change(() => {
      const id = history.add(
        inMemory ? history.shelves.memory() : history.shelves.disk,
        snapshot,
        secret ? masked(description) : description,
        settings,
      );
      if (secret) history.update(id, { expiresAt: Date.now() + settings.secretLifeMs });
      return id;
    });
  }

  /** Gives a miniclip new content. */
  replace(id: number, snapshot: Snapshot, description = describe(snapshot)): void {
    const miniclip = this.history.get(id);
    this.checkSize(snapshot);
    this.change(() => this.history.replace(id, snapshot, miniclip.masked ? masked(description) : description));
  }

  checkSize({ formats }: Snapshot): void {
    const { settings } = this;
    let room = settings.maxMiniclipBytes;
    for (const { bytes } of formats) {
      const maxBytes = Math.min(room, settings.maxFormatBytes);
      if (bytes.length > maxBytes) throw new Error(`Cannot keep this: ${overLimit(maxBytes, settings)}.`);
      room -= bytes.length;
    }
  }

  /** Commits what `work` does to the history, and tells every window. */
  change<Result>(work: () => Result): Result {
    return this.note(() => this.history.atomically(work));
  }

  /** The same outside a transaction, for what must go on while the disk takes no writes: shared state, and memory. */
  note<Result>(work: () => Result): Result {
    const result = work();
    this.announce();
    this.tidyIn(QUIET_MILLISECONDS);
    return result;
  }

  /** Deletes for good, and leaves no bytes behind. Copies are recorded between one miniclip and the next. */
  async erase(ids: readonly number[]): Promise<void> {
    for (const [index, id] of ids.entries()) {
      if (index > 0) await setImmediate();
      this.change(() => this.history.erase(id));
    }
    this.history.flush();
  }

  close(): void {
    clearTimeout(this.upkeep);
    this.signal.close();
    this.history.close();
  }

  private announce(): void {
    this.signal.send();
    this.emit({ event: 'changed' });
  }

  private tidyIn(milliseconds: number): void {
    clearTimeout(this.upkeep);
    const tidy = (): void => {
      const { erased, due } = this.history.tidy(this.settings);
      if (erased) this.announce();
      if (due !== undefined) this.tidyIn(Math.min(Math.max(10, due - Date.now()), LONGEST_WAIT_MILLISECONDS));
    };
    this.upkeep = setTimeout(() => this.guarded('tidy', tidy) || this.tidyIn(RETRY_MILLISECONDS), milliseconds).unref();
  }

  /** Reports a failure, and tells whether there was none. */
  private guarded(verb: string, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.emit({ event: 'fault', message: `Cannot ${verb} the history: ${messageOf(error)}` });
      return false;
    }
  }
}
