import type { Clipboard, Offer, Stamp } from '../clipboard/clipboard';
import type { History } from '../history/history';
import type { Kind } from '../history/miniclip';

/** What is on a clipboard. It lives in the store, so that all windows and the command line agree on it. */
export interface Current {
  holds: Kind | 'empty';
  /** Absent for ClipDeck's own restores. */
  stamp?: Stamp;
  miniclipId?: number;
  /** Why the copy was not recorded. Such a copy is never taken in later. */
  withheld?: string;
}

export function readCurrent(history: History, clipboard: Clipboard): Current {
  return history.state.get<Current>(`current ${clipboard.address}`) ?? { holds: 'empty' };
}

export function writeCurrent(history: History, clipboard: Clipboard, current: Current): void {
  const { miniclipId, holds } = current;
  history.state.set(`current ${clipboard.address}`, current);
  if (holds !== 'empty') history.state.set(`last ${clipboard.address}`, miniclipId ?? null);
}

/** Whether the last copy, even if the clipboard has been emptied since, was withheld, is a secret or was deleted. */
export function lastWasPrivate(history: History, clipboard: Clipboard): boolean {
  const id = history.state.get<number | null>(`last ${clipboard.address}`);
  return id !== undefined && (id === null || (history.find(id)?.masked ?? true));
}

/** Whether `current` is about this offer. Without both serials, the system cannot say for sure. */
export function isAbout(current: Current, offer: Offer, history: History): 'yes' | 'likely' | 'no' {
  if (offer.tag === history.identity) return current.stamp ? 'no' : 'yes';
  if (current.stamp?.owner !== offer.stamp.owner) return 'no';
  if (current.stamp.serial === undefined || offer.stamp.serial === undefined) return 'likely';
  return current.stamp.serial === offer.stamp.serial ? 'yes' : 'no';
}

/** The current miniclip, or its twin in this workspace where there is one. */
export function currentId(history: History, { miniclipId }: Current): number | undefined {
  const fingerprint = miniclipId === undefined ? undefined : history.fingerprintOf(miniclipId);
  if (fingerprint === undefined) return undefined;
  const miniclip = history.find(miniclipId!);
  return miniclip?.workspace === history.workspaceKey
    ? miniclip.id
    : (history.findByFingerprint(fingerprint) ?? miniclip)?.id;
}
