// The types that cross from the engine to the editor and its webviews.
import type { Backend } from '../clipboard/clipboard';
import type { Kind } from '../history/miniclip';
import type { Settings } from './settings';

export type { Backend } from '../clipboard/clipboard';
export type { Filter, Kind, Link, Miniclip, Origin, Range } from '../history/miniclip';
export type { Thumbnail } from '../history/thumbnails';
export type { EngineCalls } from './calls';
export type { CatalogFile } from './calls/catalogs';
export type { Exported } from './catalogs/export';
export type { Imported } from './catalogs/import';
export type { Layout } from '../print/layout';
export type { PagePreview } from '../print/preview';
export type { Printed } from '../print/printout';
export type { PrintSample } from './calls/printing';
export type { PrintItem } from './printing/pages';
export type { Destination, PrintSetup } from './printing/press';
export type { Sheet } from './printing/sheets';
export type { TaskHandle } from './tasks';
export type { Piece, TextForm } from './calls/text';
export type { Settings } from './settings';

export interface StartOptions {
  store: string;
  workspace: string;
  backend: Backend | 'auto';
  settings: Partial<Settings>;
  focused: boolean;
  /** False for a window that only shows and restores its history, and never reads the clipboard by itself. */
  records?: boolean;
}

export interface Status {
  backend?: Backend;
  /** Why the system clipboard is out of reach, if it is. */
  trouble?: string;
  paused: boolean;
  /** When a pause of some minutes ends. */
  pausedUntil?: number;
  holds: Kind | 'empty';
  /** The miniclip that is on the clipboard. */
  miniclipId?: number;
  /** Why what is on the clipboard was not recorded. */
  withheld?: string;
}

export interface CycleStep {
  id: number;
  /** Counted from 1. */
  position: number;
  total: number;
  label: string;
}

/** The active document, if copies from it must not be stored as others are. */
export interface GuardedDocument {
  verdict: 'secret' | 'excluded' | 'miniclip';
  /** Its text now, and what was cut from it last. */
  texts: string[];
}

/** No event carries clipboard content, so any of them may be logged. */
export type EngineEvent =
  /** A new engine, which knows nothing of the window yet. */
  | { event: 'started' }
  | { event: 'changed' }
  | { event: 'stored'; id: number }
  | { event: 'skipped'; reason: string }
  /** The window answers by calling `answerDocument`. */
  | { event: 'asksForDocument' }
  /** Something the user must hear of, such as a copy that could not be stored. */
  | { event: 'fault'; message: string };

/** What the engine may ask of the editor. */
export interface HostCalls {
  notify(event: EngineEvent): void;
  writeText(text: string): Promise<void>;
}
