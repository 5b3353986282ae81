import type { Format, Omission, System } from '../history/miniclip';

export type Backend = 'x11' | 'wayland' | 'windows' | 'macos' | 'text';

export interface ReadLimits {
  maxBytes: number;
  /** How long the owner may stay silent. Progress starts the wait anew. */
  timeoutMs: number;
}

/** Tells one copy from another, the same in every process that looks at the clipboard. */
export interface Stamp {
  /** Known at any time, but perhaps shared by several copies: an owner's window, say. */
  owner: string;
  /** Unique to the copy, where the system tells. */
  serial?: string;
}

export interface Pace {
  /** The pause between two requests, in which other programs can use the clipboard. */
  gapMs: number;
  /** After an answer that took this long, the other formats are omitted, for `reason`. */
  slowMs: number;
  reason: string;
}

/** A copy as it stands on the clipboard, before any of its content is read. */
export interface Offer {
  /** The formats worth keeping, in the owner's order. Empty if the clipboard is. */
  names: string[];
  /** The formats that are not to be asked for, where the user should know. */
  omissions?: Omission[];
  /** Given for an owner that stands still while it makes a format. */
  pace?: Pace;
  stamp: Stamp;
  source?: string;
  /** It is marked as a copy that no history may keep, as a password manager's is. It must not be read. */
  concealed: boolean;
  /** Its only markers are those that ordinary programs set too, so the user's trust in its source can lift them. */
  trustable?: boolean;
  /** It may be the last copy or a part of it, which the desktop offers again now that its owner has gone. */
  mayRepeat?: boolean;
  /** It is surely no new copy. Klipper offers the newest that it kept, which may be older than the last one. */
  isRefill?: boolean;
  /** The clipboard is empty because its owner quit, not because anyone cleared it. */
  abandoned?: boolean;
  /** The back end has not seen the clipboard yet, so having no names does not mean that it is empty. */
  unseen?: boolean;
  /** What was passed to `write`, if ClipDeck put this copy there. */
  tag?: string;
  /** Rejects with a `ReadError`. It never returns bytes of a later copy. */
  read(name: string, limits: ReadLimits): Promise<Format>;
}

/** A system's clipboard. Every back end passes the tests in test/clipboard/contract.ts. */
export interface Clipboard {
  readonly backend: Backend;
  readonly system: System;
  /** Equal for processes that see the same clipboard. */
  readonly address: string;
  /** What the back end speaks, where there is a choice. It is shown in diagnoses. */
  readonly protocol?: string;
  /** Called for every change, ClipDeck's own included. */
  onChange(listener: () => void): void;
  /** Called once if the clipboard goes out of reach. The object is of no use afterwards. */
  onLost(listener: (cause: Error) => void): void;
  /** Rejects with a `ReadError` if the owner does not say what it offers. */
  inspect(timeoutMs: number): Promise<Offer>;
  /** Resolves once other applications can paste. No formats clears the clipboard. */
  write(formats: Format[], tag: string): Promise<void>;
  /** Resolves once what was written no longer depends on this process. */
  released(): Promise<void>;
  close(): Promise<void>;
}

export type ReadFault = 'silent' | 'refused' | 'oversize' | 'replaced';

const FAULTS: Record<ReadFault, string> = {
  silent: 'the application did not answer in time',
  refused: 'the application would not hand it over',
  oversize: 'it is over the size limit',
  replaced: 'the clipboard changed before it was read',
};

export class ReadError extends Error {
  constructor(readonly fault: ReadFault) {
    super(FAULTS[fault]);
  }
}

export function emptyOffer(): Offer {
  return { names: [], stamp: { owner: '' }, concealed: false, read: () => Promise.reject(new ReadError('refused')) };
}
