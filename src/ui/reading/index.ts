import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { targetId, type Target } from '../deck/targets';

export function registerReading(deck: Deck): vscode.Disposable {
  return registerCommands({
    async copyPictureText(...target: Target) {
      const picture = await targetId(deck, target, 'Copy the text of which picture?', { kind: 'picture' });
      const progress = { location: vscode.ProgressLocation.Window, title: 'Reading the picture' };
      const text = await vscode.window.withProgress(progress, () => deck.call('addPictureText', picture));
      await vscode.commands.executeCommand('clipdeck.copy', text);
      return text;
    },
  });
}
