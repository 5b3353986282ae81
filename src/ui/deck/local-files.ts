// The engine streams large files from and to its own disk. A file anywhere else passes through a private copy there.
import { chmod, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { withScratchFolder } from '../../system/scratch';
import { baseName, writeWhole } from './workspace-files';

const localName = (name: string): string => name.replace(/[\\/:]|^\.*$/g, '_');

/** Copies a file or a folder. Hidden files and `node_modules` are left out, as a proof sheet leaves them out. */
async function download(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  if (!((await fs.stat(from)).type & vscode.FileType.Directory)) {
    await fs.copy(from, to, { overwrite: true });
    return chmod(to.fsPath, 0o600);
  }
  await fs.createDirectory(to);
  for (const [name, type] of await fs.readDirectory(from)) {
    const isWanted = type === vscode.FileType.Directory ? name !== 'node_modules' : type & vscode.FileType.File;
    if (isWanted && !name.startsWith('.'))
      await download(vscode.Uri.joinPath(from, name), vscode.Uri.joinPath(to, localName(name)));
  }
}

/** `files` may be folders too. */
export function readAllLocally<Result>(
  files: vscode.Uri[],
  read: (paths: string[]) => Promise<Result>,
): Promise<Result> {
  if (files.every(({ scheme }) => scheme === 'file')) return read(files.map(({ fsPath }) => fsPath));
  return withScratchFolder(async (folder) => {
    const paths = files.map((file, index) => join(folder.path, String(index), localName(baseName(file))));
    const options = { location: vscode.ProgressLocation.Window, title: 'Fetching files' };
    await vscode.window.withProgress(options, async () => {
      for (const [index, file] of files.entries()) {
        await download(file, vscode.Uri.file(paths[index]!)).catch((error: Error) =>
          Promise.reject(new Error(`Cannot read ${baseName(file)}: ${error.message}`)),
        );
      }
    });
    return read(paths);
  });
}

export function readLocally<Result>(file: vscode.Uri, read: (path: string) => Promise<Result>): Promise<Result> {
  return readAllLocally([file], ([path]) => read(path!));
}

export function writeLocally<Result>(file: vscode.Uri, write: (path: string) => Promise<Result>): Promise<Result> {
  if (file.scheme === 'file') return write(file.fsPath);
  return withScratchFolder(async (folder) => {
    const path = folder.addFile('file');
    const result = await write(path);
    await writeWhole(file, await readFile(path));
    return result;
  });
}
