// Password managers that set no marker still clear their copy soon after. `dropClearedMs` erases such a copy.
import type { History } from '../../history/history';
import { heardKey, type Heard } from '../current';
import type { Store } from '../store/open';

type Parts = Pick<Store, 'history' | 'changes' | 'settings'>;

const CLEARED = 'cleared';

export function rememberHeard({ history, settings }: Omit<Parts, 'changes'>, address: string, id: number): void {
  const heard: Heard = { id, at: Date.now() };
  history.state.set(heardKey(address), settings().dropClearedMs > 0 ? heard : undefined);
}

/** Something else is on the clipboard now, so a later clearing is not about the copy that was heard. */
export function forgetHeard(history: History, address: string): void {
  history.state.set(heardKey(address), undefined);
}

/** The clipboard was cleared. Erases the last copy from every workspace if that was soon after, and tells whether it was. */
export async function eraseIfJustCopied(parts: Parts, address: string): Promise<boolean> {
  const { history, changes, settings } = parts;
  const heard = history.state.get<Heard>(heardKey(address));
  forgetHeard(history, address);
  if (!heard || Date.now() - heard.at >= settings().dropClearedMs) return false;
  // The miniclip may be in another window's memory, where only that window can erase it.
  changes.apply(() => history.state.set(CLEARED, heard));
  await changes.erase(unwantedLike(history, heard.id));
  return true;
}

/** Erases a cleared copy that lies in this window's memory, when another window heard the clearing. */
export function followClearings({ history, changes }: Omit<Parts, 'settings'>): void {
  changes.onForeignChange(() => {
    const cleared = history.state.get<Heard>(CLEARED);
    const miniclip = cleared && history.find(cleared.id);
    if (miniclip?.keptIn !== 'memory' || miniclip.createdAt > cleared!.at) return;
    for (const id of unwantedLike(history, miniclip.id)) changes.commit(() => history.erase(id));
  });
}

function unwantedLike(history: History, id: number): number[] {
  const fingerprint = history.fingerprintOf(id);
  return fingerprint === undefined ? [] : history.unwantedWith(fingerprint);
}
