import * as vscode from 'vscode';
import { matchesGlob } from '../../engine/client';
import type { GuardedDocument } from '../../engine/messages';
import type { Deck } from '../deck/deck';
import { setting } from '../deck/settings';
import { EDIT_SCHEME } from '../text/tabs';

/** A copy can be followed at once by a click elsewhere, so the document that was just left still counts. */
const JUST_LEFT_MILLISECONDS = 500;

const matches = (uri: vscode.Uri, key: string): boolean => matchesGlob(uri.path, setting<unknown[]>(key));

export function verdictOn({ uri }: { uri: vscode.Uri }): GuardedDocument['verdict'] | undefined {
  if (uri.scheme === EDIT_SCHEME) return 'miniclip';
  if (matches(uri, 'privacy.excludedFiles')) return 'excluded';
  return matches(uri, 'privacy.secretFiles') ? 'secret' : undefined;
}

/** Tells the engine when a guarded document is open, and answers its question about each copy made meanwhile. */
export function registerGuard(deck: Deck): vscode.Disposable {
  /** The open guarded documents, each with its text before the last change, which a cut has taken from. */
  const guarded = new Map<vscode.TextDocument, { before: string; now: string }>();
  let active = vscode.window.activeTextEditor?.document;
  let left: { document?: vscode.TextDocument; at: number } = { at: 0 };

  const tell = (): void => deck.inBackground(deck.call('guard', guarded.size > 0, vscode.window.state.focused));
  const consider = (document: vscode.TextDocument): boolean => {
    if (!verdictOn(document)) return false;
    guarded.set(document, { before: '', now: document.getText() });
    return true;
  };
  const considerAll = (): void => {
    guarded.clear();
    vscode.workspace.textDocuments.forEach(consider);
    tell();
  };
  const leave = (): void => {
    left = { document: active, at: Date.now() };
    active = vscode.window.state.focused ? vscode.window.activeTextEditor?.document : undefined;
  };
  const answer = (): GuardedDocument | undefined => {
    const candidates = [active, Date.now() - left.at < JUST_LEFT_MILLISECONDS ? left.document : undefined];
    const document = candidates.find((candidate) => candidate && guarded.has(candidate));
    return document && { verdict: verdictOn(document)!, texts: Object.values(guarded.get(document)!) };
  };

  return vscode.Disposable.from(
    deck.onDidStart(considerAll),
    deck.onDidAskForDocument(() => deck.inBackground(deck.call('answerDocument', answer()))),
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('clipdeck.privacy') && considerAll(),
    ),
    vscode.workspace.onDidOpenTextDocument((document) => consider(document) && tell()),
    vscode.workspace.onDidCloseTextDocument((document) => guarded.delete(document) && tell()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const texts = guarded.get(document);
      if (texts && contentChanges.length > 0) guarded.set(document, { before: texts.now, now: document.getText() });
    }),
    vscode.window.onDidChangeWindowState(leave),
    vscode.window.onDidChangeActiveTextEditor(() => {
      leave();
      if (active && guarded.has(active)) tell();
    }),
  );
}
