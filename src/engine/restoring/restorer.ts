import { restorable } from '../../clipboard/plan';
import type { Filter, Format } from '../../history/miniclip';
import type { ClipboardConnection } from '../clipboard-connection';
import { CurrentCopy, type Current } from '../current';
import { forgetHeard } from '../recording/cleared-copies';
import type { Store } from '../store/open';
import { translate, withUsualPictures } from './translation';
import { Turns } from '../turns';
import type { PictureWorker } from '../worker/client';

export interface CycleStep {
  id: number;
  /** Counted from 1. */
  position: number;
  total: number;
  label: string;
}

/** Puts miniclips on the clipboard, one request after the other, so that quick presses each take a step. */
export class Restorer {
  private readonly turns = new Turns();

  constructor(
    private readonly store: Pick<Store, 'history' | 'changes' | 'settings'>,
    private readonly connection: ClipboardConnection,
    private readonly worker: PictureWorker,
  ) {}

  /** All the miniclip's formats, or only those in `names`. */
  restore(id: number, names?: readonly string[]): Promise<void> {
    return this.turns.take(async () => {
      await this.put(id, names);
      this.store.history.countUse(id);
    });
  }

  clear(): Promise<void> {
    return this.turns.take(() => this.write([], { holds: 'empty' }));
  }

  /** Steps from the miniclip that is on the clipboard, so a new copy restarts the cycle by itself. */
  cycle(step: 1 | -1, filter: Filter): Promise<CycleStep> {
    return this.turns.take(async () => {
      const { history } = this.store;
      // The editor's own clipboard holds only text.
      const cycled: Filter = this.connection.need().backend === 'text' ? { ...filter, kind: 'text' } : filter;
      const from = await this.onClipboard();
      const total = history.count(cycled);
      if (total === 0) throw new Error('The history is empty. Copy something first.');
      const at = from === undefined ? undefined : history.indexOf(from, cycled);
      const index = at === undefined ? (step === 1 ? 0 : total - 1) : (at + step + total) % total;
      const [miniclip] = history.list({ ...cycled, offset: index, limit: 1 });
      if (!miniclip) throw new Error('The history changed. Try again.');
      await this.put(miniclip.id);
      return { id: miniclip.id, position: index + 1, total, label: miniclip.label };
    });
  }

  /** The miniclip that is on the clipboard, checked against the clipboard itself. */
  async onClipboard(): Promise<number | undefined> {
    const { history, settings } = this.store;
    const clipboard = this.connection.need();
    // A copy that is still being read belongs in the cycle.
    await this.connection.recorder?.idle();
    const offer = await clipboard.inspect(settings().ownerTimeoutMs).catch(() => undefined);
    const copy = new CurrentCopy(history, clipboard.address);
    const current = copy.read();
    return offer && copy.isAbout(current, offer) !== 'no' ? copy.idHere(current) : undefined;
  }

  private async put(id: number, names?: readonly string[]): Promise<void> {
    const { history } = this.store;
    const { system, kind, verdict } = history.get(id);
    const target = this.connection.need().system;
    const translated = await translate({ system, formats: history.formats(id, names) }, target, this.worker);
    const formats = restorable(target, translated);
    if (formats.length === 0 && translated.length > 0)
      throw new Error(
        'These formats meant something only to the program that copied them, so they cannot be restored.',
      );
    // Some Windows programs paste only PNG and others only a DIB, so a picture gains the one that it lacks.
    const completed = target === 'windows' && system === target && kind === 'picture' && !names;
    await this.write(completed ? await withUsualPictures(formats, target, this.worker) : formats, {
      holds: kind,
      miniclipId: id,
      verdict,
    });
  }

  private async write(formats: Format[], current: Current): Promise<void> {
    const { history } = this.store;
    const clipboard = this.connection.need();
    await this.connection.write(formats);
    this.store.changes.apply(() => {
      new CurrentCopy(history, clipboard.address).write(current);
      if (formats.length > 0) forgetHeard(history, clipboard.address);
    });
  }
}
