import * as vscode from 'vscode';
import { messageOf, oneLine } from '../../engine/client';
import type { Filter, Miniclip } from '../../engine/messages';
import { KIND_ICONS, summaryText } from '../../engine/presentation';
import type { Deck } from './deck';
import { withoutIcons } from './notices';

const SHOWN = 200;

export interface PickerOptions {
  placeholder: string;
  filter?: Filter;
  /** Called as the highlight moves. */
  onActive?(miniclip: Miniclip | undefined): void;
}

interface Item extends vscode.QuickPickItem {
  miniclip?: Miniclip;
}

/** A quick pick over the whole history. The engine searches the full text, not only the labels. */
export function pickMiniclip(deck: Deck, options: PickerOptions): Promise<Miniclip | undefined> {
  const picker = vscode.window.createQuickPick<Item>();
  picker.placeholder = options.placeholder;
  let loading: Promise<void>;

  const load = (): void => {
    const search = picker.value;
    picker.busy = true;
    const request: Promise<void> = deck
      .call('list', { ...deck.filter, ...options.filter, search, limit: SHOWN })
      .then(
        (miniclips): Item[] =>
          miniclips.length > 0
            ? miniclips.map((miniclip) => itemOf(deck, miniclip))
            : [notice(search ? 'No miniclip holds this text.' : 'Nothing here yet. Copy something first.')],
        (error) => [notice(messageOf(error))],
      )
      .then((items) => {
        if (request !== loading) return;
        picker.items = items;
        picker.busy = false;
      });
    loading = request;
  };

  return new Promise((resolve) => {
    let chosen: Miniclip | undefined;
    picker.onDidChangeValue(load);
    picker.onDidChangeActive(([item]) => options.onActive?.(item?.miniclip));
    picker.onDidAccept(async () => {
      // If Enter is pressed before the search has finished, the first result is chosen.
      const outrun = picker.busy;
      await loading;
      chosen = (outrun ? picker.items[0] : (picker.selectedItems[0] ?? picker.items[0]))?.miniclip;
      if (chosen) picker.hide();
    });
    picker.onDidHide(() => {
      picker.dispose();
      resolve(chosen);
    });
    load();
    picker.show();
  });
}

function itemOf(deck: Deck, miniclip: Miniclip): Item {
  const mark = miniclip.id === deck.status?.miniclipId ? ' · on the clipboard' : '';
  return {
    miniclip,
    label: withoutIcons(miniclip.label),
    description: withoutIcons(summaryText(miniclip, deck.filter.allWorkspaces) + mark),
    detail: miniclip.note && withoutIcons(oneLine(miniclip.note)),
    iconPath: new vscode.ThemeIcon(miniclip.pinned ? 'pinned' : KIND_ICONS[miniclip.kind]),
    alwaysShow: true,
  };
}

function notice(text: string): Item {
  return { label: withoutIcons(text), alwaysShow: true };
}
