import * as vscode from 'vscode';
import { countText } from '../../engine/presentation';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { flash } from '../deck/notices';
import { targetId, type Target } from '../deck/targets';

export function registerSplitting(deck: Deck): vscode.Disposable {
  return registerCommands({
    async split(...target: Target) {
      const ids = await deck.call('split', await targetId(deck, target, 'Split which miniclip?', { kind: 'text' }));
      flash('list-flat', `Split into ${countText(new Set(ids).size)}`);
      return ids;
    },
  });
}
