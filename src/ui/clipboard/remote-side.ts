import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { REMOTE_SIDE_TEXT } from '../deck/notices';

/** Offers to install ClipDeck on the user's computer, if it is installed only on the remote side. */
export function registerRemoteSide(deck: Deck): vscode.Disposable {
  const offer = async (): Promise<void> => {
    if (await vscode.window.showWarningMessage(REMOTE_SIDE_TEXT, 'Install Locally…'))
      await vscode.commands.executeCommand('clipdeck.installLocally');
  };
  setContext('remoteSide', deck.placement === 'remote');
  if (deck.placement === 'remote') deck.inBackground(offer());

  return registerCommands({
    /** VS Code's own button can also copy an extension that came from a VSIX, which no command for extensions can. */
    async installLocally() {
      await vscode.commands.executeCommand('workbench.extensions.search', '@installed clipdeck');
      void vscode.window.showInformationMessage('Press “Install Locally” on ClipDeck, then reload the window.');
    },
  });
}
