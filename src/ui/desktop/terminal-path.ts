import { delimiter } from 'node:path';
import * as vscode from 'vscode';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { installLaunchers, launcherFolder, renewLaunchers } from '../deck/launchers';
import { withoutHyperlinks } from '../deck/notices';

const ON_PATH = 'onTerminalPath';

/** Puts `clipdeck` on the terminal's path. */
export function registerTerminalPath(deck: Deck): vscode.Disposable {
  const { context } = deck;
  const variables = context.environmentVariableCollection;
  const folder = launcherFolder(context);
  const terminalIsElsewhere =
    vscode.env.remoteName !== undefined && context.extension.extensionKind === vscode.ExtensionKind.UI;

  const install = async (): Promise<void> => {
    await installLaunchers(context);
    variables.description = 'Adds the `clipdeck` command';
    // A login shell may set the path anew, so it is added again once the shell is up.
    variables.append('PATH', delimiter + folder, { applyAtProcessCreation: true, applyAtShellIntegration: true });
  };

  if (context.globalState.get(ON_PATH) && !terminalIsElsewhere) deck.inBackground(install());
  else {
    variables.clear();
    deck.inBackground(renewLaunchers(context));
  }

  return registerCommands({
    async addToPath() {
      if (terminalIsElsewhere)
        throw new Error('This window’s terminal is on another machine than your clipboard. Use a local window.');
      await install();
      await context.globalState.update(ON_PATH, true);
      const message = withoutHyperlinks(`New terminals have the clipdeck command. It is in ${folder}.`);
      const undo = async (): Promise<void> => {
        answered(await vscode.window.showInformationMessage(message, 'Remove'));
        variables.clear();
        await context.globalState.update(ON_PATH, undefined);
      };
      undo().catch(() => undefined);
    },
  });
}
