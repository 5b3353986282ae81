// A repository chooses its own paths and symbolic links, so a path that starts inside it can end anywhere.
import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import * as vscode from 'vscode';

/** Compares the paths as they are written. */
export function isBelow(root: vscode.Uri, uri: vscode.Uri): boolean {
  const prefix = root.toString().replace(/\/?$/, '/');
  return uri.toString().startsWith(prefix) && uri.toString() !== prefix;
}

/** Whether `uri`, or a folder between `root` and it, is a symbolic link. */
export async function crossesSymbolicLink(root: vscode.Uri, uri: vscode.Uri): Promise<boolean> {
  for (let step = uri; isBelow(root, step); step = vscode.Uri.joinPath(step, '..')) {
    const stat = await vscode.workspace.fs
      .stat(step)
      .then(undefined, (error: vscode.FileSystemError) =>
        error.code === 'FileNotFound' ? undefined : Promise.reject(error),
      );
    if (stat && stat.type & vscode.FileType.SymbolicLink) return true;
  }
  return false;
}

/** Whether writing `uri` stays below `root`. `workspace.fs` cannot tell where a symbolic link leads, so a remote one fails. */
export async function staysBelow(root: vscode.Uri, uri: vscode.Uri): Promise<boolean> {
  if (!isBelow(root, uri)) return false;
  return uri.scheme === 'file' ? resolvesBelow(root.fsPath, uri.fsPath) : !(await crossesSymbolicLink(root, uri));
}

/** For local paths. The file need not exist yet. A symbolic link that leads nowhere fails. */
export function resolvesBelow(root: string, path: string): boolean {
  try {
    let existing = path;
    while (existing !== dirname(existing) && !lstatSync(existing, { throwIfNoEntry: false }))
      existing = dirname(existing);
    const way = relative(realpathSync.native(root), realpathSync.native(existing));
    return !isAbsolute(way) && way.split(sep)[0] !== '..';
  } catch {
    return false;
  }
}
