// The types that cross from the engine to the editor and its webviews.
import type { Backend } from '../clipboard/clipboard';
import type { EngineEvent } from './events';
import type { Settings } from './settings';

export type { Backend } from '../clipboard/clipboard';
export type { Excerpt } from '../history/search/excerpt';
export type { Found } from './calls/search';
export type { Filter, Kind, Link, Miniclip, Range } from '../history/miniclip';
export type { Thumbnail } from '../history/thumbnails';
export type { EngineCalls } from './calls';
export type { CatalogFile } from './calls/catalogs';
export type { Status } from './calls/clipboard';
export type { Exported, Imported } from './catalogs/reports';
export type { EngineEvent } from './events';
export type { GuardedDocument } from './recording/editor-copies';
export type { CycleStep } from './restoring/restorer';
export type { Layout } from '../print/layout';
export type { PagePreview } from '../print/preview';
export type { Printed } from '../print/printout';
export type { PrintSample } from './calls/printing';
export type { PrintItem } from './printing/pages';
export type { Destination, PrintSetup } from './printing/press';
export type { Sheet } from './printing/sheets';
export type { TaskHandle } from './tasks';
export type { Piece } from './calls/text';
export type { TransformName } from './transforms/registry';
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

/** What the engine may ask of the editor. */
export interface HostCalls {
  notify(event: EngineEvent): void;
  writeText(text: string): Promise<void>;
}
