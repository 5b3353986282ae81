import * as vscode from 'vscode';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { registerPasteCommands } from './commands';
import { registerOrigins } from './origins';
import { registerQueue } from './queue';
import { registerRing } from './ring';
import { registerSuggestions } from './suggestions';

export function registerPasting(deck: Deck): vscode.Disposable {
  setContext('chordIsTaken', /^Cursor\b/.test(vscode.env.appName));
  return vscode.Disposable.from(
    registerPasteCommands(deck),
    registerRing(deck),
    registerQueue(deck),
    registerOrigins(deck),
    registerSuggestions(deck),
  );
}
