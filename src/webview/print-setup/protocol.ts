import type { Destination, Layout, PagePreview, PrintSetup } from '../../engine/messages';

export type Mode = 'page' | 'sheet';
/** Each with the words for what it would print. */
export type Modes = [Mode, title: string][];

export interface Start extends PrintSetup {
  mode: Mode;
  modes: Modes;
  destinations: [Destination, title: string][];
  /** The picture to preview. Text comes laid out with each page. */
  png?: Uint8Array;
}

export interface PrintSetupHost {
  start(): Promise<Start>;
  /** Rejects if the layout is not valid, and otherwise remembers it. */
  preview(setup: { layout: Layout; destination?: Destination }, mode: Mode): Promise<PagePreview>;
  print(setup: PrintSetup, mode: Mode): Promise<void>;
}
