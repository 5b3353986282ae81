// The engine streams large files from and to its own disk. A file anywhere else passes through a private copy there.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { baseName, writeWhole } from './workspace-files';

/** Runs `work` with the path of a file that does not exist yet, and removes it afterwards. */
async function withScratchFile<Result>(name: string, work: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'clipdeck-'));
  return work(join(folder, name)).finally(() => rm(folder, { recursive: true, force: true }));
}

const localName = (name: string): string => name.replace(/[\\/:]|^\.*$/g, '_');

/** Of a folder, it leaves out what a proof sheet would pass over. */
async function download(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  if (!((await fs.stat(from)).type & vscode.FileType.Directory)) return fs.copy(from, to, { overwrite: true });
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
  return withScratchFile('', async (folder) => {
    const paths = files.map((file, index) => join(folder, String(index), localName(baseName(file))));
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
  return withScratchFile('file', async (path) => {
    const result = await write(path);
    await writeWhole(file, await readFile(path));
    return result;
  });
}
