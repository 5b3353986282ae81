import * as vscode from 'vscode';
import type { Status } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { REMOTE_SIDE_TEXT } from '../deck/notices';

const HOLDS: Record<Status['holds'], string> = {
  empty: 'Empty',
  text: 'Text',
  picture: 'Picture',
  files: 'Files',
  binary: 'Binary',
};

export function registerStatusBar(deck: Deck): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('clipdeck.status', vscode.StatusBarAlignment.Right, 10);
  item.name = 'ClipDeck';

  const update = (): void => {
    const { status } = deck;
    const isRemote = deck.placement === 'remote';
    if (isRemote) {
      item.text = '$(warning) Not recording';
      item.tooltip = REMOTE_SIDE_TEXT;
      item.command = 'clipdeck.installLocally';
    } else if (status?.backend) {
      const holds = HOLDS[status.holds];
      item.text = status.paused ? `$(debug-pause) ${holds} · Paused` : `$(clippy) ${holds}`;
      const withheld = status.withheld ? `, not recorded because ${status.withheld}` : '';
      const until = status.pausedUntil
        ? ` until ${new Date(status.pausedUntil).toLocaleTimeString(vscode.env.language)}`
        : '';
      item.tooltip = `ClipDeck is ${status.paused ? `paused${until}` : 'recording'}. Clipboard: ${holds.toLowerCase()}${withheld}.`;
      item.command = 'clipdeck.showClipboard';
    } else {
      item.text = '$(warning) Not recording';
      item.tooltip = `ClipDeck is not recording. ${deck.failure ?? status?.trouble ?? ''}`;
      item.command = 'clipdeck.history.focus';
    }
    item.accessibilityInformation = { label: item.tooltip };
    item.backgroundColor =
      status?.backend && !status.paused && !isRemote
        ? undefined
        : new vscode.ThemeColor('statusBarItem.warningBackground');
    item.show();
  };
  return vscode.Disposable.from(item, deck.onDidChange(update));
}
