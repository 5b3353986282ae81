import * as vscode from 'vscode';
import type { Filter, PrintItem } from '../../engine/messages';
import { countText } from '../../engine/presentation';
import type { Mode, Modes } from '../../webview/print-setup/protocol';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { readAllLocally } from '../deck/local-files';
import { idsIn, targetIds, type Target } from '../deck/targets';
import { baseName, stemFor } from '../deck/workspace-files';
import { registerAutoPrint } from './auto-print';
import { Output, type Job } from './output';
import { pickDestination, showPrintSetup } from './setup';

const uriIn = (value: unknown): vscode.Uri | undefined => (value instanceof vscode.Uri ? value : undefined);

export function registerPrinting(deck: Deck): vscode.Disposable {
  const output = new Output(deck);

  /** The image editor passes its picture itself. */
  const itemsOf = async (target: Target): Promise<PrintItem[]> => {
    const { picture } = (target[0] ?? {}) as { picture?: unknown };
    return picture instanceof Uint8Array ? [{ picture }] : targetIds(deck, target, 'Print which miniclip?');
  };
  const pages = async (items: PrintItem[]): Promise<Job> => ({
    stem: typeof items[0] === 'number' ? stemFor(await deck.call('get', items[0])) : 'picture',
    start: (path) => deck.call('printPages', items, path),
  });
  /** Without ids it takes this workspace's history, or what `filter` says if the user has been shown that. */
  const sheet = async (ids: number[], filter: Filter = {}): Promise<Job> => {
    const all = ids.length > 0 ? ids : await deck.call('ids', filter);
    return { stem: 'proof-sheet', start: (path) => deck.call('sheetOfMiniclips', all, path) };
  };
  const chosen = (target: Target): Promise<number[]> | number[] =>
    idsIn(target[0]).length > 0 ? targetIds(deck, target, '') : [];
  /** With no miniclips named, a page shows the newest and a sheet all of them. */
  const setUp = async (mode: Mode, target: Target): Promise<void> => {
    const ids = await chosen(target);
    const items = ids.length > 0 ? ids : await deck.call('ids', { ...deck.filter, order: 'newest', limit: 1 });
    // The view's own menu passes the row that has the focus, and nobody wants a sheet of that alone.
    const onSheet = ids.length === 1 && typeof target[0] === 'object' && !Array.isArray(target[0]) ? [] : ids;
    const { filter } = deck;
    const history = filter.allWorkspaces ? 'all workspaces' : 'the history';
    const modes: Modes = [
      [
        'page',
        ids.length > 1
          ? `${countText(ids.length)}, each on its own page`
          : ids.length > 0
            ? 'This miniclip'
            : 'The newest miniclip',
      ],
      ['sheet', `A proof sheet of ${onSheet.length > 0 ? countText(onSheet.length) : history}`],
    ];
    showPrintSetup(deck, { id: items[0], mode, modes }, async (picked) =>
      output.send(await (picked === 'sheet' ? sheet(onSheet, filter) : pages(items))),
    );
  };

  return vscode.Disposable.from(
    output,
    registerAutoPrint(deck, async (id, printer) => output.send(await pages([id]), { to: 'printer', printer })),
    registerCommands({
      print: async (...target: Target) => output.send(await pages(await itemsOf(target))),
      saveAsPdf: async (...target: Target) =>
        output.send(await pages(await itemsOf(target)), uriIn(target[1]) ?? { to: 'file' }),
      cancelPrintJob: (job?: unknown) => output.cancel(job),

      printSetup: async (...target: Target) => setUp('page', target),
      async proofSheet(...target: Target) {
        const file = uriIn(target[1]);
        return file ? output.send(await sheet(await chosen(target)), file) : setUp('sheet', target);
      },

      /** From the Explorer: the clicked folder, then the selection. A script passes the PDF's URI second. */
      async proofSheetOfFolder(clicked?: unknown, second?: unknown) {
        const given = (Array.isArray(second) && second.length > 0 ? second : [clicked]).filter(
          (uri) => uri instanceof vscode.Uri,
        );
        const folders =
          given.length > 0
            ? given
            : answered(
                await vscode.window.showOpenDialog({
                  canSelectFolders: true,
                  canSelectFiles: false,
                  openLabel: 'Make Proof Sheet',
                }),
              );
        const destination = uriIn(second) ?? (await pickDestination(deck));
        const stem = `${baseName(folders[0]!)}-proof-sheet`;
        return readAllLocally(folders, (paths) =>
          output.send({ stem, start: (path) => deck.call('sheetOfFiles', paths, path) }, destination),
        );
      },
    }),
  );
}
