import * as vscode from 'vscode';
import { countText } from '../../engine/presentation';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { targetId, targetIds, type Target } from '../deck/targets';

export function registerHistoryCommands(deck: Deck): vscode.Disposable {
  const undo = async (batch?: number): Promise<void> => {
    const count = await deck.call('undelete', batch);
    if (count === 0) throw new Error('There is nothing to bring back. A deletion can be undone for two minutes.');
    flash('discard', `Brought back ${countText(count)}`);
  };
  const offerUndo = async (message: string, batch: number): Promise<void> => {
    if (await vscode.window.showInformationMessage(message, 'Undo'))
      await vscode.commands.executeCommand('clipdeck.undoDelete', batch);
  };

  return registerCommands({
    pin: async (...target: Target) =>
      deck.call('pin', await targetIds(deck, target, 'Pin which miniclip?', { pinned: false }), true),
    unpin: async (...target: Target) =>
      deck.call('pin', await targetIds(deck, target, 'Unpin which miniclip?', { pinned: true }), false),

    async rename(first?: unknown, title?: unknown) {
      const { id, label } = await deck.call('get', await targetId(deck, [first], 'Rename which miniclip?'));
      const prompt = { prompt: 'A name for the miniclip. Leave it empty to show the content again.', value: label };
      await deck.call(
        'rename',
        id,
        typeof title === 'string' ? title : answered(await vscode.window.showInputBox(prompt)),
      );
    },

    async editNote(first?: unknown, text?: unknown) {
      const { id, note } = await deck.call('get', await targetId(deck, [first], 'Add a note to which miniclip?'));
      const prompt = { prompt: 'A note. Search finds it too.', value: note };
      await deck.call(
        'setNote',
        id,
        typeof text === 'string' ? text : answered(await vscode.window.showInputBox(prompt)),
      );
    },

    async delete(...target: Target) {
      const ids = await targetIds(deck, target, 'Delete which miniclip?');
      const batch = await deck.call('delete', ids);
      if (ids.length > 1) void offerUndo(`Deleted ${countText(ids.length)}.`, batch);
      else flash('trash', 'Deleted. “ClipDeck: Undo Delete” brings it back.');
    },

    async clearHistory() {
      const { filter } = deck;
      const count = await deck.call('count', { ...filter, pinned: false });
      if (count === 0) return flash('info', 'There is nothing to clear');
      const question = `Delete ${countText(count)} from ${filter.allWorkspaces ? 'all workspaces' : 'this workspace'}?`;
      const detail =
        'Pinned miniclips stay. A copy that another window took in is deleted there too. You can undo this for two minutes.';
      answered(await vscode.window.showWarningMessage(question, { modal: true, detail }, 'Delete'));
      void offerUndo(`Deleted ${countText(count)}.`, await deck.call('clear', filter));
    },

    undoDelete: (batch?: unknown) => undo(typeof batch === 'number' ? batch : undefined),
  });
}
