import * as vscode from 'vscode';
import type { Deck } from '../deck/deck';
import { registerHistoryCommands } from './commands';
import { registerContentTab } from './content-tab';
import { registerFormatFiles } from './format-files';
import { registerTree } from './tree';
import { registerWorkspaceCommands } from './workspaces';

export function registerHistory(deck: Deck): vscode.Disposable {
  return vscode.Disposable.from(
    registerTree(deck),
    registerHistoryCommands(deck),
    registerContentTab(deck),
    registerFormatFiles(deck),
    registerWorkspaceCommands(deck),
  );
}
