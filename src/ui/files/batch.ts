import * as vscode from 'vscode';
import { messageOf, oneLine } from '../../engine/client';
import type { Deck } from '../deck/deck';
import { showError, withoutHyperlinks } from '../deck/notices';

const FAULTS_SHOWN = 3;

/** Puts a name before the cause of a failure. */
export async function naming<Result>(name: string, work: PromiseLike<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof vscode.CancellationError) throw error;
    throw new Error(`${oneLine(name)}: ${messageOf(error)}`, { cause: error });
  }
}

/** Tells what a picture is drawn without. The button keeps VS Code from cutting the notification off after one line. */
export function warnAbout(name: string, clause: string): void {
  void vscode.window.showWarningMessage(withoutHyperlinks(`ClipDeck: ${oneLine(name)}: ${clause}.`), 'OK');
}

/** Tells what the miniclip that was just made of a file lacks. */
export async function warnAboutAdded(deck: Deck, id: number, name: string): Promise<void> {
  for (const { reason } of (await deck.call('get', id)).omissions ?? []) warnAbout(name, reason);
}

/** Works through the items in turn, with progress and a way to cancel. One that fails does not stop the others. */
export async function forEachWithProgress<Item, Result>(
  title: string,
  items: Item[],
  work: (item: Item, token: vscode.CancellationToken) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const faults: string[] = [];
  const location = items.length > 1 ? vscode.ProgressLocation.Notification : vscode.ProgressLocation.Window;
  await vscode.window.withProgress({ title, location, cancellable: true }, async (progress, token) => {
    for (const [index, item] of items.entries()) {
      if (token.isCancellationRequested) break;
      if (items.length > 1)
        progress.report({ message: `${index + 1} of ${items.length}`, increment: 100 / items.length });
      try {
        results.push(await work(item, token));
      } catch (error) {
        if (error instanceof vscode.CancellationError) break;
        faults.push(messageOf(error));
      }
    }
  });
  const more = faults.length > FAULTS_SHOWN ? [`${faults.length - FAULTS_SHOWN} more failed`] : [];
  if (faults.length > 0) showError([...faults.slice(0, FAULTS_SHOWN), ...more].join('; '));
  return results;
}
