import * as vscode from 'vscode';
import { Turns } from '../../engine/client';
import { registerCommands } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { targetIds, type Target } from '../deck/targets';
import { editorToPasteInto, pasteMiniclip } from './editor';
import { pasteIntoTerminal } from './terminal';

/** Collects copies and pastes them first in, first out. It ends when the last one is pasted. */
export function registerQueue(deck: Deck): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('clipdeck.queue', vscode.StatusBarAlignment.Right, 11);
  item.name = 'ClipDeck Queue';
  item.command = 'clipdeck.stopQueue';
  item.tooltip = 'Each copy joins the queue, and “Paste Next from Queue” takes the first. Click to end the queue.';
  const turns = new Turns();
  let queue: number[] | undefined;

  const set = (ids: number[] | undefined): void => {
    queue = ids;
    setContext('queueing', ids !== undefined);
    item.text = `$(list-ordered) Queue: ${ids?.length}`;
    if (ids) item.show();
    else item.hide();
  };

  const pasteNext = async (inTerminal: boolean): Promise<void> => {
    if (!queue) throw new Error('There is no queue. Run “Start Queue”, then copy several things.');
    const [next] = await deck.call('find', queue);
    if (!next) return flash('list-ordered', 'The queue is empty. Copy something first.');
    const editor = inTerminal ? undefined : editorToPasteInto();
    const rest = queue.slice(queue.indexOf(next.id) + 1);
    set(rest.length > 0 ? rest : undefined);
    if (!editor) return pasteIntoTerminal(deck, next.id);
    if (await pasteMiniclip(deck, editor, next.id)) return;
    await deck.call('restore', next.id);
    flash('clippy', `This editor cannot take it, so it is on the clipboard: ${next.label}`);
  };

  return vscode.Disposable.from(
    item,
    deck.onDidRecord((id) => queue && queue.at(-1) !== id && set([...queue, id])),
    registerCommands({
      startQueue: () => set([]),
      stopQueue: () => set(undefined),
      async addToQueue(...target: Target) {
        const ids = await targetIds(deck, target, 'Add which miniclip to the queue?');
        set([...(queue ?? []), ...ids]);
      },
      pasteNext: (options?: { into?: unknown }) => turns.take(() => pasteNext(options?.into === 'terminal')),
    }),
  );
}
