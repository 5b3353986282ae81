import * as vscode from 'vscode';

/** What `when` clauses can ask, each under the prefix `clipdeck.`. */
interface ContextKeys {
  state: 'ready' | 'failed';
  paused: boolean;
  locked: boolean;
  allWorkspaces: boolean;
  searching: boolean;
  queueing: boolean;
  spooled: boolean;
  autoSaving: boolean;
  remoteSide: boolean;
  /** The editor uses Ctrl+K by itself, and a chord that starts with it would hide that. */
  chordIsTaken: boolean;
}

const values = new Map<string, unknown>();

export function setContext<Key extends keyof ContextKeys>(key: Key, value: ContextKeys[Key]): void {
  if (values.get(key) === value) return;
  values.set(key, value);
  void vscode.commands.executeCommand('setContext', `clipdeck.${key}`, value);
}
