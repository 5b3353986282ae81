import * as vscode from 'vscode';
import type { TransformName } from '../../engine/messages';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { pickMiniclip } from '../deck/picker';
import { targetId, type Target } from '../deck/targets';
import { editorToPasteInto, pasteMiniclip, pasteText } from './editor';
import { PastePreview } from './preview';
import { pickTransform } from './special';
import { pasteIntoTerminal } from '../terminal/paste';

export function registerPasteCommands(deck: Deck): vscode.Disposable {
  const pasteAs =
    (name: TransformName) =>
    async (...target: Target) => {
      const editor = editorToPasteInto();
      const id = await targetId(deck, target, 'Paste which miniclip?', { kind: 'text' });
      await pasteText(editor, { text: await deck.call('transform', id, name) });
    };

  return registerCommands({
    /** No API tells where the keyboard is, so the key's binding says when it is in the terminal. */
    async pick(options?: { into?: unknown }) {
      const inTerminal = options?.into === 'terminal';
      const editor = inTerminal ? undefined : vscode.window.activeTextEditor;
      const preview = editor && new PastePreview(deck, editor);
      const chosen = await pickMiniclip(deck, {
        placeholder: `Search the history. Enter ${editor || inTerminal ? 'copies and pastes' : 'copies'}.`,
        onActive: (miniclip) => preview && deck.inBackground(preview.show(miniclip)),
      });
      preview?.dispose();
      const { id, label } = answered(chosen);
      await deck.call('restore', id);
      if (inTerminal) await pasteIntoTerminal(deck, id);
      else if (!editor || !(await pasteMiniclip(deck, editor, id))) flash('clippy', `Copied: ${label}`);
    },

    async paste(...target: Target) {
      if (await pasteMiniclip(deck, editorToPasteInto(), await targetId(deck, target, 'Paste which miniclip?'))) return;
      throw new Error('This miniclip holds no text. A picture can be pasted into Markdown, HTML, LaTeX and AsciiDoc.');
    },

    pasteIntoTerminal: async (...target: Target) =>
      pasteIntoTerminal(deck, await targetId(deck, target, 'Paste which miniclip into the terminal?')),

    /** A script passes the id, then the transform's name. */
    async pasteSpecial(...target: Target) {
      const editor = editorToPasteInto();
      const id = await targetId(deck, target, 'Paste which miniclip?');
      const name = typeof target[1] === 'string' ? (target[1] as TransformName) : await pickTransform(deck, id);
      await pasteText(editor, { text: await deck.call('transform', id, name) });
    },

    pasteAsPlainText: pasteAs('text'),
    pasteAsMarkdown: pasteAs('markdown'),
    pasteAsCodeBlock: pasteAs('code-block'),
    pasteAsJsonString: pasteAs('json-string'),
  });
}
