import * as vscode from 'vscode';
import { answered } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { engineSettings, setting } from '../deck/settings';

const KEY = 'privacy.trustedApplications';

/** Asks first, and then records the marked copy that is on the clipboard and the application's later ones. */
export async function trustApplication(deck: Deck, source: string): Promise<void> {
  const detail = `${source} asks clipboard histories to leave its copies out. Some password managers ask in the same way, so a password that you copy in or through ${source} may be stored too.`;
  answered(
    await vscode.window.showWarningMessage(`Record the marked copies of ${source}?`, { modal: true, detail }, 'Trust'),
  );
  await vscode.workspace
    .getConfiguration('clipdeck')
    .update(KEY, [...new Set([...setting<string[]>(KEY), source])], vscode.ConfigurationTarget.Global);
  await deck.call('configure', engineSettings());
  await vscode.commands.executeCommand('clipdeck.addCurrent');
}
