import * as vscode from 'vscode';
import { messageOf } from '../../engine/client';
import { registerCommands } from '../deck/commands';
import type { Deck } from '../deck/deck';
import { REMOTE_SIDE_TEXT } from '../deck/notices';
import { setting } from '../deck/settings';

const REPORT = vscode.Uri.from({ scheme: 'clipdeck-diagnosis', path: '/ClipDeck Diagnosis' });

export function registerDiagnosis(deck: Deck): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  let report = '';

  const diagnose = async (): Promise<string> => {
    const choice = setting<string>('clipboard.backend');
    const onServer =
      choice === 'auto' && deck.placement !== 'local'
        ? ', which on a server means text: its clipboard is not yours'
        : '';
    const { text, problem } = await deck.call('diagnose').catch((error) => ({ text: '', problem: messageOf(error) }));
    report = [
      deck.placement === 'remote' ? REMOTE_SIDE_TEXT : (problem ?? 'ClipDeck found no fault.'),
      '',
      `Editor:      ${vscode.env.appName} ${vscode.version}`,
      `Setting:     ${choice}${onServer}`,
      text,
    ].join('\n');
    changed.fire(REPORT);
    await vscode.window.showTextDocument(REPORT);
    return report;
  };

  return vscode.Disposable.from(
    changed,
    registerCommands({ diagnose }),
    vscode.workspace.registerTextDocumentContentProvider(REPORT.scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: () => report,
    }),
  );
}
