import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import { showError } from './notices';

/** Registers each handler as `clipdeck.<name>`. What one throws is shown as a one-line error. */
export function registerCommands(handlers: Record<string, (...args: never[]) => unknown>): vscode.Disposable {
  const registrations = Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(`clipdeck.${name}`, async (...args: never[]) => {
      try {
        return await handler(...args);
      } catch (error) {
        if (!(error instanceof vscode.CancellationError)) showError(messageOf(error));
        return undefined;
      }
    }),
  );
  return vscode.Disposable.from(...registrations);
}

/** Ends the command quietly if the user dismissed a prompt. */
export function answered<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new vscode.CancellationError();
  return value;
}

/** For a prompt that follows another. As the first closes, a webview can take the focus back, which would dismiss it. */
export const FOLLOW_UP = { ignoreFocusOut: true };
