import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import { importedText } from '../../engine/presentation';
import type { Deck } from '../deck/deck';
import { readLocally } from '../deck/local-files';
import { flash, withoutHyperlinks } from '../deck/notices';
import { follow } from '../deck/tasks';
import { baseName } from '../deck/workspace-files';
import { fillGallery } from '../gallery';
import { PANEL_OPTIONS } from '../deck/page';
import { catalogFile } from './files';

interface OpenCatalog extends vscode.CustomDocument {
  catalog: number;
}

/** Shows a catalog file as a gallery. Its miniclips can be copied and saved without entering the history. */
export function registerCatalogViewer(deck: Deck): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider<OpenCatalog> = {
    async openCustomDocument(uri) {
      const opened = readLocally(uri, async (path) =>
        follow(deck, await deck.call('openCatalog', catalogFile(uri, path)), `Opening ${baseName(uri)}`),
      );
      const { catalog } = await opened.catch((error) => Promise.reject(new Error(withoutHyperlinks(messageOf(error)))));
      return { uri, catalog, dispose: () => deck.inBackground(deck.call('closeCatalog', catalog)) };
    },

    resolveCustomEditor({ catalog }, panel) {
      const add = async (selected: number[]): Promise<void> => {
        const ids = selected.length > 0 ? selected : await deck.call('ids', { catalog });
        flash(
          'archive',
          importedText({
            ...(await follow(deck, await deck.call('addToHistory', ids), 'Adding to the history')),
            secrets: 0,
            damaged: 0,
          }),
        );
      };
      fillGallery(deck, panel, { filter: { catalog }, button: { title: 'Add to History', run: add } });
    },
  };
  return vscode.window.registerCustomEditorProvider('clipdeck.catalog', provider, { webviewOptions: PANEL_OPTIONS });
}
