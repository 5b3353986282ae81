import type { ClipboardConnection } from './clipboard-connection';
import type { Hotkey } from './desktop/hotkey';
import type { Backlog } from './reading/backlog';
import type { PictureReader } from './reading/reader';
import type { EditorCopies } from './recording/editor-copies';
import type { Restorer } from './restoring/restorer';
import type { Store } from './store/open';
import type { PictureWorker } from './worker/client';

/** All the parts of an engine. The editor runs one in a child process, and the command line in its own. */
export interface Engine extends Omit<Store, 'close'> {
  connection: ClipboardConnection;
  editorCopies: EditorCopies;
  restorer: Restorer;
  hotkey: Hotkey;
  worker: PictureWorker;
  reader: PictureReader;
  backlog: Backlog;
}

/** A use case names the parts that it needs, and can be given only those. */
export type Parts<Names extends keyof Engine> = Pick<Engine, Names>;
