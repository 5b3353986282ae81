// Text miniclips in editor tabs: to edit one, or to compare two.
import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Miniclip } from '../../engine/messages';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { FlatFileSystem } from '../deck/flat-file-system';
import { flash } from '../deck/notices';
import { pickMiniclip } from '../deck/picker';
import { editorWithSelection, selectedText } from '../deck/ranges';
import { targetId, targetIds, type Target } from '../deck/targets';

export const EDIT_SCHEME = 'clipdeck';
const COMPARE_SCHEME = 'clipdeck-compare';
const TEXT = { kind: 'text' } as const;

export function registerTextTabs(deck: Deck): vscode.Disposable {
  /** By a tab's path. In memory-only mode, saving a stored miniclip makes a new one in memory, which the tab then edits. */
  const successors = new Map<string, number>();
  const idOf = (uri: vscode.Uri): number => successors.get(uri.path) ?? Number(uri.path.split('/')[1]);
  const files = new FlatFileSystem({
    read: async (uri) => Buffer.from(await deck.call('requireText', idOf(uri))),
    // The editor writes in whichever encoding the user has set for files, but it has the text too.
    async write(uri, bytes) {
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
      const id = await deck.call('setText', idOf(uri), document?.getText() ?? Buffer.from(bytes).toString());
      if (id === idOf(uri)) return;
      successors.set(uri.path, id);
      flash('info', 'Memory-only mode is on, so the edit is a new miniclip in memory');
    },
  });

  /** The texts of comparisons that are being opened. */
  const sides = new Map<string, string>();
  let comparisons = 0;
  const side = async (text: string, language: string | undefined): Promise<vscode.Uri> => {
    const uri = vscode.Uri.from({ scheme: COMPARE_SCHEME, path: `/${Date.now()}-${++comparisons}` });
    sides.set(uri.path, text);
    await withLanguage(await vscode.workspace.openTextDocument(uri), language);
    return uri;
  };
  const sideOf = async ({ id }: Miniclip): Promise<vscode.Uri> =>
    side(await deck.call('requireText', id), await deck.call('languageOf', id));
  const diff = (left: vscode.Uri, right: vscode.Uri, ...names: string[]): Thenable<unknown> =>
    vscode.commands.executeCommand('vscode.diff', left, right, names.map((name) => oneLine(name, 30)).join(' ↔ '));

  return vscode.Disposable.from(
    vscode.workspace.registerFileSystemProvider(EDIT_SCHEME, files, { isCaseSensitive: true }),
    vscode.workspace.registerTextDocumentContentProvider(COMPARE_SCHEME, {
      provideTextDocumentContent: (uri) => sides.get(uri.path) ?? '',
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (isClosed && uri.scheme === COMPARE_SCHEME) sides.delete(uri.path);
      if (isClosed && uri.scheme === EDIT_SCHEME) successors.delete(uri.path);
    }),
    registerCommands({
      async editText(...target: Target) {
        const miniclip = await deck.call('get', await targetId(deck, target, 'Edit which miniclip?', TEXT));
        // VS Code backs unsaved tabs up to disk.
        if (miniclip.masked) throw new Error('A secret cannot be edited. Keep it first.');
        if (miniclip.link) throw new Error('This miniclip follows a file. Convert it to static first.');
        const uri = vscode.Uri.from({ scheme: EDIT_SCHEME, path: `/${miniclip.id}/miniclip-${miniclip.id}.txt` });
        const document = await vscode.workspace.openTextDocument(uri, { encoding: 'utf8' });
        await vscode.window.showTextDocument(await withLanguage(document, await deck.call('languageOf', miniclip.id)), {
          preview: false,
        });
      },

      async compare(...target: Target) {
        const [first, second, third] = await deck.call(
          'find',
          await targetIds(deck, target, 'Compare which miniclip?', TEXT),
        );
        if (third) throw new Error('Select two miniclips to compare.');
        const other = second ?? answered(await pickMiniclip(deck, { placeholder: 'With which other?', filter: TEXT }));
        const [older, newer] = [first!, other].sort((a, b) => a.createdAt - b.createdAt) as [Miniclip, Miniclip];
        await diff(await sideOf(older), await sideOf(newer), older.label, newer.label);
      },

      async compareWithSelection(...target: Target) {
        const editor = editorWithSelection();
        const miniclip = await deck.call(
          'get',
          await targetId(deck, target, 'Compare the selection with which miniclip?', TEXT),
        );
        await diff(
          await sideOf(miniclip),
          await side(selectedText(editor), editor.document.languageId),
          miniclip.label,
          'Selection',
        );
      },
    }),
  );
}

async function withLanguage(document: vscode.TextDocument, language: string | undefined): Promise<vscode.TextDocument> {
  const known = language !== undefined && (await vscode.languages.getLanguages()).includes(language);
  return known ? vscode.languages.setTextDocumentLanguage(document, language) : document;
}
