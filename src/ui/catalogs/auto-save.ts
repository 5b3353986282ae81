import { spawn } from 'node:child_process';
import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import { registerCommands } from '../deck/commands';
import { resolvesBelow } from '../deck/containment';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { showError, withoutIcons } from '../deck/notices';
import { setting, startOptions } from '../deck/settings';
import { baseName, folderOf } from '../deck/workspace-files';
import { askForCatalog, CurrentCatalog } from './current';
import { refuseIfDiverted, rootOf, saveCatalog } from './files';

const SHORTEST_MINUTES = 0.01;
const LONGEST_MINUTES = 24 * 60;

/** Saves this workspace's history to one catalog some minutes after it changes, and when the window closes. */
export function registerAutoSave(deck: Deck): vscode.Disposable {
  const catalog = new CurrentCatalog(deck, 'autoSave');
  const item = vscode.window.createStatusBarItem('clipdeck.autoSave', vscode.StatusBarAlignment.Right, 9);
  item.name = 'ClipDeck Auto-Save';
  item.command = 'clipdeck.stopAutoSave';
  let timer: NodeJS.Timeout | undefined;
  let failure: string | undefined;
  let isEmpty = true;
  const minutes = (): number =>
    Math.min(Math.max(setting<number>('catalog.autoSaveMinutes'), SHORTEST_MINUTES), LONGEST_MINUTES);

  const show = (): void => {
    setContext('autoSaving', catalog.uri !== undefined);
    if (!catalog.uri) return item.hide();
    item.text = `$(${failure ? 'warning' : 'archive'}) ${withoutIcons(baseName(catalog.uri))}`;
    item.tooltip = `${failure ?? `ClipDeck saves the history here every ${minutes()} minutes, and on exit.`} Click to stop auto-save.`;
    item.show();
  };

  const save = async (): Promise<void> => {
    clearTimeout(timer);
    timer = undefined;
    try {
      // Only this workspace's miniclips on disk are saved. An empty history never replaces a catalog.
      const ids = await deck.call('storedIds');
      if (catalog.uri) await refuseIfDiverted(catalog.uri);
      if (catalog.uri && ids.length > 0) await saveCatalog(deck, ids, catalog.uri, true);
      failure = undefined;
    } catch (error) {
      if (!failure) showError(`Auto-save failed. ${messageOf(error)}`);
      failure = `Auto-save failed. ${messageOf(error)}.`;
    }
    show();
  };

  const onChange = async (): Promise<void> => {
    if (!catalog.uri) return;
    timer ??= setTimeout(save, minutes() * 60_000);
    isEmpty = (await deck.call('storedIds', 1)).length === 0;
  };

  /** The editor's file system is gone by now, so the command line does this last save, and may outlive the window. */
  const saveOnExit = (): void => {
    const { uri } = catalog;
    const { store, workspace } = startOptions(deck.context);
    clearTimeout(timer);
    if (
      uri?.scheme !== 'file' ||
      isEmpty ||
      (!timer && !failure) ||
      vscode.workspace.workspaceFolders?.[0]?.uri.scheme !== 'file'
    )
      return;
    const root = rootOf(uri);
    if (root && !resolvesBelow(root.fsPath, uri.fsPath)) return;
    const args = [
      deck.context.asAbsolutePath('dist/cli.js'),
      '--store',
      store,
      '--workspace',
      workspace,
      'export',
      uri.fsPath,
    ];
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    spawn(process.execPath, args, { env, detached: true, stdio: 'ignore', windowsHide: true })
      .on('error', () => undefined)
      .unref();
  };

  show();
  return vscode.Disposable.from(
    item,
    new vscode.Disposable(saveOnExit),
    deck.onDidChange(() => deck.inBackground(onChange())),
    registerCommands({
      async startAutoSave(given?: unknown) {
        if (given instanceof vscode.Uri) await catalog.confirm(given);
        else await catalog.set(await askForCatalog(await folderOf(undefined), 'Auto-Save Here'), true);
        await save();
      },
      async stopAutoSave() {
        if (timer) await save();
        await catalog.set(undefined);
        failure = undefined;
        show();
      },
    }),
  );
}
