import * as vscode from 'vscode';
import { oneLine, Turns } from '../../engine/client';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { contentOf, editorToPasteInto, focusEditor, pasteText } from './editor';

const RING_SIZE = 1000;

/** The last press. The ring goes on only while the editor is exactly as that press left it. */
interface Press {
  document: vscode.TextDocument;
  state: string;
  ids: number[];
  index: number;
  edited: boolean;
}

const stateOf = ({ document, selections }: vscode.TextEditor): string =>
  JSON.stringify([document.version, selections.map(({ anchor, active }) => [anchor, active])]);

export function registerRing(deck: Deck): vscode.Disposable {
  const turns = new Turns();
  let last: Press | undefined;

  const start = async (): Promise<Pick<Press, 'ids' | 'index'>> => {
    await deck.readClipboardText();
    const ids = await deck.call('ids', { ...deck.filter, kind: 'text', order: 'newest', limit: RING_SIZE });
    if (ids.length === 0) throw new Error('The history holds no text yet. Copy something first.');
    return { ids, index: Math.max(0, ids.indexOf((await deck.call('status')).miniclipId ?? -1)) };
  };

  const press = async (): Promise<void> => {
    const editor = editorToPasteInto();
    const { document } = editor;
    const previous = last?.document === document && last.state === stateOf(editor) ? last : undefined;
    last = undefined;
    const { ids, index } = previous
      ? { ids: previous.ids, index: (previous.index + 1) % previous.ids.length }
      : await start();
    const [{ label }, content] = await Promise.all([deck.call('get', ids[index]!), contentOf(deck, ids[index]!)]);
    // Undoing the last paste restores its selections too, and leaves one undo step however far the ring turns.
    if (previous?.edited) await focusEditor(editor).then(() => vscode.commands.executeCommand('undo'));
    const { version } = document;
    await pasteText(editor, content!);
    last = { document, state: stateOf(editor), ids, index, edited: document.version !== version };
    flash('history', `${index + 1} of ${ids.length}: ${oneLine(label, 60)}`);
  };

  return vscode.Disposable.from(
    deck.onDidRecord(() => (last = undefined)),
    registerCommands({ pasteRing: () => turns.take(press) }),
  );
}
