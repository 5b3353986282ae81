import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';

/** The manual ships with the extension, but the extension's own page cannot have a hyperlink to it. */
export function registerWelcome({ context }: Deck): vscode.Disposable {
  const guide = vscode.Uri.joinPath(context.extensionUri, 'docs', 'guide.md');
  return registerCommands({ showGuide: () => vscode.commands.executeCommand('markdown.showPreview', guide) });
}
