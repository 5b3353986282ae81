import { TextClipboard } from '../../clipboard/text';
import type { Filter } from '../../history/miniclip';
import { currentId, readCurrent } from '../current';
import type { Engine } from '../engine';
import type { CycleStep, GuardedDocument, Origin, Status } from '../messages';
import { oneLine } from '../one-line';
import { readPause, setPause, type Pause } from '../recording/pause';

export function clipboardCalls({ library, link, restorer }: Engine) {
  const { history } = library;
  const addCurrent = (): Promise<number> => {
    link.need();
    if (!link.recorder) throw new Error('This window does not record the clipboard.');
    return link.recorder.addCurrent();
  };

  return {
    status(): Status {
      const pause = readPause(history);
      const common = {
        backend: link.clipboard?.backend,
        trouble: link.trouble,
        paused: pause !== false,
        pausedUntil: typeof pause === 'number' ? pause : undefined,
      };
      if (!link.clipboard) return { ...common, holds: 'empty' };
      const current = readCurrent(history, link.clipboard);
      return { ...common, holds: current.holds, withheld: current.withheld, miniclipId: currentId(history, current) };
    },

    /** The window has gained focus. */
    async focus(): Promise<void> {
      link.recorder?.takeFocus();
      await link.recorder?.takeIn();
    },

    /** The editor reports its clipboard's text to the fallback. */
    async reportText(text: string): Promise<void> {
      if (link.clipboard instanceof TextClipboard) link.clipboard.report(text);
      await link.recorder?.idle();
    },

    /** What is on offer now. No content is read. */
    async inspect(): Promise<{ names: string[]; source?: string }> {
      const { names, source } = await link.need().inspect(library.settings.ownerTimeoutMs);
      return { names: names.map((name) => oneLine(name)), source: source && oneLine(source) };
    },

    pause: (pause: Pause): void => library.note(() => setPause(history, pause)),

    /** Whether the window has a guarded document open. Only this window can tell a copy from it, so it must be the recorder. */
    guard(guarded: boolean, focused: boolean): void {
      library.editorCopies.guarded = guarded;
      if (guarded && focused) link.recorder?.takeFocus();
    },
    answerDocument: (document: GuardedDocument | undefined): void => library.editorCopies.onAnswer(document),
    reportOrigin: (origin: Origin): void => library.editorCopies.onNote(origin),

    addCurrent,
    clipboardMiniclip: async (): Promise<number> => (await restorer.onClipboard()) ?? addCurrent(),

    restore: (id: number, names?: string[]): Promise<void> => restorer.restore(id, names),
    cycle: (step: 1 | -1, filter: Filter): Promise<CycleStep> => restorer.cycle(step, filter),
    clearClipboard: (): Promise<void> => restorer.clear(),
  };
}
