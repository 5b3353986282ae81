import * as vscode from 'vscode';
import type { Deck } from '../deck/deck';
import { registerClipboardCommands } from './commands';
import { registerRemoteSide } from './remote-side';
import { registerStatusBar } from './status-bar';
import { registerTextFallback } from './text-fallback';

export function registerClipboard(deck: Deck): vscode.Disposable {
  return vscode.Disposable.from(
    registerClipboardCommands(deck),
    registerStatusBar(deck),
    registerTextFallback(deck),
    registerRemoteSide(deck),
  );
}
