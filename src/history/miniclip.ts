/** One representation of a copy. Its bytes are never altered. */
export interface Format {
  name: string;
  bytes: Uint8Array;
  /** What the system needs to offer these bytes again, such as an X11 type and width. */
  native?: string;
}

export const KINDS = ['text', 'picture', 'files', 'binary'] as const;
export type Kind = (typeof KINDS)[number];

/** What a text is, beyond being text. */
export const DETAILS = ['url', 'path', 'colour', 'json', 'table', 'code', 'email', 'rich'] as const;
export type Detail = (typeof DETAILS)[number];

/** Whose names the formats bear. `portable` means MIME types, as in a miniclip made from a file. */
export type System = 'x11' | 'wayland' | 'windows' | 'macos' | 'portable';

/** Whether a miniclip is a secret, and why. It stays with the miniclip, also when the user keeps it on disk. */
export type Verdict = 'ordinary' | 'looks secret' | 'from a secret file' | 'made from a secret';

/** A format that was on offer but was not kept. */
export interface Omission {
  name: string;
  reason: string;
}

/** What a clipboard held. */
export interface Snapshot {
  system: System;
  formats: Format[];
  source?: string;
  omissions?: Omission[];
}

/** What is derived from a snapshot's bytes. */
export interface Description {
  /** Of the rules that made it. */
  version: number;
  kind: Kind;
  detail?: Detail;
  /** VS Code's name for the language of code. */
  language?: string;
  label: string;
  /** The first lines of the text or the file list. */
  preview: string;
  searchText: string;
  /** The name of the format that best shows the picture, if there is one. */
  picture?: string;
  /** Equal for two copies of the same thing. */
  fingerprint: string;
  /** What a miniclip from an older version has instead, until it is derived again. */
  formerFingerprint?: string;
}

/** Lines and characters count from 0. */
export type Range = [startLine: number, startCharacter: number, endLine: number, endCharacter: number];

/** Where in the editor a copy was made. */
export interface Origin {
  uri: string;
  range: Range;
  language?: string;
}

/** Ties a miniclip to a file that it follows. */
export interface Link {
  uri: string;
  /** Stays the same as the content changes, so that a link is never taken for another miniclip's twin. */
  key: string;
  /** Absent for the whole file. `before` and `after` are the text around the range, by which it is found again. */
  part?: { range: Range; before: string; after: string };
  /** The file is a private copy that an external application edits. */
  embedded?: boolean;
  /** It came from a catalog, so it is followed only inside the workspace. */
  imported?: boolean;
  /** The file is gone, or what it now holds may not be stored. The miniclip keeps its last content. */
  missing?: boolean;
}

/** What can be set on a miniclip besides its content. `null` removes a detail. */
export interface Details {
  title?: string | null;
  note?: string | null;
  pinned?: boolean;
  createdAt?: number;
  /** Set for a secret. */
  expiresAt?: number;
  origin?: Origin | null;
  link?: Link | null;
}

/** A stored miniclip without its payloads. */
export interface Miniclip {
  id: number;
  keptIn: 'disk' | 'memory' | 'catalog';
  kind: Kind;
  detail?: Detail;
  language?: string;
  /** The user's title if there is one, else a line derived from the content. */
  label: string;
  title?: string;
  note?: string;
  preview: string;
  picture?: string;
  source?: string;
  system: System;
  workspace: string;
  pinned: boolean;
  /** Pinned for all workspaces. */
  everywhere: boolean;
  verdict: Verdict;
  /** A secret that the user has not kept. Its label and preview show nothing of it. */
  masked: boolean;
  origin?: Origin;
  link?: Link;
  /** When it was last copied, in milliseconds since 1970. */
  createdAt: number;
  formats: { name: string; size: number }[];
  omissions: Omission[];
}

/** Which miniclips a view shows. */
export interface Filter {
  allWorkspaces?: boolean;
  /** The handle of an open catalog, to show it in place of the history. */
  catalog?: number;
  /** Leaves out the miniclips that are in memory. */
  onDisk?: boolean;
  /** A search runs regular expressions only on the texts that pass this. */
  isVisible?(id: number, text: string): boolean;
  /** One literal text, in any case. The search boxes use `History.search` instead. */
  search?: string;
  kind?: Kind;
  source?: string;
  pinned?: boolean;
}

export interface Query extends Filter {
  /** `view` (the default) is the order of the views and the cycle: pinned ones first. */
  order?: 'view' | 'newest';
  offset?: number;
  limit?: number;
}
