// Shows the user when an agent last read what.
import * as vscode from 'vscode';
import { countText } from '../../engine/presentation';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { withoutIcons } from '../deck/notices';

/** The status bar shows a read for this long. */
const SHOWN_MILLISECONDS = 8 * 3_600_000;

const timeText = (at: number): string => new Date(at).toLocaleTimeString(vscode.env.language, { timeStyle: 'short' });

export function registerReads(deck: Deck): vscode.Disposable {
  let item: vscode.StatusBarItem | undefined;
  const update = (): void => {
    const at = deck.status?.agentReadAt;
    if (at === undefined || Date.now() - at > SHOWN_MILLISECONDS) return item?.hide();
    item ??= vscode.window.createStatusBarItem('clipdeck.agents', vscode.StatusBarAlignment.Right, 9);
    item.name = 'ClipDeck: Agents';
    item.text = `$(eye) ${timeText(at)}`;
    item.tooltip = `An agent read the clipboard history at ${timeText(at)}. Click to see what.`;
    item.accessibilityInformation = { label: item.tooltip };
    item.command = 'clipdeck.showAgentReads';
    item.show();
  };
  return vscode.Disposable.from(deck.onDidChange(update), registerCommands({ showAgentReads: () => showReads(deck) }), {
    dispose: () => item?.dispose(),
  });
}

async function showReads(deck: Deck): Promise<void> {
  const items: vscode.QuickPickItem[] = [];
  for (const { at, agent, tool, ids } of await deck.call('agentReads')) {
    const labels = (await deck.call('find', ids)).map(({ label }) => label);
    const isSearch = tool === 'search_history';
    items.push({
      label: isSearch
        ? `$(search) Saw a line of ${countText(ids.length)}`
        : `$(eye) Read ${withoutIcons(labels[0] ?? 'a miniclip that is now deleted')}`,
      description: withoutIcons(`${agent} · ${new Date(at).toLocaleString(vscode.env.language)}`),
      detail: isSearch ? withoutIcons(labels.join(' · ')) : undefined,
    });
  }
  const placeHolder = items.length > 0 ? 'What agents read lately, the newest first' : 'No agent has read the history.';
  answered(await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true, matchOnDetail: true }));
}
