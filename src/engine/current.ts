import type { Clipboard, Offer, Stamp } from '../clipboard/clipboard';
import type { History } from '../history/history';
import type { Kind, Verdict } from '../history/miniclip';

/** What is on a clipboard. It lives in the store, so that all windows and the command line agree on it. */
export interface Current {
  holds: Kind | 'empty';
  /** Absent for ClipDeck's own restores. */
  stamp?: Stamp;
  miniclipId?: number;
  /** Given for a secret. It outlasts the miniclip, which is in one window's memory and expires. */
  verdict?: Verdict;
  /** Why the copy was not recorded. Such a copy is never taken in later. */
  withheld?: string;
  /** When this was written. */
  at?: number;
}

/** The miniclip of the last copy that was heard being made. It is in the store, since any window may hear the clearing. */
export interface Heard {
  id: number;
  at: number;
}

const CURRENT = 'current ';
export const heardKey = (address: string): string => `heard ${address}`;

/** What the store knows about the copy on one clipboard. */
export class CurrentCopy {
  constructor(
    private readonly history: History,
    readonly address: Clipboard['address'],
  ) {}

  /** The same for every clipboard that has been recorded into this store. */
  static all(history: History): CurrentCopy[] {
    const addresses = history.state.keys(CURRENT).map((key) => key.slice(CURRENT.length));
    return [...new Set([...addresses, ...history.recordedClipboards()])].map((each) => new CurrentCopy(history, each));
  }

  read(): Current {
    return this.history.state.get<Current>(CURRENT + this.address) ?? { holds: 'empty' };
  }

  write({ verdict, ...current }: Current): void {
    const { state } = this.history;
    const stored = { ...current, verdict: verdict === 'ordinary' ? undefined : verdict, at: Date.now() };
    state.set(CURRENT + this.address, stored);
    if (current.holds !== 'empty') state.set(`last ${this.address}`, current.miniclipId ?? null);
  }

  /** A miniclip has moved to the disk. Unless the user moved it, a clearing of the clipboard may still erase it. */
  followMove(from: number, to: number, { byUser }: { byUser: boolean }): void {
    const [current, heard] = [this.read(), this.history.state.get<Heard>(heardKey(this.address))];
    if (current.miniclipId === from) this.write({ ...current, miniclipId: to });
    if (heard?.id === from && !byUser) this.history.state.set(heardKey(this.address), { ...heard, id: to });
  }

  /** Whether the copy was withheld, is a secret, was deleted, or lies in another window's memory. */
  isPrivate({ holds, miniclipId }: Current = this.read()): boolean {
    return holds !== 'empty' && (miniclipId === undefined || (this.history.find(miniclipId)?.masked ?? true));
  }

  /** The same about the last copy, even if the clipboard has been emptied since. */
  lastWasPrivate(): boolean {
    const id = this.history.state.get<number | null>(`last ${this.address}`);
    return id !== undefined && this.isPrivate({ holds: 'binary', miniclipId: id ?? undefined });
  }

  /** Whether `current` is about this offer. Without both serials, the system cannot say for sure. */
  isAbout({ stamp }: Current, offer: Offer): 'yes' | 'likely' | 'no' {
    if (this.history.isOwnTag(offer.tag)) return stamp ? 'no' : 'yes';
    if (stamp?.owner !== offer.stamp.owner) return 'no';
    if (stamp.serial === undefined || offer.stamp.serial === undefined) return 'likely';
    return stamp.serial === offer.stamp.serial ? 'yes' : 'no';
  }

  /** The id of the copy's miniclip, or of its twin in this workspace where there is one. */
  idHere({ miniclipId }: Current): number | undefined {
    const { history } = this;
    const fingerprint = miniclipId === undefined ? undefined : history.fingerprintOf(miniclipId);
    if (fingerprint === undefined) return undefined;
    const miniclip = history.find(miniclipId!);
    return miniclip?.workspace === history.workspaceKey
      ? miniclip.id
      : (history.findByFingerprint(fingerprint) ?? miniclip)?.id;
  }
}
