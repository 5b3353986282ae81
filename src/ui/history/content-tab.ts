// Shows the content of a clicked row in a read-only preview tab. It never touches the disk, and its address holds none of it.
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { Turns } from '../../engine/client';
import type { Miniclip } from '../../engine/messages';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { FlatFileSystem } from '../deck/flat-file-system';
import { flash } from '../deck/notices';

const TEXT_SCHEME = 'clipdeck-text';
const PICTURE_SCHEME = 'clipdeck-picture';
const DOUBLE_CLICK_MILLISECONDS = 500;

const idOf = (uri: vscode.Uri): number => Number(uri.path.split('/')[1]);

/** It changes with the content, since VS Code keeps what it has read from an address. */
function uriOf({ id, kind, createdAt, formats }: Miniclip): vscode.Uri {
  const path = `/${id}/${createdAt}-${formats.reduce((sum, { size }) => sum + size, 0)}/Miniclip ${id}`;
  return vscode.Uri.from(
    kind === 'picture' ? { scheme: PICTURE_SCHEME, path: `${path}.png` } : { scheme: TEXT_SCHEME, path },
  );
}

function contentIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const uri = (tab?.input as { uri?: vscode.Uri } | undefined)?.uri;
  return uri?.scheme === TEXT_SCHEME || uri?.scheme === PICTURE_SCHEME ? uri : undefined;
}

export function registerContentTab(deck: Deck): vscode.Disposable {
  const { tabGroups } = vscode.window;
  const turns = new Turns();
  let clicks = 0;
  /** The linked miniclip whose second click may still come. */
  let waitingFor: number | undefined;

  const show = async (id: number): Promise<void> => {
    const miniclip = await deck.call('get', id);
    if (miniclip.masked) return flash('lock', 'This looks like a secret. The gallery shows it on request.');
    const uri = uriOf(miniclip);
    // The user's own editor stays the active one, so that the row can be pasted into it next.
    const { activeTab } = tabGroups.activeTabGroup;
    const viewColumn = !activeTab || contentIn(activeTab) ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside;
    const options = { preview: true, preserveFocus: true, viewColumn };
    if (uri.scheme === PICTURE_SCHEME) return vscode.commands.executeCommand('vscode.open', uri, options);
    const document = await vscode.workspace.openTextDocument(uri);
    const { language } = miniclip;
    if (language && (await vscode.languages.getLanguages()).includes(language))
      await vscode.languages.setTextDocumentLanguage(document, language);
    await vscode.window.showTextDocument(uri, options);
  };

  /** What was deleted must not stay in sight. */
  const closeOrphans = async (): Promise<void> => {
    const tabs = tabGroups.all.flatMap(({ tabs }) => tabs).filter(contentIn);
    if (tabs.length === 0 || !deck.status) return;
    const living = new Set(
      (
        await deck.call(
          'find',
          tabs.map((tab) => idOf(contentIn(tab)!)),
        )
      ).map(({ id }) => id),
    );
    const orphans = tabs.filter((tab) => !living.has(idOf(contentIn(tab)!)));
    if (orphans.length > 0) await tabGroups.close(orphans, true);
  };

  const pictures = new FlatFileSystem({
    async read(uri) {
      const content = await deck.call('fullSize', idOf(uri), 'picture');
      if (content.as !== 'picture') throw new Error('This miniclip holds no picture.');
      return content.png;
    },
  });
  return vscode.Disposable.from(
    vscode.workspace.registerFileSystemProvider(PICTURE_SCHEME, pictures, { isReadonly: true, isCaseSensitive: true }),
    vscode.workspace.registerTextDocumentContentProvider(TEXT_SCHEME, {
      async provideTextDocumentContent(uri) {
        // After a reload, the id of a tab that VS Code restores may belong to another miniclip.
        const [miniclip] = await deck.call('find', [idOf(uri)]);
        const content = miniclip && !miniclip.masked ? await deck.call('fullSize', miniclip.id, 'text') : undefined;
        if (!content || content.as === 'picture') return '';
        return content.cut ? `${content.text}\n\n… Only the start is shown.` : content.text;
      },
    }),
    deck.onDidChange(() => deck.inBackground(turns.take(closeOrphans))),
    registerCommands({
      async 'tree.show'(id: number, isLinked: boolean) {
        const click = ++clicks;
        if (isLinked) {
          // A double click opens the link's source, which the content must not then cover.
          const isSecond = waitingFor === id;
          waitingFor = isSecond ? undefined : id;
          void vscode.commands.executeCommand('clipdeck.tree.click', id);
          if (isSecond) return;
          await setTimeout(DOUBLE_CLICK_MILLISECONDS);
          if (waitingFor === id) waitingFor = undefined;
        }
        await turns.take(async () => (click === clicks ? show(id) : undefined));
      },
    }),
  );
}
