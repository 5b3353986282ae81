import { ClipboardConnection } from './clipboard-connection';
import { Hotkey } from './desktop/hotkey';
import type { Emit } from './events';
import type { Engine } from './parts';
import { Backlog } from './reading/backlog';
import { PictureReader } from './reading/reader';
import { followClearings } from './recording/cleared-copies';
import { EditorCopies } from './recording/editor-copies';
import { Restorer } from './restoring/restorer';
import { openStore, type StoreOptions } from './store/open';
import { PictureWorker } from './worker/client';

export interface RunningEngine extends Engine {
  /** Lets go of the store alone, for a process that stays only to hold the clipboard. */
  closeStore(): void;
  close(): Promise<void>;
}

/** Makes the parts and wires them together. */
export function startEngine(folder: string, workspace: string, emit: Emit, options: StoreOptions = {}): RunningEngine {
  let onChange: (() => void) | undefined = undefined;
  const store = openStore(
    folder,
    workspace,
    (event) => {
      if (event.event === 'changed') onChange?.();
      emit(event);
    },
    options,
  );
  const worker = new PictureWorker(undefined, { apart: options.isWindow ?? false });
  const editorCopies = new EditorCopies(store);
  const connection = new ClipboardConnection(store, editorCopies);
  const restorer = new Restorer(store, connection, worker);
  const hotkey = new Hotkey(store, connection, restorer);
  const reader = new PictureReader(store, worker);
  const backlog = new Backlog(store, reader);
  onChange = () => {
    hotkey.review();
    backlog.review();
  };
  followClearings(store);
  return {
    ...store,
    worker,
    editorCopies,
    connection,
    restorer,
    hotkey,
    reader,
    backlog,
    configure(settings) {
      store.configure(settings);
      backlog.review();
    },
    closeStore: store.close,
    async close() {
      await Promise.allSettled([
        hotkey.close(),
        connection.close(),
        worker.close(),
        reader.worker.close(),
        backlog.close(),
      ]);
      store.close();
    },
  };
}
