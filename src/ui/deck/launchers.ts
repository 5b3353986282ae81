// Scripts that start the command line on the editor's own Node and store, so nothing else need be installed.
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type * as vscode from 'vscode';

export const LAUNCHER = process.platform === 'win32' ? 'clipdeck.cmd' : 'clipdeck';

export function launcherFolder(context: vscode.ExtensionContext): string {
  return join(context.globalStorageUri.fsPath, 'bin');
}

/** An update moves the extension and may move the editor, so launchers that exist are written again at every start. */
export async function renewLaunchers(context: vscode.ExtensionContext): Promise<void> {
  if (existsSync(launcherFolder(context))) await installLaunchers(context);
}

/** Returns their folder. */
export async function installLaunchers(context: vscode.ExtensionContext): Promise<string> {
  const folder = launcherFolder(context);
  const paths = [context.globalStorageUri.fsPath, process.execPath, context.asAbsolutePath('dist/cli.js')];
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // Windows gets both, for Git Bash.
  await writeFile(join(folder, 'clipdeck'), shellScript(paths, process.env.FLATPAK_ID), { mode: 0o700 });
  if (process.platform === 'win32') await writeFile(join(folder, 'clipdeck.cmd'), batchFile(paths));
  return folder;
}

/** The editor's Node is out of sight outside its Flatpak, and gone once its AppImage has closed. */
export function shellScript(paths: string[], flatpak?: string): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const [store, node, script] = paths.map(quoted);
  const inFlatpak = `exec flatpak run --command=${node} --env=ELECTRON_RUN_AS_NODE=1 --env=CLIPDECK_STORE=${store}`;
  return [
    '#!/bin/sh',
    `export CLIPDECK_STORE=${store}`,
    `[ -x ${node} ] && ELECTRON_RUN_AS_NODE=1 exec ${node} ${script} "$@"`,
    ...(flatpak ? [`command -v flatpak >/dev/null && ${inFlatpak} ${quoted(flatpak)} ${script} "$@"`] : []),
    `command -v node >/dev/null && exec node ${script} "$@"`,
    'echo "clipdeck: The editor that runs this command is closed or has moved. Start it, or install Node." >&2',
    'exit 1',
    '',
  ].join('\n');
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
