import * as vscode from 'vscode';
import { Turns } from '../../engine/client';
import { registerCommands } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { targetId, targetIds, type Target } from '../deck/targets';
import { editorToPasteInto, pasteMiniclip, pasteText } from './editor';
import { pasteIntoTerminal } from '../terminal/paste';

/** A miniclip, or one of its lines. The text is fetched for each paste, so a secret that has expired is gone here too. */
interface Entry {
  id: number;
  line?: number;
}

/** Collects copies and pastes them first in, first out. It ends when the last one is pasted. */
export function registerQueue(deck: Deck): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('clipdeck.queue', vscode.StatusBarAlignment.Right, 11);
  item.name = 'ClipDeck Queue';
  item.command = 'clipdeck.stopQueue';
  item.tooltip = 'Each copy joins the queue, and “Paste Next from Queue” takes the first. Click to end the queue.';
  const turns = new Turns();
  let queue: Entry[] | undefined;

  const set = (entries: Entry[] | undefined): void => {
    queue = entries;
    setContext('queueing', entries !== undefined);
    item.text = `$(list-ordered) Queue: ${entries?.length}`;
    if (entries) item.show();
    else item.hide();
  };
  const add = (entries: Entry[]): void => set([...(queue ?? []), ...entries]);

  const pasteNext = async (inTerminal: boolean): Promise<void> => {
    if (!queue) throw new Error('There is no queue. Run “Start Queue”, then copy several things.');
    const [next] = await deck.call('find', [...new Set(queue.map(({ id }) => id))]);
    const at = queue.findIndex(({ id }) => id === next?.id);
    if (!next || at < 0) return flash('list-ordered', 'The queue is empty. Copy something first.');
    const editor = inTerminal ? undefined : editorToPasteInto();
    const [entry, ...rest] = queue.slice(at);
    set(rest.length > 0 ? rest : undefined);
    if (entry!.line !== undefined) {
      const text = (await deck.call('lines', next.id))[entry!.line];
      if (text === undefined) throw new Error('The miniclip was edited, and no longer has that line.');
      return editor ? pasteText(editor, { text }) : pasteIntoTerminal(deck, next.id, text);
    }
    if (!editor) return pasteIntoTerminal(deck, next.id);
    if (await pasteMiniclip(deck, editor, next.id)) return;
    await deck.call('restore', next.id);
    flash('clippy', `This editor cannot take it, so it is on the clipboard: ${next.label}`);
  };

  return vscode.Disposable.from(
    item,
    deck.onDidRecord((id) => queue && queue.at(-1)?.id !== id && add([{ id }])),
    registerCommands({
      startQueue: () => set([]),
      stopQueue: () => set(undefined),
      async addToQueue(...target: Target) {
        const ids = await targetIds(deck, target, 'Add which miniclip to the queue?');
        add(ids.map((id) => ({ id })));
      },
      async queueLines(...target: Target) {
        const id = await targetId(deck, target, 'Queue the lines of which miniclip?', { kind: 'text' });
        add((await deck.call('lines', id)).map((_, line) => ({ id, line })));
      },
      pasteNext: (options?: { into?: unknown }) => turns.take(() => pasteNext(options?.into === 'terminal')),
    }),
  );
}
