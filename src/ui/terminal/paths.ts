// Gives a terminal the paths of a picture or of copied files, as its shell can read them.
import * as vscode from 'vscode';
import type { Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { setting } from '../deck/settings';
import { baseName } from '../deck/workspace-files';
import { quoted, spelledFor } from './quoting';
import { isWindowsPath, newRemoteFolder } from './remote-files';

const { fs } = vscode.workspace;

export async function pathsFor(deck: Deck, terminal: vscode.Terminal, { id, kind }: Miniclip): Promise<string> {
  const root = remoteRoot(terminal);
  let folder: vscode.Uri | undefined;
  const send = async (name: string, bytes: Uint8Array): Promise<string> => {
    const file = vscode.Uri.joinPath((folder ??= await newRemoteFolder(deck, root!, id)), name);
    await fs.writeFile(file, bytes);
    return remotePath(file);
  };

  const paths: string[] = [];
  if (kind === 'picture')
    paths.push(
      root
        ? await send(`picture-${id}.png`, await deck.call('toFile', id, 'png'))
        : await deck.call('savePastedPicture', id),
    );
  for (const [index, text] of (kind === 'files' ? await deck.call('fileUris', id) : []).entries()) {
    // File managers leave these two unescaped in a name.
    const uri = vscode.Uri.parse(text.replace(/[?#]/g, encodeURIComponent));
    if (uri.scheme !== 'file') paths.push(uri.scheme === 'vscode-remote' ? remotePath(uri) : text);
    else if (root) paths.push(await send(`${index + 1}/${baseName(uri)}`, await contentToSend(uri)));
    else paths.push(process.platform === 'win32' ? uri.fsPath : uri.path);
  }
  const shell = shellOf(terminal);
  return paths.map((path) => quoted(spelledFor(shell, path), shell)).join(' ');
}

/** A folder on the terminal's machine, if that is not this one. */
function remoteRoot({ creationOptions, shellIntegration }: vscode.Terminal): vscode.Uri | undefined {
  const { cwd } = creationOptions as vscode.TerminalOptions;
  if (vscode.env.remoteName === undefined || (cwd instanceof vscode.Uri && cwd.scheme === 'file')) return undefined;
  const root = vscode.workspace.workspaceFolders?.[0]?.uri ?? shellIntegration?.cwd;
  if (!root && vscode.env.uiKind === vscode.UIKind.Desktop)
    throw new Error('Open a folder on the remote machine, so that the file has a place there.');
  return root?.scheme === 'file' ? undefined : root;
}

function remotePath(uri: vscode.Uri): string {
  return isWindowsPath(uri) ? uri.path.slice(1).replaceAll('/', '\\') : uri.path;
}

async function contentToSend(file: vscode.Uri): Promise<Uint8Array> {
  const { type, size } = await fs.stat(file);
  const megabytes = setting<number>('limits.formatMegabytes');
  if (!(type & vscode.FileType.File) || size > megabytes * 2 ** 20)
    throw new Error(
      `${baseName(file)} is on this machine, and only files of up to ${megabytes} MB are sent to the terminal’s.`,
    );
  return fs.readFile(file);
}

/** While a program such as an agent runs, VS Code names that, so the shell that was started counts then. */
function shellOf({ state, creationOptions }: vscode.Terminal): string {
  if (state.shell && /sh$|^(cmd|wsl|nu)$/.test(state.shell)) return state.shell;
  const program = (creationOptions as vscode.TerminalOptions).shellPath ?? vscode.env.shell;
  const name = program.replace(/^.*[\\/]|\.exe$/gi, '').toLowerCase();
  return name === 'bash' && /\.exe$/i.test(program) ? 'gitbash' : name;
}
