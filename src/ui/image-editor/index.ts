import * as vscode from 'vscode';
import type { Source } from '../../webview/image-editor/protocol';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { clipboardId, targetId } from '../deck/targets';
import { EditorTabs, VIEW_TYPE } from './tabs';

export function registerImageEditor(deck: Deck): vscode.Disposable {
  const tabs = new EditorTabs(deck);
  const openMiniclip = async (id: number): Promise<void> => {
    const { picture, kind, masked } = await deck.call('get', id);
    if (masked) throw new Error('A secret cannot be edited. Keep it first.');
    if (picture !== undefined) return tabs.open(id);
    if (kind !== 'text') throw new Error('There is no picture or text to edit in this copy.');
    return tabs.open(answered(await vscode.commands.executeCommand<number | undefined>('clipdeck.textToPicture', id)));
  };

  return vscode.Disposable.from(
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel, state: { source?: Source } | undefined) =>
        state?.source ? tabs.adopt(panel, state.source) : void panel.dispose(),
    }),
    registerCommands({
      editPicture: async (first?: unknown) =>
        first instanceof vscode.Uri
          ? tabs.open(first)
          : openMiniclip(await targetId(deck, [first], 'Edit which picture?', { kind: 'picture' })),
      editClipboardPicture: async () => openMiniclip(await clipboardId(deck)),
    }),
  );
}
