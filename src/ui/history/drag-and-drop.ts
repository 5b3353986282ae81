import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import type { Deck } from '../deck/deck';
import { flash, showError } from '../deck/notices';
import { idsIn } from '../deck/targets';
import { addDroppedFile, addDroppedUris, checkFileSize } from '../gallery/drops';
import { canShowPictures, savePictureFor } from '../paste/picture-reference';
import { groupOf } from './groups';
import { GroupRow, MiniclipRow, type Row } from './rows';

/** The ids of the dragged rows, as JSON. Content is read only when they are dropped. */
const MINICLIPS = 'application/vnd.clipdeck.miniclips';
const TREE = 'application/vnd.code.tree.clipdeck.history';
const URI_LIST = 'text/uri-list';

async function draggedIds(transfer: vscode.DataTransfer): Promise<number[]> {
  return idsIn(JSON.parse((await transfer.get(MINICLIPS)?.asString()) || '[]'));
}

/** Rows can be dragged to another place or into an editor, and files can be dropped on the tree. */
export class TreeDragging implements vscode.TreeDragAndDropController<Row> {
  readonly dragMimeTypes = [MINICLIPS];
  readonly dropMimeTypes = [TREE, MINICLIPS, URI_LIST, 'files'];

  constructor(
    private readonly deck: Deck,
    private readonly isSearching: () => boolean,
  ) {}

  handleDrag(rows: readonly Row[], transfer: vscode.DataTransfer): void {
    const ids = idsIn(rows.filter((row) => row instanceof MiniclipRow));
    transfer.set(MINICLIPS, new vscode.DataTransferItem(JSON.stringify(ids)));
    // The row that is on the clipboard has a URI for its badge, which an editor would insert as a link. "#" is a comment.
    if (rows.some((row) => row.resourceUri)) transfer.set(URI_LIST, new vscode.DataTransferItem('#'));
  }

  async handleDrop(target: Row | undefined, transfer: vscode.DataTransfer): Promise<void> {
    try {
      if (!transfer.get(TREE)) await this.addFiles(transfer);
      else if (this.isSearching()) flash('info', 'Matches are listed best first. Clear the search to reorder.');
      else await this.move(await draggedIds(transfer), target);
    } catch (error) {
      showError(messageOf(error));
    }
  }

  /** The rows take the place of the one that they are dropped on. On a group they go first, and below all rows last. */
  private async move(ids: number[], onto: Row | undefined): Promise<void> {
    const [target] = idsIn(onto instanceof GroupRow ? onto.rows : onto);
    const order = await this.deck.call('ids', this.deck.filter);
    const dragged = new Set(ids);
    const moved = order.filter((id) => dragged.has(id));
    const anchor = target ?? order.findLast((id) => !dragged.has(id));
    if (anchor === undefined || moved.length === 0) return;
    const upwards =
      onto instanceof GroupRow || (target !== undefined && order.indexOf(anchor) < order.indexOf(moved[0]!));
    await this.deck.call('place', moved, anchor, upwards ? 'before' : 'after');
    const groups = new Set((await this.deck.call('find', [anchor, ...moved])).map((miniclip) => groupOf(miniclip)));
    if (groups.size > 1) flash('info', 'Moved in the gallery and the cycle. Here a miniclip stays under its day.');
  }

  private async addFiles(transfer: vscode.DataTransfer): Promise<void> {
    const files = [...transfer].flatMap(([, item]) => item.asFile() ?? []);
    const uriList = await transfer.get(URI_LIST)?.asString();
    if (uriList && files.every(({ uri }) => uri)) return addDroppedUris(uriList);
    for (const file of files) {
      const bytes = await file.data();
      checkFileSize(file.name, bytes.length);
      await addDroppedFile(this.deck, file.name, bytes);
    }
  }
}

/** Inserts the rows that are dropped into an editor: text as it is, and a picture as pasting does, by a link to a new file. */
export function registerEditorDrop(deck: Deck): vscode.Disposable {
  const insertionOf = async (id: number, document: vscode.TextDocument): Promise<string> => {
    const miniclip = await deck.call('get', id);
    if (miniclip.kind === 'picture' && canShowPictures(document)) return savePictureFor(deck, miniclip, document);
    const text = await deck.call('text', id);
    if (text === undefined) throw new Error('This miniclip holds nothing that this kind of document can take.');
    return text;
  };
  const provider: vscode.DocumentDropEditProvider = {
    async provideDocumentDropEdits(document, _position, transfer) {
      const parts: string[] = [];
      try {
        for (const id of await draggedIds(transfer)) parts.push(await insertionOf(id, document));
      } catch (error) {
        showError(messageOf(error));
      }
      return parts.length > 0 ? new vscode.DocumentDropEdit(parts.join('\n'), 'Insert Miniclip') : undefined;
    },
  };
  return vscode.languages.registerDocumentDropEditProvider('*', provider, { dropMimeTypes: [MINICLIPS] });
}
