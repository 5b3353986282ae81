import type { EngineCalls } from '../../engine/messages';
import type { Arguments, Reply } from '../../engine/rpc';

export type Step = Arguments<EngineCalls['renderResult']>[1][number];
export type Mark = Extract<Step, { colour: string }>;
export type Reduction = Extract<Step, { kind: 'depth' }>;
export type SaveOptions = Arguments<EngineCalls['encodeResult']>[3];
export type PictureType = Reply<EngineCalls['pictureTypes']>[number];
export type Rendering = Reply<EngineCalls['renderResult']>;
export type Found = Reply<EngineCalls['findInResult']>;
export type Finding = Found['findings'][number];
export type FilePreview = Reply<EngineCalls['previewFile']>;

/** What an editor shows. It is kept over a reload. */
export interface Source {
  /** A miniclip's id or a file's URI. */
  from: number | string;
  /** Differs between two contents of the same miniclip or file. */
  version: string;
}

export interface Taken {
  step: Step;
  /** A label with pasted text is clipboard content, which is kept only in memory. */
  pasted?: boolean;
}

export type OptionsByType = Record<string, SaveOptions | undefined>;

/** The formats on offer, and the user's defaults for saving. */
export interface Saving {
  types: PictureType[];
  favourite: string;
  options: OptionsByType;
}

/** Each call takes the whole list of steps, which are applied to the original pixels. */
export interface EditorHost {
  /** `taken` is what an earlier page of this editor last noted. */
  start(): Promise<{ source: Source; saving: Saving; taken?: Taken[] }>;
  noteSteps(taken: Taken[]): void;
  render(steps: Step[]): Promise<Rendering>;
  /** Quick, because the last step is taken on a sample of the pixels, at most `edge` of them a side. */
  renderSample(steps: Step[], edge: number): Promise<Rendering>;
  /** As RRGGBB. */
  colourAt(steps: Step[], x: number, y: number): Promise<string>;
  previewFile(steps: Step[], type: string, options: SaveOptions): Promise<FilePreview>;
  /** The secrets and addresses that the result shows, and the places of the `sought` text. */
  find(steps: Step[], sought: string): Promise<Found>;
  copy(steps: Step[]): Promise<void>;
  copyText(steps: Step[]): Promise<void>;
  add(steps: Step[]): Promise<void>;
  print(steps: Step[]): Promise<void>;
  save(steps: Step[], type: string, options: OptionsByType): Promise<void>;
  showError(message: string): void;
}
