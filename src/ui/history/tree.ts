import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import { answered, registerCommands } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { REMOTE_SIDE_TEXT } from '../deck/notices';
import { idsIn } from '../deck/targets';
import { registerEditorDrop, TreeDragging } from './drag-and-drop';
import { HistoryProvider } from './provider';
import { CURRENT_ROW, type Row } from './rows';
import { RowsInUse } from './rows-in-use';

const AGE_MILLISECONDS = 60_000;

export function registerTree(deck: Deck): vscode.Disposable {
  const provider: HistoryProvider = new HistoryProvider(deck, (rows) => inUse.among(rows));
  const view = vscode.window.createTreeView('clipdeck.history', {
    treeDataProvider: provider,
    canSelectMany: true,
    dragAndDropController: new TreeDragging(deck),
  });
  const inUse = new RowsInUse(view);

  let ageTimer: NodeJS.Timeout | undefined;
  const update = (): void => {
    view.description = [
      deck.filter.allWorkspaces && 'All workspaces',
      provider.search && `“${oneLine(provider.search, 30)}”`,
    ]
      .filter(Boolean)
      .join(' · ');
    const message = messageFor(deck);
    // Setting a message, even the same one, makes VS Code hold the next refresh back for 200 ms.
    if ((view.message || undefined) !== message) view.message = message;
    if (view.visible) provider.refresh();
    clearTimeout(ageTimer);
    // Ages are kept true only while someone can see them.
    if (view.visible && vscode.window.state.focused) ageTimer = setTimeout(update, AGE_MILLISECONDS);
  };
  const search = (text: string): void => {
    provider.searchFor(text);
    setContext('searching', text !== '');
    update();
  };
  /** A key acts on the row with the keyboard's focus, or on the selection if that row is part of it. */
  const onRows = (command: string) => (focused: Row) => {
    const row = idsIn(focused).length > 0 ? focused : view.selection[0];
    return idsIn(row).length > 0 ? vscode.commands.executeCommand(command, row, view.selection) : undefined;
  };

  return vscode.Disposable.from(
    view,
    inUse,
    registerEditorDrop(deck),
    new vscode.Disposable(() => clearTimeout(ageTimer)),
    deck.onDidChange(update),
    view.onDidChangeVisibility(({ visible }) => visible && update()),
    vscode.window.registerFileDecorationProvider({
      provideFileDecoration: (uri) =>
        uri.scheme === CURRENT_ROW.scheme
          ? new vscode.FileDecoration('●', 'On the clipboard', new vscode.ThemeColor('list.highlightForeground'))
          : undefined,
    }),
    registerCommands({
      showMore: () => provider.showMore(),
      showAllWorkspaces: () => deck.showAllWorkspaces(true),
      showThisWorkspace: () => deck.showAllWorkspaces(false),
      clearSearch: () => search(''),
      async search(text?: unknown) {
        const prompt = { prompt: 'Show the miniclips that hold this text', value: provider.search };
        search(typeof text === 'string' ? text : answered(await vscode.window.showInputBox(prompt)));
        await vscode.commands.executeCommand('clipdeck.history.focus');
      },
      'tree.copy': onRows('clipdeck.copy'),
      'tree.paste': onRows('clipdeck.paste'),
      'tree.rename': onRows('clipdeck.rename'),
      'tree.delete': onRows('clipdeck.delete'),
    }),
  );
}

function messageFor({ status, failure, placement }: Deck): string | undefined {
  if (placement === 'remote') return REMOTE_SIDE_TEXT;
  if (!status) return failure;
  const sentences = [status.paused && 'Recording is paused.'];
  if (status.backend === 'text') {
    const cause =
      status.trouble ?? (placement === 'browser' ? 'ClipDeck runs on a server here, away from your clipboard.' : '');
    sentences.push(`Text only. ${cause}`.trim());
  } else if (status.trouble) sentences.push(status.trouble);
  return sentences.filter(Boolean).join(' ') || undefined;
}
