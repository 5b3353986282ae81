import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import { cleanEnvironment } from '../../system/environment';
import { answered, registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { openExternally } from '../deck/external';
import { flash } from '../deck/notices';
import { editorWithSelection, plainRange } from '../deck/ranges';
import { setting } from '../deck/settings';
import { targetId, targetIds, type Target } from '../deck/targets';
import { baseName } from '../deck/workspace-files';
import { readSource, registerWatching } from './watching';

const DOUBLE_CLICK_MILLISECONDS = 500;

export function registerLive(deck: Deck): vscode.Disposable {
  let lastClick = { id: 0, at: 0 };

  const link = async (uri: vscode.Uri, range?: vscode.Range, language?: string): Promise<number> => {
    try {
      const id = await deck.call(
        'addLinked',
        uri.toString(),
        baseName(uri),
        await readSource(uri),
        range && plainRange(range),
        language,
      );
      flash('link', `Added a miniclip that follows ${baseName(uri)}`);
      return id;
    } catch (error) {
      throw new Error(`Cannot link to ${baseName(uri)}: ${messageOf(error)}.`, { cause: error });
    }
  };

  return vscode.Disposable.from(
    registerWatching(deck),
    registerCommands({
      linkFile: async (uri?: unknown) =>
        link(uri instanceof vscode.Uri ? uri : answered(await vscode.window.showOpenDialog({ openLabel: 'Link' }))[0]!),

      linkSelection() {
        const { document, selection } = editorWithSelection();
        if (document.isUntitled || document.isDirty)
          throw new Error('Save the file first: a linked miniclip follows what is saved.');
        return link(document.uri, selection, document.languageId);
      },

      async editExternally(...target: Target) {
        const { id, kind } = await deck.call(
          'get',
          await targetId(deck, target, 'Edit which miniclip in another application?'),
        );
        if (kind !== 'text' && kind !== 'picture')
          throw new Error('Only text and pictures can be edited in another application.');
        // Only these two extensions, so that the system never runs a copy as a program.
        const path = await deck.call('embed', id, kind === 'text' ? 'txt' : 'png');
        const program = setting<Record<string, unknown>>('externalApplications')[kind];
        if (typeof program !== 'string' || !program) await openExternally(path);
        else await launch(program, path);
      },

      convertToStatic: async (...target: Target) =>
        deck.call('makeStatic', await targetIds(deck, target, 'Convert which miniclip to static?')),

      /** VS Code's tree has no event for a double click, so two quick clicks on one row count as one. */
      'tree.click'(id: number) {
        const isDouble = lastClick.id === id && Date.now() - lastClick.at < DOUBLE_CLICK_MILLISECONDS;
        lastClick = { id, at: isDouble ? 0 : Date.now() };
        return isDouble ? vscode.commands.executeCommand('clipdeck.openLive', id) : undefined;
      },
      async openLive(target: unknown) {
        const { id, link } = await deck.call('get', await targetId(deck, [target], 'Open which miniclip?'));
        return vscode.commands.executeCommand(link?.embedded ? 'clipdeck.editExternally' : 'clipdeck.goToSource', id);
      },
    }),
  );
}

async function launch(program: string, path: string): Promise<void> {
  const child = spawn(program, [path], { env: cleanEnvironment(), detached: true, stdio: 'ignore' });
  await once(child, 'spawn').catch((cause) =>
    Promise.reject(new Error(`Cannot start ${program}. Check the setting clipdeck.externalApplications.`, { cause })),
  );
  child.unref();
}
