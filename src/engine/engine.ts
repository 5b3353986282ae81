import { Hotkey } from './desktop/hotkey';
import { Library } from './library';
import { ClipboardLink } from './clipboard-link';
import type { EngineEvent } from './messages';
import { Restorer } from './restoring/restorer';
import { PictureWorker } from './worker/client';

/** The parts that the use cases in `calls/` work with. The editor runs it in a child process, the command line in its own. */
export class Engine {
  readonly library: Library;
  readonly link: ClipboardLink;
  readonly restorer: Restorer;
  readonly hotkey: Hotkey;
  readonly worker: PictureWorker;

  constructor(
    readonly store: string,
    workspace: string,
    emit: (event: EngineEvent) => void,
    isWindow = false,
  ) {
    this.worker = new PictureWorker(undefined, { apart: isWindow });
    this.library = new Library(
      store,
      workspace,
      (event) => {
        if (event.event === 'changed') this.hotkey?.review();
        emit(event);
      },
      isWindow,
    );
    this.link = new ClipboardLink(this.library);
    this.restorer = new Restorer(this.library, this.link, this.worker);
    this.hotkey = new Hotkey(this.library, this.link, this.restorer);
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.hotkey.close(), this.link.close(), this.worker.close()]);
    this.library.close();
  }
}
