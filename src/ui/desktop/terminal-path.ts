import { mkdir, rm, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import * as vscode from 'vscode';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { withoutHyperlinks } from '../deck/notices';

const ON_PATH = 'onTerminalPath';

/** Puts `clipdeck` on the terminal's path. It runs on the editor's own Node, so nothing else need be installed. */
export function registerTerminalPath(deck: Deck): vscode.Disposable {
  const { context } = deck;
  const variables = context.environmentVariableCollection;
  const folder = join(context.globalStorageUri.fsPath, 'bin');
  const terminalIsElsewhere =
    vscode.env.remoteName !== undefined && context.extension.extensionKind === vscode.ExtensionKind.UI;

  const install = async (): Promise<void> => {
    await writeLaunchers(folder, context);
    variables.description = 'Adds the `clipdeck` command';
    // A login shell may set the path anew, so it is added again once the shell is up.
    variables.append('PATH', delimiter + folder, { applyAtProcessCreation: true, applyAtShellIntegration: true });
  };

  // An update moves the extension and may move the editor, so the launchers are written at every start.
  if (context.globalState.get(ON_PATH) && !terminalIsElsewhere) deck.inBackground(install());
  else variables.clear();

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
        await rm(folder, { recursive: true, force: true });
      };
      undo().catch(() => undefined);
    },
  });
}

async function writeLaunchers(folder: string, context: vscode.ExtensionContext): Promise<void> {
  const paths = [context.globalStorageUri.fsPath, process.execPath, context.asAbsolutePath('dist/cli.js')];
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // Windows gets both, for Git Bash.
  const [store, node, script] = paths.map((path) => `'${path.replaceAll("'", "'\\''")}'`);
  const shell = `#!/bin/sh\nCLIPDECK_STORE=${store} ELECTRON_RUN_AS_NODE=1 exec ${node} ${script} "$@"\n`;
  await writeFile(join(folder, 'clipdeck'), shell, { mode: 0o700 });
  if (process.platform === 'win32') await writeFile(join(folder, 'clipdeck.cmd'), batchFile(paths));
}

/** cmd reads a batch file in the console's code page, so the user's name is left to variables where it can be. */
function batchFile(paths: string[]): string {
  const home = process.env.USERPROFILE ?? '\0';
  const [store, node, script] = paths.map((path) =>
    path.toLowerCase().startsWith(home.toLowerCase())
      ? `%USERPROFILE%${path.slice(home.length).replaceAll('%', '%%')}`
      : path.replaceAll('%', '%%'),
  );
  return [
    '@echo off',
    'setlocal',
    `set "CLIPDECK_STORE=${store}"`,
    'set ELECTRON_RUN_AS_NODE=1',
    `"${node}" "${script}" %*`,
    '',
  ].join('\r\n');
}
