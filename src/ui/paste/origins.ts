import * as vscode from 'vscode';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { plainRange } from '../deck/ranges';
import { targetId, type Target } from '../deck/targets';
import { baseName, exists } from '../deck/workspace-files';

/** Longer texts are not looked for again. */
const MOST_SEARCHED_LETTERS = 100_000;

/** Reports where each copy in an editor was made. VS Code tells paste providers of a copy, so no key is rebound. */
export function registerOrigins(deck: Deck): vscode.Disposable {
  const listener: vscode.DocumentPasteEditProvider = {
    prepareDocumentPaste({ uri, languageId }, ranges) {
      const range = plainRange(ranges.reduce((all, next) => all.union(next)));
      deck.inBackground(
        deck
          .call('reportOrigin', { uri: uri.toString(), range, language: languageId })
          .then(() => deck.readClipboardText()),
      );
    },
  };

  return vscode.Disposable.from(
    vscode.languages.registerDocumentPasteEditProvider('*', listener, { providedPasteEditKinds: [] }),
    registerCommands({
      async goToSource(...target: Target) {
        const { id, kind, link, origin } = await deck.call(
          'get',
          await targetId(deck, target, 'Go to the source of which miniclip?'),
        );
        const source = link && !link.embedded ? { uri: link.uri, range: link.part?.range } : origin;
        if (!source) throw new Error('This miniclip was not copied in the editor, so its source is not known.');
        const uri = vscode.Uri.parse(source.uri);
        const isOpen = vscode.workspace.textDocuments.some((document) => document.uri.toString() === source.uri);
        if (!isOpen && !(await exists(uri))) throw new Error(`${baseName(uri)} is no longer there.`);
        if (!source.range || kind !== 'text') return vscode.commands.executeCommand('vscode.open', uri);
        const document = await vscode.workspace.openTextDocument(uri);
        const selection = whereNow(document, new vscode.Range(...source.range), (await deck.call('text', id)) ?? '');
        await vscode.window.showTextDocument(document, { selection });
      },
    }),
  );
}

/** The file may have changed since the copy. Returns the nearest place that still holds the text, or else the old range. */
function whereNow(document: vscode.TextDocument, range: vscode.Range, copied: string): vscode.Range {
  const text = copied.replace(/\r?\n/g, document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');
  if (text.length > MOST_SEARCHED_LETTERS) return range;
  const [whole, was] = [document.getText(), document.offsetAt(range.start)];
  const [at] = [whole.lastIndexOf(text, was), whole.indexOf(text, was)]
    .filter((found) => found >= 0)
    .sort((a, b) => Math.abs(a - was) - Math.abs(b - was));
  return at === undefined ? range : new vscode.Range(document.positionAt(at), document.positionAt(at + text.length));
}
