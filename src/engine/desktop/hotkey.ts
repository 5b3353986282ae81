import { setTimeout as sleep } from 'node:timers/promises';
import type { Clipboard } from '../../clipboard/clipboard';
import type { Filter } from '../../history/miniclip';
import type { RecorderSeat } from '../../history/processes/recorders';
import type { ClipboardConnection } from '../clipboard-connection';
import type { Restorer } from '../restoring/restorer';
import { messageOf } from '../rpc';
import type { Store } from '../store/open';
import { Turns } from '../turns';
import { parseKeys, type Release } from './keys';
import { sessionOf } from './session';

/** Another window of the editor may still be letting go of the keys. */
const RETRY_MILLISECONDS = [50, 100, 200, 400, 800, 1600];

/**
 * The system-wide key that cycles. The system grants a key to one process only, so the windows that want it queue
 * as they do for recording, and the one that last had focus holds it.
 */
export class Hotkey {
  /** In words, for a diagnosis. */
  state = 'off';
  private readonly turns = new Turns();
  private wanted?: { keys: string; filter: Filter };
  private seat?: RecorderSeat;
  /** The last try to get the keys. One that failed is remembered too, so that it is reported only once. */
  private attempt?: { clipboard: Clipboard; release?: Release };

  constructor(
    private readonly store: Pick<Store, 'history' | 'changes' | 'emit'>,
    private readonly connection: ClipboardConnection,
    private readonly restorer: Restorer,
  ) {}

  /** No keys turns it off. Rejects if they cannot be had. */
  set(keys: string, filter: Filter, focused: boolean): Promise<void> {
    return this.turns.take(async () => {
      if (keys === this.wanted?.keys) this.wanted.filter = filter;
      else await this.leave();
      if (!keys) return;
      parseKeys(keys);
      this.wanted ??= { keys, filter };
      this.seat ??= this.store.history.joinRecorders(`hotkey ${keys} ${this.connection.need().address}`);
      if (focused) this.store.changes.commit(() => this.seat!.takeFocus());
      await this.settle();
    });
  }

  /** Takes the keys or lets go of them, after a change in the store or of the clipboard. */
  review(): void {
    if (this.wanted) this.turns.take(() => this.settle()).catch((error) => this.complain(error));
  }

  close(): Promise<void> {
    return this.turns.take(() => this.leave());
  }

  private async settle(): Promise<void> {
    const { wanted, seat } = this;
    const clipboard = seat?.isRecorder() ? this.connection.clipboard : undefined;
    if (!wanted || (clipboard && clipboard === this.attempt?.clipboard)) return;
    await this.letGo();
    const { trouble } = this.connection;
    this.state = `${wanted.keys}, ${trouble ? 'waiting for the desktop' : 'held by another window'}`;
    // The fallback's own notice has said that the desktop is out of reach.
    if (!clipboard || trouble) return;
    this.attempt = { clipboard };
    try {
      this.attempt.release = await this.grab(wanted.keys, clipboard);
      if (this.attempt.release) this.state = wanted.keys;
      else this.attempt = undefined;
    } catch (error) {
      this.state = messageOf(error);
      throw error;
    }
  }

  /** Undefined if another window came to the head of the queue meanwhile. */
  private async grab(keys: string, { backend }: Clipboard): Promise<Release | undefined> {
    const session = sessionOf(backend);
    if (session === 'text')
      throw new Error('A system-wide hotkey needs the system clipboard, and only text is recorded here.');
    if (session !== 'x11' && session !== 'windows')
      throw new Error(
        `On ${session === 'macos' ? 'macOS' : 'Wayland'}, bind a key to the command "clipdeck next" in the system’s keyboard settings.`,
      );
    const grab =
      session === 'x11' ? (await import('./x11-hotkey')).grabOnX11 : (await import('./windows-hotkey')).grabOnWindows;
    const onPress = (): void =>
      void this.restorer.cycle(1, this.wanted?.filter ?? {}).catch((error) => this.complain(error));
    for (const delay of [0, ...RETRY_MILLISECONDS]) {
      await sleep(delay);
      if (!this.seat!.isRecorder()) return undefined;
      const release = await grab(parseKeys(keys), onPress);
      if (release) return release;
    }
    throw new Error(`The hotkey ${keys} is taken by another application. Choose another.`);
  }

  private async letGo(): Promise<void> {
    const release = this.attempt?.release;
    this.attempt = undefined;
    await release?.();
  }

  private async leave(): Promise<void> {
    const { seat } = this;
    this.wanted = this.seat = undefined;
    this.state = 'off';
    await this.letGo();
    // The next window in the queue hears of this as of any change.
    if (seat) this.store.changes.commit(() => seat.leave());
  }

  private complain(error: unknown): void {
    this.store.emit({ event: 'fault', message: messageOf(error) });
  }
}
