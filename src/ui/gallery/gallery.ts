import * as vscode from 'vscode';
import type { Filter } from '../../engine/messages';
import {
  CHANGING_COMMANDS,
  READING_COMMANDS,
  type GalleryHost,
  type GalleryPage,
  type View,
} from '../../webview/gallery/protocol';
import type { Deck } from '../deck/deck';
import { endsInFilter, finishingHints, openingHints } from '../deck/filter-hints';
import { showError } from '../deck/notices';
import { showPage } from '../deck/page';
import { addDroppedFile, addDroppedUris, checkFileSize } from './drops';
import { popDown } from './pop-down';
import { syntaxColoursOf } from './syntax-colours';

const PAGE_MILLISECONDS = 30_000;

interface GalleryOptions {
  /** Shows only these miniclips, read-only, in place of the history. */
  filter?: Filter;
  /** One more toolbar button, which acts on the selected miniclips. */
  button?: { title: string; run(ids: number[]): unknown };
}

/** Makes the panel a gallery, for as long as the panel lives. */
export function fillGallery(deck: Deck, panel: vscode.WebviewPanel, options: GalleryOptions = {}): void {
  const handlers = hostCalls(deck, panel, options);
  const page = showPage<GalleryPage>(deck, panel, { bundle: 'gallery', title: 'Gallery', handlers });
  let stale = false;
  const update = (): void => {
    if (!stale || !panel.visible) return;
    stale = false;
    // A page that does not answer is loading, and will ask for itself.
    page()
      ?.call('changed', [], PAGE_MILLISECONDS)
      .catch(() => undefined);
  };
  const subscriptions = vscode.Disposable.from(
    deck.onDidChange(() => {
      stale = true;
      update();
    }),
    panel.onDidChangeViewState(update),
  );
  panel.onDidDispose(() => subscriptions.dispose());
}

let galleries = 0;

function hostCalls(deck: Deck, panel: vscode.WebviewPanel, { filter, button }: GalleryOptions): GalleryHost {
  const readOnly = filter !== undefined;
  const box = `gallery ${++galleries}`;
  const commands: string[] = [...READING_COMMANDS, ...(readOnly ? [] : CHANGING_COMMANDS)];
  const changing =
    <Args extends unknown[]>(change: (...args: Args) => Promise<void>) =>
    (...args: Args): Promise<void> =>
      readOnly ? Promise.reject(new Error('This gallery is read-only.')) : change(...args);

  const clipboard = async (): Promise<View['clipboard']> => {
    const status = await deck.call('status');
    const [miniclip] = status.miniclipId === undefined ? [] : await deck.call('find', [status.miniclipId]);
    return { ...status, miniclip };
  };

  return {
    async view({ search = '', kind, source, pinned }) {
      const scope = filter ?? deck.filter;
      const narrowed = { kind, source, pinned, ...scope };
      const isRanked = search.trim() !== '';
      const [{ matches: ids, remark }, sources, current] = await Promise.all([
        isRanked
          ? deck.call('searchIds', search, narrowed, { box })
          : deck.call('ids', narrowed).then((matches) => ({ matches, remark: undefined })),
        deck.call('sources', scope),
        readOnly ? undefined : clipboard(),
      ]);
      const withWorkspace = scope.allWorkspaces ?? false;
      return {
        ids,
        search,
        isRanked,
        remark,
        sources,
        clipboard: current,
        withWorkspace,
        readOnly,
        button: button?.title,
      };
    },
    find: (ids, search) => deck.call('withExcerpts', search, ids),
    prepareSearch: () => deck.call('prepareSearch', filter ?? deck.filter),
    async hints(search, opening) {
      if (opening) return openingHints(search);
      return endsInFilter(search) ? finishingHints(search, await deck.call('sources', filter ?? deck.filter)) : [];
    },
    syntaxColours: syntaxColoursOf,
    thumbnail: (id, edge) => deck.call('thumbnail', id, edge),
    previewFormat: (id, name, asHex) => deck.call('previewFormat', id, name, asHex),
    fullSize: (id, face) => deck.call('fullSize', id, face),

    async run(command, ids) {
      if (!commands.includes(command)) throw new Error(`This gallery has no command "${command}".`);
      const result = await vscode.commands.executeCommand(`clipdeck.${command}`, ...(ids.length > 0 ? [ids] : []));
      if (command === 'saveAs' && result && !readOnly) popDown(panel);
    },
    copyFormats: async (id, names) => void (await vscode.commands.executeCommand('clipdeck.copyFormats', id, names)),
    pressButton: async (ids) => void (await button?.run(ids)),

    place: changing((ids, anchor, side) => deck.call('place', ids, anchor, side)),
    checkFileSize,
    addFile: changing(({ name, bytes }) => addDroppedFile(deck, name, bytes)),
    addUris: changing(addDroppedUris),
    showError,
  };
}
