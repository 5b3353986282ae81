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

  /** The button in the report gives `{ selfTest: true }`, and so can a keybinding. */
  const diagnose = async (given?: unknown): Promise<string> => {
    const selfTest = (given as { selfTest?: unknown } | undefined)?.selfTest === true;
    const choice = setting<string>('clipboard.backend');
    const onServer =
      choice === 'auto' && deck.placement !== 'local'
        ? ', which on a server means text: its clipboard is not yours'
        : '';
    const { text, problem, traps } = await deck
      .call('diagnose', { selfTest, isRemoteSide: deck.placement === 'remote' })
      .catch((error) => ({ text: '', problem: messageOf(error), traps: [] }));
    report = [
      deck.placement === 'remote' ? REMOTE_SIDE_TEXT : (problem ?? traps[0]?.cause ?? 'ClipDeck found no fault.'),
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
    vscode.languages.registerCodeLensProvider(
      { scheme: REPORT.scheme },
      {
        provideCodeLenses: () => [
          new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), {
            title: '$(beaker) Run Self-Test',
            tooltip: 'Copies, records and restores a sample, and then puts your clipboard back',
            command: 'clipdeck.diagnose',
            arguments: [{ selfTest: true }],
          }),
        ],
      },
    ),
    vscode.workspace.registerTextDocumentContentProvider(REPORT.scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: () => report,
    }),
  );
}
