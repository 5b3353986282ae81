import { tmpdir } from 'node:os';
import * as vscode from 'vscode';
import type { Filter, Imported } from '../../engine/messages';
import { exportedText, importedText } from '../../engine/presentation';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash, showError, withoutHyperlinks } from '../deck/notices';
import { targetIds, type Target } from '../deck/targets';
import { baseName, confirmReplacing, folderOf } from '../deck/workspace-files';
import { askForCatalog, CurrentCatalog } from './current';
import { refuseIfDiverted, restoreCatalog, saveCatalog } from './files';

export function registerCatalogCommands(deck: Deck): vscode.Disposable {
  const current = new CurrentCatalog(deck);

  /** If miniclips were left out, the user gets a notification and not only a line in the status bar. */
  const report = (uri: vscode.Uri, text: string, leftOut: number): void => {
    if (leftOut > 0) void vscode.window.showWarningMessage(withoutHyperlinks(`${baseName(uri)}: ${text}`));
    else flash('archive', `${baseName(uri)}: ${text}`);
  };
  const save = async (ids: number[], uri: vscode.Uri): Promise<vscode.Uri> => {
    const result = await saveCatalog(deck, ids, uri);
    report(uri, exportedText(result), result.secrets);
    return uri;
  };
  const restore = async (uri: vscode.Uri): Promise<Imported> => {
    const result = await restoreCatalog(deck, uri);
    report(uri, importedText(result), result.secrets + result.damaged);
    return result;
  };
  const historyOf = async (filter: Filter): Promise<number[]> => {
    const ids = await deck.call('ids', filter);
    if (ids.length === 0) throw new Error('The history is empty, so there is nothing to save.');
    return ids;
  };
  const destination = async (given: unknown): Promise<vscode.Uri> =>
    given instanceof vscode.Uri
      ? confirmReplacing(given).then(() => given)
      : askForCatalog(await folderOf(undefined), 'Save Catalog');

  const saveAs = async (given?: unknown): Promise<vscode.Uri> => {
    const allWorkspaces = deck.filter.allWorkspaces && !(given instanceof vscode.Uri) && (await askForAllWorkspaces());
    const ids = await historyOf({ allWorkspaces });
    const uri = await save(ids, await destination(given));
    // Save Catalog writes only this workspace, so it must never replace a catalog of all workspaces unasked.
    if (!allWorkspaces) await current.set(uri, true);
    else if (current.uri?.toString() === uri.toString()) await current.set(undefined);
    return uri;
  };

  const restoreFrom = async (clicked?: unknown, selected?: unknown): Promise<void> => {
    const given = (Array.isArray(selected) && selected.length > 0 ? selected : [clicked].flat()).filter(
      (uri) => uri instanceof vscode.Uri,
    );
    const dialog = {
      canSelectMany: true,
      openLabel: 'Restore',
      defaultUri: await folderOf(undefined),
      filters: { 'ClipDeck Catalog': ['clipdeck'] },
    };
    for (const uri of given.length > 0 ? given : answered(await vscode.window.showOpenDialog(dialog))) {
      try {
        await restore(uri);
        await current.set(uri);
      } catch (error) {
        if (error instanceof vscode.CancellationError) throw error;
        showError((error as Error).message);
      }
    }
  };

  return registerCommands({
    saveCatalogAs: saveAs,
    async saveCatalog() {
      const { uri } = current;
      if (!uri) return saveAs();
      const ids = await historyOf({ allWorkspaces: false });
      await refuseIfDiverted(uri);
      await current.confirm(uri);
      return save(ids, uri);
    },
    saveToCatalog: async (...target: Target) =>
      save(await targetIds(deck, target, 'Save which miniclip to a catalog?'), await destination(target[1])),
    restoreCatalogFrom: restoreFrom,
    restoreCatalog: () => restoreFrom(current.uri),

    async importClipboardManager(given?: unknown) {
      if (given instanceof vscode.Uri) return restore(given);
      // Clipboard Manager keeps its files in VS Code's User folder, or in the temp folder when no folder is open.
      const folders = [vscode.Uri.joinPath(deck.context.globalStorageUri, '..', '..').fsPath, tmpdir()];
      for (const folder of folders) {
        const path = await deck.call('findForeignHistory', folder);
        if (path) return restore(vscode.Uri.file(path));
      }
      const dialog = { title: 'Where is clipboard.history.json or index.msgpack?', openLabel: 'Import' };
      return restore(answered(await vscode.window.showOpenDialog(dialog))[0]!);
    },
  });
}

async function askForAllWorkspaces(): Promise<boolean> {
  const items = [
    { label: 'This Workspace', all: false },
    { label: 'All Workspaces', description: 'With what you copied in every other project', all: true },
  ];
  return answered(await vscode.window.showQuickPick(items, { placeHolder: 'Save which history?' })).all;
}
