// Files for a terminal on another machine. They lie in a private folder of its workspace, which git ignores.
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { PASTED_FILE_MILLISECONDS } from '../../engine/client';
import type { Deck } from '../deck/deck';
import { exists } from '../deck/workspace-files';

interface Saved {
  /** A folder that holds one paste's files. */
  folder: string;
  id: number;
  at: number;
}

const SAVED = 'terminalFiles';
const CHMOD_MILLISECONDS = 20_000;
const { fs } = vscode.workspace;

export const isWindowsPath = ({ path }: vscode.Uri): boolean => /^\/[a-z]:/i.test(path);

/** Makes a new folder for a miniclip's files. Its name is random, so a repository cannot have put a symbolic link there. */
export async function newRemoteFolder(deck: Deck, root: vscode.Uri, id: number): Promise<vscode.Uri> {
  const { workspaceState } = deck.context;
  const folder = vscode.Uri.joinPath(root, `.clipdeck-${randomBytes(4).toString('hex')}`);
  const saved: Saved = { folder: folder.toString(), id, at: Date.now() };
  await workspaceState.update(SAVED, [...workspaceState.get<Saved[]>(SAVED, []), saved]);
  await fs.createDirectory(folder);
  await fs.writeFile(vscode.Uri.joinPath(folder, '.gitignore'), Buffer.from('*\n'));
  if (!isWindowsPath(folder)) await makePrivate(folder);
  return folder;
}

/** Removes the files whose miniclip is deleted or whose day is over. One that cannot be reached now is tried again later. */
export async function sweepRemoteFolders(deck: Deck): Promise<void> {
  const { workspaceState } = deck.context;
  const all = workspaceState.get<Saved[]>(SAVED, []);
  if (all.length === 0) return;
  const living = (
    await deck.call(
      'find',
      all.map(({ id }) => id),
    )
  ).map(({ id }) => id);
  for (const { folder, id, at } of all) {
    if (living.includes(id) && Date.now() - at < PASTED_FILE_MILLISECONDS) continue;
    const uri = vscode.Uri.parse(folder);
    await fs.stat(vscode.Uri.joinPath(uri, '..'));
    if (await exists(uri)) await fs.delete(uri, { recursive: true, useTrash: false });
    await workspaceState.update(
      SAVED,
      workspaceState.get<Saved[]>(SAVED, []).filter((each) => each.folder !== folder),
    );
  }
}

/** `workspace.fs` cannot set permissions, but a hidden terminal runs on the same machine as the folder. */
function makePrivate({ path }: vscode.Uri): Promise<void> {
  const terminal = vscode.window.createTerminal({
    shellPath: '/bin/sh',
    shellArgs: ['-c', 'chmod 700 "$0"', path],
    hideFromUser: true,
    isTransient: true,
  });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => terminal.dispose(), CHMOD_MILLISECONDS);
    const listener = vscode.window.onDidCloseTerminal((closed) => {
      if (closed !== terminal) return;
      clearTimeout(timer);
      listener.dispose();
      if (closed.exitStatus?.code === 0) resolve();
      else reject(new Error('Cannot make a private folder on the terminal’s machine, so nothing was saved there.'));
    });
  });
}
