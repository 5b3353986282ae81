import * as vscode from 'vscode';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { pathsFor } from './paths';

/** Keys that a terminal would obey, such as the escape that ends a bracketed paste. */
const CONTROL = /(?![\t\r\n])\p{Cc}/u;

/** Types a miniclip, or one of its lines, into the terminal, and never presses Enter. A picture or files go as paths. */
export async function pasteIntoTerminal(deck: Deck, id: number, line?: string): Promise<void> {
  const terminal = vscode.window.activeTerminal;
  if (!terminal) throw new Error('Open a terminal to paste into.');
  const miniclip = await deck.call('get', id);
  if (line === undefined && (miniclip.kind === 'picture' || miniclip.kind === 'files')) {
    const paths = await pathsFor(deck, terminal, miniclip);
    terminal.show();
    return terminal.sendText(paths, false);
  }
  const text = line ?? (await deck.call('text', id));
  if (text === undefined) throw new Error('This miniclip holds no text to paste.');
  terminal.show();

  const hasLines = /[\r\n]/.test(text.trimEnd());
  // The terminal's own paste brackets several lines for a shell that can hold them back, and otherwise asks.
  const warning = vscode.workspace.getConfiguration('terminal.integrated').get('enableMultiLinePasteWarning');
  const ignoresBrackets = vscode.workspace.getConfiguration('terminal.integrated').get('ignoreBracketedPasteMode');
  if (
    hasLines &&
    text.includes('\n') &&
    !CONTROL.test(text) &&
    !ignoresBrackets &&
    (warning === 'auto' || warning === 'always')
  ) {
    await deck.call('restore', id);
    return vscode.commands.executeCommand('workbench.action.terminal.paste');
  }
  terminal.sendText(
    text
      .replace(/[\r\n]+$/, '')
      .replace(/\\\r?\n/g, '')
      .replace(/\p{Cc}+/gu, ' '),
    false,
  );
  if (hasLines) flash('terminal', 'Pasted as one line, so that nothing runs');
}
