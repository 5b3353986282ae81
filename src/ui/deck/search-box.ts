import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import type { Filter } from '../../engine/messages';
import type { Hint } from '../../webview/page/protocol';
import type { Deck } from './deck';
import { endsInFilter, finishingHints, openingHints } from './filter-hints';
import { withoutIcons } from './notices';

export interface SearchItem<Value> extends vscode.QuickPickItem {
  /** What Enter answers with. */
  value?: Value;
  hint?: Hint;
}

interface SearchBoxOptions<Value> {
  placeholder: string;
  search?: string;
  /** Whose applications `from:` offers. */
  filter: Filter;
  itemsFor(search: string): Promise<SearchItem<Value>[]>;
  /** Whether the last items were only the first results of a search that goes on. */
  isEarly?(): boolean;
  onActive?(value: Value | undefined): void;
}

export function notice(text: string): SearchItem<never> {
  return { label: withoutIcons(text), alwaysShow: true };
}

export function hintItem(hint: Hint): SearchItem<never> {
  return { ...notice(hint.filter), hint, description: hint.meaning, iconPath: new vscode.ThemeIcon(hint.icon) };
}

/** A quick pick for a search. It offers filters, and shows its items as they are given: VS Code hides and moves none. */
export function showSearchBox<Value>(deck: Deck, options: SearchBoxOptions<Value>): Promise<Value | undefined> {
  const picker = vscode.window.createQuickPick<SearchItem<Value>>();
  // The filter button brings a title bar, which would else be blank.
  picker.title = 'ClipDeck';
  picker.placeholder = options.placeholder;
  picker.value = options.search ?? '';
  picker.matchOnDetail = true;
  // VS Code honours this property, though its typings leave it out.
  Object.assign(picker, { sortByLabel: false });
  picker.buttons = [{ iconPath: new vscode.ThemeIcon('filter'), tooltip: 'Add a Filter' }];
  let loading: Promise<void>;
  let loaded: string | undefined;
  let listsFilters = false;

  const itemsFor = async (search: string): Promise<SearchItem<Value>[]> => {
    if (listsFilters) return openingHints(search).map(hintItem);
    const hints = endsInFilter(search) ? finishingHints(search, await deck.call('sources', options.filter)) : [];
    return [...hints.map(hintItem), ...(await options.itemsFor(search)).filter((item) => 'value' in item || !hints[0])];
  };
  const load = (): void => {
    picker.busy = true;
    const request: Promise<void> = itemsFor((loaded = picker.value))
      .catch((error) => [notice(messageOf(error))])
      .then((items) => {
        if (request !== loading) return;
        picker.items = items;
        picker.busy = false;
      });
    loading = request;
  };
  const onTyped = (): void => {
    if (picker.value === loaded) return;
    listsFilters = false;
    load();
  };

  return new Promise((resolve) => {
    let chosen: Value | undefined;
    const following = deck.onDidChange(async () => {
      await loading;
      if (options.isEarly?.() && !picker.busy) load();
    });
    picker.onDidChangeValue(onTyped);
    picker.onDidChangeActive(([item]) => options.onActive?.(item?.value));
    picker.onDidTriggerButton(() => {
      listsFilters = !listsFilters;
      load();
    });
    picker.onDidAccept(async () => {
      // If Enter is pressed before the search has finished, the first result is chosen.
      const outrun = picker.busy;
      await loading;
      const item = outrun ? picker.items[0] : (picker.selectedItems[0] ?? picker.items[0]);
      chosen = item?.value;
      if (chosen !== undefined) picker.hide();
      else if (item?.hint) {
        picker.value = item.hint.search;
        onTyped();
      }
    });
    picker.onDidHide(() => {
      picker.dispose();
      following.dispose();
      resolve(chosen);
    });
    load();
    picker.show();
    // A fault in the history is shown by the search itself.
    loading.then(() => (picker.value ? undefined : deck.call('prepareSearch', options.filter))).catch(() => undefined);
  });
}
