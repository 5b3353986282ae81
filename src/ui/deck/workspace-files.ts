// The user's files may be on another machine, so they are reached only through `workspace.fs` and URIs.
import { randomBytes } from 'node:crypto';
import { homedir } from 'node:os';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { Miniclip } from '../../engine/messages';
import { answered } from './commands';
import { withoutHyperlinks } from './notices';

const { fs } = vscode.workspace;

export function baseName(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

/** Lower case, without the dot. */
export function extensionOf(uri: vscode.Uri): string {
  return posix.extname(uri.path).slice(1).toLowerCase();
}

export function exists(uri: vscode.Uri): Thenable<boolean> {
  return fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** Ends the command unless the file is new or the user agrees. */
export async function confirmReplacing(uri: vscode.Uri): Promise<void> {
  if (await exists(uri))
    answered(
      await vscode.window.showWarningMessage(
        withoutHyperlinks(`${baseName(uri)} exists. Replace it?`),
        { modal: true },
        'Replace',
      ),
    );
}

/** A folder itself, the folder of a file, or by default the workspace's. */
export async function folderOf(uri: vscode.Uri | undefined): Promise<vscode.Uri> {
  if (!uri) return vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  return (await fs.stat(uri)).type & vscode.FileType.Directory ? uri : vscode.Uri.joinPath(uri, '..');
}

/** A file name without extension. Only letters and digits come from the label, so it is safe on every system. */
export function stemFor({ kind, label, title, createdAt }: Miniclip): string {
  const words = kind === 'text' || title ? (label.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []) : [];
  const stem = [...words.slice(0, 5).join('-')].slice(0, 40).join('');
  if (stem && !/^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem)) return stem;
  const local = new Date(createdAt - new Date(createdAt).getTimezoneOffset() * 60_000).toISOString();
  return `${kind}-${local.slice(0, 10)}-${local.slice(11, 19).replaceAll(':', '')}`;
}

/** `stem.extension`, numbered if the folder has such a file. */
export async function freeName(folder: vscode.Uri, stem: string, extension: string): Promise<string> {
  for (let number = 1; ; number++) {
    const name = `${stem}${number > 1 ? `-${number}` : ''}.${extension}`;
    if (!(await exists(vscode.Uri.joinPath(folder, name)))) return name;
  }
}

/** Writes beside an existing file and renames, so that a failure leaves it whole. */
export async function writeWhole(file: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const existing = await fs.stat(file).then(undefined, () => undefined);
  if (existing && existing.type & vscode.FileType.Directory) throw new Error(`${baseName(file)} is a folder.`);
  // Renaming over a symbolic link would replace the symbolic link, not the file that it names.
  if (existing && existing.type & vscode.FileType.SymbolicLink) return fs.writeFile(file, bytes);
  const draft = existing ? vscode.Uri.joinPath(file, '..', `.clipdeck-${randomBytes(6).toString('hex')}.tmp`) : file;
  try {
    // Starting from a copy keeps the file's permissions.
    if (existing) await fs.copy(file, draft);
    await fs.writeFile(draft, bytes);
    if (existing) await fs.rename(draft, file, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw new Error(`Cannot write ${baseName(file)}: ${(error as Error).message}`, { cause: error });
  }
}
