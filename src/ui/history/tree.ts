import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import { registerCommands } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { openingHints } from '../deck/filter-hints';
import { REMOTE_SIDE_TEXT } from '../deck/notices';
import { hintItem, notice, showSearchBox } from '../deck/search-box';
import { idsIn } from '../deck/targets';
import { registerEditorDrop, TreeDragging } from './drag-and-drop';
import { HistoryProvider } from './provider';
import { CURRENT_ROW, GroupRow, type Row } from './rows';
import { RowsInUse } from './rows-in-use';

const AGE_MILLISECONDS = 60_000;

export function registerTree(deck: Deck): vscode.Disposable {
  let remark: string | undefined;
  const provider: HistoryProvider = new HistoryProvider(
    deck,
    (rows) => inUse.among(rows),
    (latest) => {
      remark = latest;
      showMessage();
    },
  );
  const view = vscode.window.createTreeView('clipdeck.history', {
    treeDataProvider: provider,
    canSelectMany: true,
    dragAndDropController: new TreeDragging(deck, () => provider.search.trim() !== ''),
  });
  const inUse = new RowsInUse(view);

  const showMessage = (): void => {
    const message = [messageFor(deck), remark].filter(Boolean).join(' ') || undefined;
    // Setting a message, even the same one, makes VS Code hold the next refresh back for 200 ms.
    if ((view.message || undefined) !== message) view.message = message;
  };
  let ageTimer: NodeJS.Timeout | undefined;
  const update = (): void => {
    view.description = [
      deck.filter.allWorkspaces && 'All workspaces',
      provider.search && `“${oneLine(provider.search, 30)}”`,
    ]
      .filter(Boolean)
      .join(' · ');
    showMessage();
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
  /** The tree follows the typing. Escape brings the search before it back. */
  const askForSearch = async (): Promise<string> => {
    const before = provider.search;
    const itemsFor = async (text: string) => {
      search(text);
      const accept = { ...notice(text ? `Search for “${oneLine(text, 60)}”` : 'Show all miniclips'), value: text };
      return [accept, ...(/\S$/.test(text) ? [] : openingHints(text).map(hintItem))];
    };
    const placeholder = 'Words in any order, "a phrase", -not, /pattern/ or a filter';
    return (await showSearchBox(deck, { placeholder, search: before, filter: deck.filter, itemsFor })) ?? before;
  };
  /** A key acts on the row with the keyboard's focus, or on the selection if that row is part of it. */
  const onRows = (command: string) => (focused: Row) => {
    if (focused instanceof GroupRow)
      return command === 'clipdeck.copy' ? vscode.commands.executeCommand('list.toggleExpand') : undefined;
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
        if (!view.visible) await vscode.commands.executeCommand('clipdeck.history.focus');
        search(typeof text === 'string' ? text : await askForSearch());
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
  const sentences = [
    status.locked && `${status.locked} New copies stay in memory until you open it with the lock button above.`,
    status.paused && 'Recording is paused.',
  ];
  if (status.backend === 'text') {
    const cause =
      status.trouble ?? (placement === 'browser' ? 'ClipDeck runs on a server here, away from your clipboard.' : '');
    sentences.push(`Text only. ${cause}`.trim());
  } else if (status.trouble) sentences.push(status.trouble);
  return sentences.filter(Boolean).join(' ') || undefined;
}
