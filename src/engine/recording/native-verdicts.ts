import { setTimeout as sleep } from 'node:timers/promises';
import type { History } from '../../history/history';
import type { Miniclip } from '../../history/miniclip';
import { CurrentCopy, type Current } from '../current';
import { storedPlainText } from '../files/plain-text';

/** How long a native recorder is given to deal with a copy. After that it is taken to watch another clipboard. */
const WAIT_MILLISECONDS = 1500;
const LOOK_MILLISECONDS = 20;
/** The fallback looks at the clipboard twice a second, so it sees a copy well within this time. */
const RECENT_MILLISECONDS = 2000;
export const ELSEWHERE = 'another window or watcher records it';

export type NativeVerdict = { twinOf: Miniclip } | { withheld: string };

const sameText = (a: string | undefined, b: string): boolean =>
  a?.replaceAll('\r\n', '\n') === b.replaceAll('\r\n', '\n');

/**
 * The text-only fallback cannot see a password marker or the source application. Where a process with a native back
 * end records into the same store, the fallback therefore goes by what that process made of the copy.
 */
export class NativeVerdicts {
  /** By address: the verdict that has been applied to a text already. Each verdict is about one text only. */
  private readonly applied = new Map<string, string>();

  constructor(
    private readonly history: History,
    private readonly ownAddress: string,
  ) {}

  /** Undefined if no native recorder has seen this text. */
  async verdictOn(text: string): Promise<NativeVerdict | undefined> {
    const started = Date.now();
    for (;;) {
      const copies = this.copies();
      const fresh = copies.filter(({ copy, current }) => this.applied.get(copy.address) !== JSON.stringify(current));
      const twin = copies.map(({ current }) => this.holding(current, text)).find(Boolean);
      const refused = fresh.find(({ copy, current }) => current.holds !== 'picture' && copy.isPrivate(current));
      const isAwaited = this.isAnyAlive(copies) && Date.now() - started < WAIT_MILLISECONDS;
      if (!twin && !refused && isAwaited) {
        await sleep(LOOK_MILLISECONDS);
        continue;
      }
      this.apply(copies);
      if (twin) return { twinOf: twin };
      if (refused) return { withheld: refused.current.withheld ?? ELSEWHERE };
      // A native recorder that has just heard a copy sees this clipboard, and this text has been replaced since.
      const wasOvertaken = fresh.some(({ current }) => (current.at ?? 0) > started - RECENT_MILLISECONDS);
      return wasOvertaken && this.isAnyAlive(copies) ? { withheld: ELSEWHERE } : undefined;
    }
  }

  /** The clipboard is empty, so the verdicts of recorders that have ended are not about any text that is still to come. */
  onEmpty(): void {
    const copies = this.copies();
    if (!this.isAnyAlive(copies)) this.apply(copies);
  }

  private copies(): { copy: CurrentCopy; current: Current }[] {
    return CurrentCopy.all(this.history)
      .filter(({ address }) => address !== this.ownAddress && !address.startsWith('hotkey '))
      .map((copy) => ({ copy, current: copy.read() }));
  }

  private isAnyAlive(copies: { copy: CurrentCopy }[]): boolean {
    const alive = copies.length > 0 ? this.history.recordedClipboards() : [];
    return copies.some(({ copy }) => alive.includes(copy.address));
  }

  private apply(copies: { copy: CurrentCopy; current: Current }[]): void {
    for (const { copy, current } of copies) this.applied.set(copy.address, JSON.stringify(current));
  }

  private holding({ miniclipId }: Current, text: string): Miniclip | undefined {
    const miniclip = miniclipId === undefined ? undefined : this.history.find(miniclipId);
    return miniclip?.keptIn === 'disk' && sameText(storedPlainText(this.history, miniclip.id), text)
      ? miniclip
      : undefined;
  }
}
