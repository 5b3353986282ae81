import * as vscode from 'vscode';
import { Turns } from '../../engine/client';
import type { Link } from '../../engine/messages';
import { catalogBase } from '../catalogs/files';
import { crossesSymbolicLink, isBelow } from '../deck/containment';
import type { Deck } from '../deck/deck';
import { engineSettings } from '../deck/settings';
import { baseName } from '../deck/workspace-files';
import { verdictOn } from '../privacy/guard';

/** Programs save in several steps, so a file is read once it has been still for this long. */
const SETTLE_MILLISECONDS = 150;

export async function readSource(uri: vscode.Uri): Promise<Uint8Array> {
  if (verdictOn({ uri })) throw new Error('copies from this file are kept private');
  const { maxFormatBytes } = engineSettings();
  if ((await vscode.workspace.fs.stat(uri)).size > maxFormatBytes)
    throw new Error(`it is over the limit of ${maxFormatBytes / 2 ** 20} MB for one format`);
  return vscode.workspace.fs.readFile(uri);
}

/** A catalog's path cannot climb out of the workspace, but a symbolic link on its way could. */
async function staysInWorkspace(uri: vscode.Uri): Promise<boolean> {
  const base = catalogBase();
  return base !== undefined && isBelow(base, uri) && !(await crossesSymbolicLink(base, uri));
}

/** Keeps one file watcher for each live miniclip of this workspace. */
export function registerWatching(deck: Deck): vscode.Disposable {
  const watchers = new Map<string, vscode.Disposable>();
  const turns = new Turns();

  const watch = (id: number, link: Link): vscode.Disposable => {
    const uri = vscode.Uri.parse(link.uri);
    const read = async (): Promise<Uint8Array | undefined> =>
      link.imported && !(await staysInWorkspace(uri)) ? undefined : readSource(uri);
    const update = (): void =>
      deck.inBackground(
        turns.take(async () => deck.call('follow', id, baseName(uri), await read().catch(() => undefined))),
      );
    let timer = setTimeout(update, SETTLE_MILLISECONDS);
    const onEvent = (changed: vscode.Uri): void => {
      if (!`${uri.path}/`.toLowerCase().startsWith(`${changed.path}/`.toLowerCase())) return;
      clearTimeout(timer);
      timer = setTimeout(update, SETTLE_MILLISECONDS);
    };
    // The folder is watched, because many programs save by replacing the file, and a name may hold glob characters.
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(onEvent);
    // A watcher misses changes while it starts and after its folder is made again, so focus and saves also read the file.
    const onFocus = vscode.window.onDidChangeWindowState(({ focused }) => focused && onEvent(uri));
    const onSave = vscode.workspace.onDidSaveTextDocument((document) => onEvent(document.uri));
    return vscode.Disposable.from(watcher, onFocus, onSave, new vscode.Disposable(() => clearTimeout(timer)));
  };

  const sync = async (): Promise<void> => {
    const wanted = new Map(
      (await deck.call('linked')).map(({ id, link }) => [`${id} ${link!.uri}`, { id, link: link! }]),
    );
    for (const [key, watcher] of watchers) if (!wanted.has(key) && watchers.delete(key)) watcher.dispose();
    for (const [key, { id, link }] of wanted) if (!watchers.has(key)) watchers.set(key, watch(id, link));
  };

  return vscode.Disposable.from(
    deck.onDidChange(() => deck.status && deck.inBackground(sync())),
    new vscode.Disposable(() => watchers.forEach((watcher) => watcher.dispose())),
  );
}
