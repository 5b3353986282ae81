import * as vscode from 'vscode';
import { flatpakTrap } from '../../engine/client';
import type { Deck } from '../deck/deck';
import { withoutHyperlinks } from '../deck/notices';

const LOOK_MILLISECONDS = 500;
/** A read this slow means that the browser asked the user for permission. If that was refused, polling stops. */
const ASKED_MILLISECONDS = 3000;

/** `vscode.env.clipboard` has no change event, so the fallback looks at it while the window has focus. */
export function registerTextFallback(deck: Deck): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  let looking = false;
  let asksUser = false;
  let seen: string | undefined;
  let announced: string | undefined;

  const look = async (): Promise<void> => {
    if (looking || !deck.usesTextFallback || !vscode.window.state.focused) return;
    clearTimeout(timer);
    looking = true;
    try {
      const start = Date.now();
      const text = await vscode.env.clipboard.readText();
      asksUser = Date.now() - start > ASKED_MILLISECONDS && text === '';
      if (text !== seen) await deck.call('reportText', text);
      seen = text;
    } finally {
      looking = false;
      if (!asksUser) timer = setTimeout(() => deck.inBackground(look()), LOOK_MILLISECONDS);
    }
  };

  const onChange = (): void => {
    const { backend, trouble } = deck.status ?? {};
    if (backend && backend !== 'text') announced = undefined;
    if (backend === 'text' && trouble && trouble !== announced) {
      announced = trouble;
      deck.log.warn(trouble);
      const trap = flatpakTrap(undefined);
      const cause = trap ? `${trap.cause} ${trap.remedy}` : trouble;
      void vscode.window
        .showWarningMessage(withoutHyperlinks(`ClipDeck records only text. ${cause}`), 'Diagnose')
        .then((choice) => choice && vscode.commands.executeCommand('clipdeck.diagnose'));
    }
    // The engine may be a new one that has seen nothing yet.
    seen = undefined;
    if (!asksUser) deck.inBackground(look());
  };

  return vscode.Disposable.from(deck.onDidChange(onChange), new vscode.Disposable(() => clearTimeout(timer)));
}
