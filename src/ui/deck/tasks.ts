import * as vscode from 'vscode';
import type { TaskHandle } from '../../engine/messages';
import type { Deck } from './deck';
import { withoutHyperlinks } from './notices';

/** Waits for a task of the engine. One that takes more than a moment shows its progress and can be cancelled. */
export async function follow<Result>(
  deck: Deck,
  { task }: TaskHandle<Result>,
  title: string | undefined,
): Promise<Result> {
  let state = await deck.call('taskState', task);
  for (let waits = 0; !('result' in state) && (title === undefined || waits < 2); waits++)
    state = await deck.call('taskState', task);
  if ('result' in state) return state.result as Result;

  const options = {
    title: withoutHyperlinks(title!),
    location: vscode.ProgressLocation.Notification,
    cancellable: true,
  };
  return vscode.window.withProgress(options, async (progress, token) => {
    token.onCancellationRequested(() => deck.inBackground(deck.call('cancelTask', task)));
    for (let shown = 0; ;) {
      const now = await deck
        .call('taskState', task)
        .catch((error) => Promise.reject(token.isCancellationRequested ? new vscode.CancellationError() : error));
      if ('result' in now) return now.result as Result;
      const percent = Math.max(shown, (100 * now.done) / (now.total || 1));
      progress.report({ increment: percent - shown });
      shown = percent;
    }
  });
}
