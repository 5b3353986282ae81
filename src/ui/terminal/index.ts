import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { clipboardId } from '../deck/targets';
import { pasteIntoTerminal } from './paste';
import { sweepRemoteFolders } from './remote-files';

export function registerTerminal(deck: Deck): vscode.Disposable {
  return vscode.Disposable.from(
    deck.onDidChange(() => deck.inBackground(sweepRemoteFolders(deck))),
    registerCommands({ pasteClipboardIntoTerminal: async () => pasteIntoTerminal(deck, await clipboardId(deck)) }),
  );
}
