import { setTimeout as sleep } from 'node:timers/promises';
import { block } from '../../history/database/connection';
import { repairStore } from '../../history/database/repair';
import { History, type Access } from '../../history/history';
import { ChangeSignal } from '../../history/processes/signal';
import type { Deriver } from '../../history/upkeep/deriving';
import { workspaceKey } from '../../history/workspace';
import { describe, describeLinked, DESCRIPTION_VERSION, guessName } from '../describe';
import { Keyholder } from '../encryption/keyholder';
import type { Emit } from '../events';
import { DEFAULT_SETTINGS, type Settings } from '../settings';
import { countText } from '../presentation';
import { Changes } from './changes';
import { Intake } from './intake';

/** The parts through which one process uses the store. A use case picks those that it needs. */
export interface Store {
  history: History;
  changes: Changes;
  intake: Intake;
  keyholder: Keyholder;
  /** Gives the keychain a moment to answer. If it asks the user first, the window starts without the history. */
  awaitKey(): Promise<void>;
  /** The settings that a window last handed over. */
  settings(): Settings;
  configure(settings: Partial<Settings>): void;
  emit: Emit;
  /** The last copy or capture that this process saw being made, if its content was new to the workspace. */
  newest: { id?: number };
  close(): void;
}

export interface StoreOptions {
  /** A window of the editor can keep miniclips in memory. The command line cannot. */
  isWindow?: boolean;
  /** The workspace is the nearest one at or above the folder that was named. */
  findsWorkspace?: boolean;
  /** It records copies, so it must not wait while the store is being encrypted or decrypted. A window does. */
  records?: boolean;
}

/** How long a closing process waits for another one's switch, to store the copies that it holds. */
const LAST_WAIT_MILLISECONDS = 120_000;
const KEY_MILLISECONDS = 2000;

const DERIVER: Deriver = {
  version: DESCRIPTION_VERSION,
  describe: (snapshot, link) => (link ? describeLinked(snapshot, link) : describe(snapshot)),
};

export function openStore(folder: string, workspace: string, emit: Emit, options: StoreOptions = {}): Store {
  const key = workspaceKey(workspace);
  const signal = new ChangeSignal(folder);
  const { isWindow = false, records = isWindow } = options;
  const keyholder = new Keyholder(folder, isWindow ? (): void => changes.catchUp() : undefined);
  const reported = new Set<string>();
  const reportOnce = (message: string): void => {
    if (!reported.has(message)) emit({ event: 'fault', message });
    reported.add(message);
  };
  const access: Access = {
    keys: keyholder.cipherFor,
    duringSwitch: records ? 'fail' : 'wait',
    onAltered: reportOnce,
    repair(path, isStillThere) {
      const repaired = repairStore(path, isStillThere, { describe, guessName, workspace: key }, keyholder.cipherNow);
      if (!repaired) return;
      emit({
        event: 'fault',
        message: `The history was damaged. ${countText(repaired.recovered)} could be recovered, and the old file is kept as ${repaired.keptAs}`,
      });
      signal.send();
    },
  };
  const history = new History(folder, options.findsWorkspace ? { around: key } : key, DERIVER, access);
  /** A process that loses the key must not lose the privacy settings with it. */
  let known: Partial<Settings> | undefined;
  const settings = (): Settings => {
    known = history.state.get<Partial<Settings>>('settings') ?? known;
    return { ...DEFAULT_SETTINGS, ...known };
  };
  const changes: Changes = new Changes(history, signal, settings, emit);
  const intake = new Intake(history, changes, settings, emit, isWindow);
  let wasLocked = false;
  changes.onMaybeAvailable(() => {
    const { locked } = history.encryption;
    if (locked && !keyholder.fetching) reportOnce(locked.message + (isWindow ? ' New copies stay in memory.' : ''));
    if (locked) return void (wasLocked = true);
    if (wasLocked && isWindow) history.markOpened();
    wasLocked = false;
    history.state.retry();
    intake.storeWaiting();
  });
  history.encryption.catchUp();
  return {
    history,
    changes,
    intake,
    keyholder,
    settings,
    emit,
    newest: {},
    async awaitKey() {
      if (keyholder.fetching) await Promise.race([keyholder.fetching, sleep(KEY_MILLISECONDS, 0, { ref: false })]);
      if (history.encryption.locked) changes.catchUp();
    },
    configure(given) {
      history.state.set('settings', (known = given));
      changes.tidySoon();
    },
    close() {
      history.encryption.abandon();
      const end = Date.now() + LAST_WAIT_MILLISECONDS;
      while (intake.hasWaiting && history.encryption.isSwitching && Date.now() < end) block(50);
      intake.rescue();
      changes.close();
      history.close();
    },
  };
}
