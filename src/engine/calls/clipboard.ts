import type { Backend } from '../../clipboard/clipboard';
import { TextClipboard } from '../../clipboard/text';
import type { Filter, Kind, Origin } from '../../history/miniclip';
import { agentReads } from '../agents/reads';
import { CurrentCopy } from '../current';
import { oneLine } from '../one-line';
import type { Parts } from '../parts';
import type { GuardedDocument } from '../recording/editor-copies';
import { readPause, setPause, type Pause } from '../recording/pause';
import type { CycleStep } from '../restoring/restorer';

export interface Status {
  backend?: Backend;
  /** Why the system clipboard is out of reach, if it is. */
  trouble?: string;
  /** Why the encrypted history cannot be opened, if it cannot. */
  locked?: string;
  paused: boolean;
  /** When a pause of some minutes ends. */
  pausedUntil?: number;
  holds: Kind | 'empty';
  /** The miniclip that is on the clipboard. */
  miniclipId?: number;
  /** Why what is on the clipboard was not recorded. */
  withheld?: string;
  /** When an agent last read the history. */
  agentReadAt?: number;
}

export function clipboardCalls(
  parts: Parts<'history' | 'changes' | 'settings' | 'connection' | 'editorCopies' | 'restorer'>,
) {
  const { history, changes, settings, connection, editorCopies, restorer } = parts;
  const addCurrent = (): Promise<number> => {
    connection.need();
    if (!connection.recorder) throw new Error('This window does not record the clipboard.');
    return connection.recorder.addCurrent();
  };

  return {
    status(): Status {
      const pause = readPause(history);
      const common = {
        backend: connection.clipboard?.backend,
        trouble: connection.trouble,
        locked: history.encryption.locked?.message,
        paused: pause !== false,
        pausedUntil: typeof pause === 'number' ? pause : undefined,
        agentReadAt: agentReads(history)[0]?.at,
      };
      if (!connection.clipboard) return { ...common, holds: 'empty' };
      const copy = new CurrentCopy(history, connection.clipboard.address);
      const current = copy.read();
      return { ...common, holds: current.holds, withheld: current.withheld, miniclipId: copy.idHere(current) };
    },

    /** The window has gained focus. */
    async focus(): Promise<void> {
      connection.recorder?.takeFocus();
      await connection.recorder?.takeIn();
    },

    /** The editor reports its clipboard's text to the fallback. */
    async reportText(text: string): Promise<void> {
      if (connection.clipboard instanceof TextClipboard) connection.clipboard.report(text);
      await connection.recorder?.idle();
    },

    /** What is on offer now. No content is read. */
    async inspect(): Promise<{ names: string[]; source?: string }> {
      const { names, source } = await connection.need().inspect(settings().ownerTimeoutMs);
      return { names: names.map((name) => oneLine(name)), source: source && oneLine(source) };
    },

    pause: (pause: Pause): void => changes.apply(() => setPause(history, pause)),

    /** Whether the window has a guarded document open. Only this window can tell a copy from it, so it must be the recorder. */
    guard(guarded: boolean, focused: boolean): void {
      editorCopies.guarded = guarded;
      if (guarded && focused) connection.recorder?.takeFocus();
    },
    answerDocument: (document: GuardedDocument | undefined): void => editorCopies.onAnswer(document),
    reportOrigin: (origin: Origin): void => editorCopies.onOrigin(origin),

    addCurrent,
    clipboardMiniclip: async (): Promise<number> => (await restorer.onClipboard()) ?? addCurrent(),

    restore: (id: number, names?: string[]): Promise<void> => restorer.restore(id, names),
    cycle: (step: 1 | -1, filter: Filter): Promise<CycleStep> => restorer.cycle(step, filter),
    clearClipboard: (): Promise<void> => restorer.clear(),
  };
}
