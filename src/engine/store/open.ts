import { repairStore } from '../../history/database/repair';
import { History } from '../../history/history';
import { ChangeSignal } from '../../history/processes/signal';
import type { Deriver } from '../../history/upkeep/deriving';
import { workspaceKey } from '../../history/workspace';
import { describe, describeLinked, DESCRIPTION_VERSION, guessName } from '../describe';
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
}

const DERIVER: Deriver = {
  version: DESCRIPTION_VERSION,
  describe: (snapshot, link) => (link ? describeLinked(snapshot, link) : describe(snapshot)),
};

export function openStore(folder: string, workspace: string, emit: Emit, options: StoreOptions = {}): Store {
  const key = workspaceKey(workspace);
  const signal = new ChangeSignal(folder);
  const history = new History(folder, options.findsWorkspace ? { around: key } : key, DERIVER, (path, isStillThere) => {
    const repaired = repairStore(path, isStillThere, { describe, guessName, workspace: key });
    if (!repaired) return;
    emit({
      event: 'fault',
      message: `The history was damaged. ${countText(repaired.recovered)} could be recovered, and the old file is kept as ${repaired.keptAs}`,
    });
    signal.send();
  });
  const settings = (): Settings => ({ ...DEFAULT_SETTINGS, ...history.state.get<Partial<Settings>>('settings') });
  const changes = new Changes(history, signal, settings, emit);
  const intake = new Intake(history, changes, settings, emit, options.isWindow ?? false);
  return {
    history,
    changes,
    intake,
    settings,
    emit,
    newest: {},
    configure(given) {
      history.state.set('settings', given);
      changes.tidySoon();
    },
    close() {
      intake.rescue();
      changes.close();
      history.close();
    },
  };
}
