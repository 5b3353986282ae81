import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Miniclip } from '../../engine/messages';
import type { Deck } from '../deck/deck';

const INSIDE_LETTERS = 24;

/** Shows what a paste would insert, as decorations. The document and its undo stack are never touched. */
export class PastePreview implements vscode.Disposable {
  private readonly style = vscode.window.createTextEditorDecorationType({
    textDecoration: 'line-through',
    opacity: '0.5',
    after: { color: new vscode.ThemeColor('editorGhostText.foreground'), fontStyle: 'italic' },
  });
  private shown?: Miniclip;

  constructor(
    private readonly deck: Deck,
    private readonly editor: vscode.TextEditor,
  ) {}

  async show(miniclip: Miniclip | undefined): Promise<void> {
    this.shown = miniclip;
    const { pieces, wholeLine } = miniclip && !miniclip.masked ? await this.deck.call('editorData', miniclip.id) : {};
    if (this.shown !== miniclip) return;
    const selections = miniclip ? this.editor.selections.toSorted((a, b) => a.start.compareTo(b.start)) : [];
    const decorations = selections.map((selection, index) => {
      const text = pieces?.length === selections.length ? pieces[index]! : miniclip!.preview || miniclip!.label;
      const range =
        wholeLine && selection.isEmpty ? new vscode.Range(selection.start.line, 0, selection.start.line, 0) : selection;
      const line = text.replace(/\r\n?|\n/g, '⏎ ');
      // With no width the preview overhangs, and cannot lengthen the line. Before other text it must make room, so it is short.
      const endsLine = range.end.isEqual(this.editor.document.lineAt(range.end).range.end);
      const after = endsLine
        ? { contentText: oneLine(line), width: '0' }
        : { contentText: oneLine(line, INSIDE_LETTERS) };
      return { range, renderOptions: { after } };
    });
    this.editor.setDecorations(this.style, decorations);
  }

  dispose(): void {
    this.shown = undefined;
    this.style.dispose();
  }
}
