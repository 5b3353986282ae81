import type { EngineCalls, Filter, Found, Miniclip, Status, Thumbnail } from '../../engine/messages';
import type { Arguments, Reply } from '../../engine/rpc';
import type { Hint } from '../page/protocol';

export type FormatPreview = Reply<EngineCalls['previewFormat']>;
export type Side = Arguments<EngineCalls['place']>[2];

/** What the user can narrow a gallery by. */
export type Narrowing = Pick<Filter, 'kind' | 'source' | 'pinned'> & { search?: string };

/** CSS colours, by the sorts of token that syntax.css names. */
export type SyntaxColours = Record<string, string>;

export interface View {
  /** Every match, in the order of the cycle, or the best first if `isRanked`. */
  ids: number[];
  search: string;
  isRanked: boolean;
  /** Why matches may be missing. */
  remark?: string;
  sources: string[];
  withWorkspace: boolean;
  readOnly: boolean;
  /** The title of the opener's own toolbar button. */
  button?: string;
  /** Absent from a read-only gallery. */
  clipboard?: Status & { miniclip?: Miniclip };
}

/** The `clipdeck.` commands that any gallery may run, and those that change the history. */
export const READING_COMMANDS = ['copy', 'paste', 'saveAs', 'editPicture'] as const;
export const CHANGING_COMMANDS = [
  'cut',
  'pin',
  'unpin',
  'rename',
  'delete',
  'undoDelete',
  'addCurrent',
  'openLive',
] as const;
export type Command = (typeof READING_COMMANDS | typeof CHANGING_COMMANDS)[number];

interface DroppedFile {
  name: string;
  bytes: Uint8Array;
}

export interface GalleryHost {
  view(narrowing: Narrowing): Promise<View>;
  find(ids: number[], search: string): Promise<Found[]>;
  /** The search box has got the keyboard. */
  prepareSearch(): Promise<void>;
  /** Each sort of filter if `opening`, else the ways to finish the one that is being typed. */
  hints(search: string, opening: boolean): Promise<Hint[]>;
  syntaxColours(themeId: string): Promise<SyntaxColours>;
  thumbnail(id: number, edge: number): Promise<Thumbnail | undefined>;
  previewFormat(id: number, name: string, asHex: boolean): Promise<FormatPreview>;
  fullSize(id: number, face: 'text' | 'picture'): Promise<FormatPreview>;
  run(command: Command, ids: number[]): Promise<void>;
  copyFormats(id: number, names: string[]): Promise<void>;
  place(ids: number[], anchor: number, side: Side): Promise<void>;
  /** Fails, naming the limit, if a file of this size could not be kept. */
  checkFileSize(name: string, size: number): void;
  addFile(file: DroppedFile): Promise<void>;
  addUris(uriList: string): Promise<void>;
  pressButton(ids: number[]): Promise<void>;
  showError(message: string): void;
}

export interface GalleryPage {
  changed(): void;
}
