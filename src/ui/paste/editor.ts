import * as vscode from 'vscode';
import type { Deck } from '../deck/deck';
import { canShowPictures, savePictureFor } from './picture-reference';

export interface Pasted {
  text: string;
  pieces?: string[];
  wholeLine?: boolean;
}

/** While the gallery has the keyboard, VS Code has no active text editor, so one that is in sight stands in. */
export function editorToPasteInto(): vscode.TextEditor {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = activeTextEditor ?? visibleTextEditors.find(({ viewColumn }) => viewColumn !== undefined);
  if (!editor) throw new Error('Open an editor to paste into.');
  return editor;
}

/** Goes through the editor's own paste, so cursors, whole lines, indentation and undo behave as they always do. */
export async function pasteText(editor: vscode.TextEditor, { text, pieces, wholeLine }: Pasted): Promise<void> {
  await focusEditor(editor);
  await vscode.commands.executeCommand('paste', {
    text,
    pasteOnNewLine: wholeLine ?? false,
    multicursorText: pieces ?? null,
  });
}

/** Names the editor where it can, since the active group may have changed without the extension knowing yet. */
export async function focusEditor({ document, viewColumn }: vscode.TextEditor): Promise<void> {
  // A diff's side has no column, and showing its document would leave the diff.
  if (viewColumn === undefined && document.uri.scheme !== 'vscode-notebook-cell')
    await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  else await vscode.window.showTextDocument(document, viewColumn);
}

export async function contentOf(deck: Deck, id: number): Promise<Pasted | undefined> {
  const [text, { pieces, wholeLine }] = await Promise.all([deck.call('text', id), deck.call('editorData', id)]);
  return text === undefined ? undefined : { text, pieces, wholeLine };
}

/** Returns false if the editor cannot take this kind of miniclip. */
export async function pasteMiniclip(deck: Deck, editor: vscode.TextEditor, id: number): Promise<boolean> {
  const { document } = editor;
  const miniclip = await deck.call('get', id);
  const asReference = miniclip.kind === 'picture' && canShowPictures(document);
  const content = asReference ? { text: await savePictureFor(deck, miniclip, document) } : await contentOf(deck, id);
  if (content) await pasteText(editor, content);
  return content !== undefined;
}
