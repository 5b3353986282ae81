import * as vscode from 'vscode';
import type { CatalogFile, Exported, Imported } from '../../engine/messages';
import { isBelow, staysBelow } from '../deck/containment';
import type { Deck } from '../deck/deck';
import { readLocally, writeLocally } from '../deck/local-files';
import { follow } from '../deck/tasks';
import { baseName, exists } from '../deck/workspace-files';

/** What the paths in a catalog start from. */
export function catalogBase(): vscode.Uri | undefined {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  return workspaceFile && workspaceFile.scheme !== 'untitled'
    ? vscode.Uri.joinPath(workspaceFile, '..')
    : workspaceFolders?.[0]?.uri;
}

export function catalogFile(uri: vscode.Uri, path: string): CatalogFile {
  return { path, name: baseName(uri), base: catalogBase()?.toString() };
}

/** The workspace folder whose path starts the catalog's, if there is one. */
export function rootOf(uri: vscode.Uri): vscode.Uri | undefined {
  return vscode.workspace.workspaceFolders?.find((folder) => isBelow(folder.uri, uri))?.uri;
}

/** A remembered catalog is replaced without a question, and a checkout may have put a symbolic link in its place. */
export async function refuseIfDiverted(uri: vscode.Uri): Promise<void> {
  const root = rootOf(uri);
  if (root && !(await staysBelow(root, uri)))
    throw new Error(
      `${baseName(uri)} is reached through a symbolic link that may leave the workspace. Choose the file itself`,
    );
}

export async function saveCatalog(deck: Deck, ids: number[], uri: vscode.Uri, quietly = false): Promise<Exported> {
  const replacesRemote = uri.scheme !== 'file' && (await exists(uri));
  return writeLocally(uri, async (path) =>
    follow(
      deck,
      await deck.call('exportCatalog', ids, { ...catalogFile(uri, path), replacesRemote }),
      quietly ? undefined : `Saving ${baseName(uri)}`,
    ),
  );
}

export function restoreCatalog(deck: Deck, uri: vscode.Uri): Promise<Imported> {
  return readLocally(uri, async (path) =>
    follow(deck, await deck.call('importCatalog', catalogFile(uri, path)), `Restoring ${baseName(uri)}`),
  );
}
