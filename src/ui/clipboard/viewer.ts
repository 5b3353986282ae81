import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import { sizeText } from '../../engine/presentation';
import type { Deck } from '../deck/deck';
import { REMOTE_SIDE_TEXT, withoutIcons } from '../deck/notices';
import { trustApplication } from '../privacy/trust';

interface Item extends vscode.QuickPickItem {
  run?: [command: string, ...args: unknown[]];
}

const separator = (label: string): Item => ({ label, kind: vscode.QuickPickItemKind.Separator });

/** Lists what is on the clipboard now, and what can be done about it. A copy that was withheld stays unread. */
export async function showClipboard(deck: Deck): Promise<void> {
  if (deck.placement === 'remote') throw new Error(REMOTE_SIDE_TEXT);
  await deck.readClipboardText();
  const { names, source } = await deck.call('inspect');
  const { miniclipId, withheld, paused } = await deck.call('status');
  const miniclip = miniclipId === undefined ? undefined : await deck.call('get', miniclipId);

  const formats = names.map((name): Item => {
    const stored = miniclip?.formats.find((format) => oneLine(format.name) === name);
    return {
      label: withoutIcons(name),
      description: stored && sizeText(stored.size),
      run: stored && ['clipdeck.openFormat', miniclipId, stored.name],
    };
  });
  const untrusted = await deck.call('applicationToTrust');
  const trust = untrusted !== undefined && {
    label: `$(shield) Trust ${withoutIcons(untrusted)}…`,
    description: 'Record its copies although it marks them',
  };
  const actions: (Item | false)[] = [
    trust,
    names.length > 0 && !miniclip && { label: '$(add) Add Current Clipboard', run: ['clipdeck.addCurrent'] },
    names.length > 0 && { label: '$(clear-all) Clear Clipboard', run: ['clipdeck.clearClipboard'] },
    paused
      ? { label: '$(record) Resume Recording', run: ['clipdeck.resume'] }
      : { label: '$(debug-pause) Pause Recording', run: ['clipdeck.pause'] },
    { label: '$(history) Show History', run: ['clipdeck.history.focus'] },
  ];
  const content = miniclip?.label ?? (withheld ? `Not recorded, because ${withheld}` : 'Not in the history');
  const chosen = await vscode.window.showQuickPick(
    [separator('Formats'), ...formats, separator(''), ...actions.filter((item) => item !== false)],
    {
      title: source ? `Clipboard, from ${source}` : 'Clipboard',
      placeHolder: names.length === 0 ? 'The clipboard is empty' : content,
    },
  );
  if (trust && chosen === trust) await trustApplication(deck, untrusted);
  if (chosen?.run) await vscode.commands.executeCommand(...chosen.run);
}
