// Labels, format names and file names are untrusted, and VS Code finds markup in most of what it shows.
import * as vscode from 'vscode';

export const REMOTE_SIDE_TEXT =
  'ClipDeck is not recording: it is installed only on the remote machine, and would store your copies there. Install it locally.';

const FLASH_MILLISECONDS = 4000;
let flashed: vscode.Disposable | undefined;

/** For the status bar and quick picks, which draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}

/** For notifications and prompts, which turn `[label](command:…)` into a hyperlink. */
export function withoutHyperlinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

export function showError(message: string): void {
  void vscode.window.showErrorMessage(withoutHyperlinks(`ClipDeck: ${message}`));
}

/** VS Code cuts a notification off after one line, unless it has a button. */
export async function showLimitWarning(message: string): Promise<void> {
  if (await vscode.window.showWarningMessage(withoutHyperlinks(`ClipDeck: ${message}`), 'Open Settings'))
    await vscode.commands.executeCommand('workbench.action.openSettings', 'clipdeck.history');
}

/** Routine success gets a moment in the status bar, never a notification. */
export function flash(icon: string, text: string): void {
  flashed?.dispose();
  flashed = vscode.window.setStatusBarMessage(`$(${icon}) ${withoutIcons(text)}`, FLASH_MILLISECONDS);
}
