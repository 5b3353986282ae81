// The agents' tools in VS Code's chat. Nothing is registered until the user turns them on.
import * as vscode from 'vscode';
import { oneLine } from '../../engine/client';
import type { Deck } from '../deck/deck';
import { setting } from '../deck/settings';

const TOOLS = ['search_history', 'get_miniclip'];
const ENABLED = 'agents.enabled';

export function registerChatTools(deck: Deck): vscode.Disposable {
  let registered: vscode.Disposable | undefined;
  const follow = (): void => {
    registered?.dispose();
    // Some editors that are built on VS Code have no chat.
    const isWanted = setting<boolean>(ENABLED) && typeof vscode.lm?.registerTool === 'function';
    const tools = isWanted ? TOOLS.map((name) => vscode.lm.registerTool(`clipdeck_${name}`, toolFor(deck, name))) : [];
    registered = vscode.Disposable.from(...tools);
  };
  follow();
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(`clipdeck.${ENABLED}`) && follow()),
    { dispose: () => registered?.dispose() },
  );
}

function toolFor(deck: Deck, name: string): vscode.LanguageModelTool<{ id?: unknown; query?: unknown }> {
  return {
    async prepareInvocation({ input: { id, query } }) {
      const [miniclip] = Number.isSafeInteger(Number(id)) ? await deck.call('find', [Number(id)]) : [];
      const what =
        name === 'get_miniclip'
          ? `read ${miniclip ? `“${oneLine(miniclip.label, 60)}”` : 'a copy'} in`
          : query
            ? `search for “${oneLine(String(query), 60)}” in`
            : 'list the latest copies in';
      const message = new vscode.MarkdownString().appendText(
        `The agent wants to ${what} your clipboard history. What it reads may leave this machine. Secrets are left out.`,
      );
      return {
        invocationMessage: 'Reading the clipboard history',
        confirmationMessages: { title: 'Read the clipboard history?', message },
      };
    },

    async invoke({ input }) {
      const DataPart = vscode.LanguageModelDataPart;
      await deck.readClipboardText();
      const agent = { name: `${vscode.env.appName}’s chat`, seesImages: DataPart !== undefined };
      const { text, image, isError } = await deck.call('answerAgent', agent, name, input);
      if (isError) throw new Error(text);
      const images = image ? [new DataPart!(image.bytes, image.mimeType)] : [];
      return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(text), ...images]);
    },
  };
}
