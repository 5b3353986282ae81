import type { Backend, Clipboard } from '../clipboard/clipboard';
import { candidates, openClipboard } from '../clipboard/open';
import { TextClipboard } from '../clipboard/text';
import type { Format } from '../history/miniclip';
import { handOver } from './desktop/hand-over';
import type { EditorCopies } from './recording/editor-copies';
import { Recorder } from './recording/recorder';
import { messageOf } from './rpc';
import type { Store } from './store/open';

const FIRST_RETRY_MILLISECONDS = 250;
const LAST_RETRY_MILLISECONDS = 30_000;

export interface ConnectionOptions {
  backend: Backend | 'auto';
  /** Whether to record, or only to restore. */
  record: boolean;
  /** Writes through the editor. Where it is given, text is the fallback for a clipboard out of reach. */
  writeText?: (text: string) => Promise<void>;
  /** Called when the system clipboard is in reach again. */
  onBack?: () => void;
}

/** On X11 and Wayland, a copy lives only as long as the process that made it. */
export function needsOwner(backend: Backend | 'auto'): boolean {
  return ['x11', 'wayland'].includes(backend === 'auto' ? candidates()[0]! : backend);
}

/** Holds the connection to the clipboard, and makes it again when the desktop goes away and comes back. */
export class ClipboardConnection {
  clipboard?: Clipboard;
  recorder?: Recorder;
  /** Why the system clipboard is out of reach. */
  trouble?: string;
  /** Why `auto` did not take the back end that it tried first. */
  passedOver?: string;
  /** What this process wrote, for as long as the clipboard depends on it. */
  private held?: { formats: Format[]; tag: string };
  private retry?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly store: Store,
    private readonly editorCopies: EditorCopies,
  ) {}

  async open(options: ConnectionOptions): Promise<void> {
    const { backend, writeText } = options;
    if (backend !== 'text') {
      try {
        return this.use(await openClipboard(backend, process.env, (cause) => (this.passedOver = cause)), options);
      } catch (error) {
        if (!writeText) throw error;
        this.trouble = messageOf(error);
      }
    }
    if (!writeText) throw new Error('The text back end works only inside the editor.');
    this.use(new TextClipboard(writeText), options);
  }

  need(): Clipboard {
    if (!this.clipboard) throw new Error(this.trouble ?? 'The clipboard is not open.');
    return this.clipboard;
  }

  async write(formats: Format[]): Promise<void> {
    const clipboard = this.need();
    const held = { formats, tag: this.store.history.identity };
    await clipboard.write(formats, held.tag);
    this.held = held;
    void clipboard.released().then(() => this.held === held && (this.held = undefined));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    const { clipboard, held } = this;
    const stopped = this.recorder?.stop();
    if (clipboard && held) await handOver(clipboard, held, () => this.held === held).catch(() => undefined);
    await Promise.all([stopped, clipboard?.close()]);
  }

  /** If this window was the one that recorded, it goes on recording with the new clipboard. */
  private use(clipboard: Clipboard | undefined, options: ConnectionOptions, inCharge = false): void {
    void this.recorder?.stop().catch(() => undefined);
    this.clipboard = clipboard;
    this.recorder = clipboard && options.record ? new Recorder(this.store, this.editorCopies, clipboard) : undefined;
    if (inCharge) this.recorder?.takeFocus();
    if (options.record) clipboard?.onLost((cause) => this.onLost(clipboard, cause, options));
  }

  private onLost(lost: Clipboard, cause: Error, options: ConnectionOptions): void {
    const { writeText } = options;
    const inCharge = this.recorder?.isInCharge() ?? false;
    void lost.close();
    this.use(writeText && new TextClipboard(writeText), options, inCharge);
    this.trouble = cause.message;
    // The editor gives its own notice of the fallback.
    if (!writeText) this.store.emit({ event: 'fault', message: `${cause.message} Recording goes on when it is back.` });
    this.store.emit({ event: 'changed' });

    // It waits for the same back end: while a compositor starts, `auto` might settle for its XWayland.
    const attempt = async (): Promise<void> => {
      const clipboard = await openClipboard(lost.backend as Exclude<Backend, 'text'>);
      if (this.closed) return clipboard.close();
      this.use(clipboard, options, this.recorder?.isInCharge() ?? inCharge);
      this.trouble = undefined;
      this.store.emit({ event: 'changed' });
      options.onBack?.();
      if (this.recorder?.isInCharge()) void this.recorder.takeIn();
    };
    const attemptIn = (delay: number): void => {
      const again = (): void => attemptIn(Math.min(delay * 2, LAST_RETRY_MILLISECONDS));
      if (!this.closed) this.retry = setTimeout(() => void attempt().catch(again), delay);
    };
    attemptIn(FIRST_RETRY_MILLISECONDS);
  }
}
