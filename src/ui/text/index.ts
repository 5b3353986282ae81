import * as vscode from 'vscode';
import type { Deck } from '../deck/deck';
import { registerJoining } from './joining';
import { registerSplitting } from './splitting';
import { registerTextTabs } from './tabs';

export function registerText(deck: Deck): vscode.Disposable {
  return vscode.Disposable.from(registerTextTabs(deck), registerJoining(deck), registerSplitting(deck));
}
