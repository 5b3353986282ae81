// One command, whose picker offers what makes sense: to encrypt, to decrypt, or to get a missing key back.
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { answered, registerCommands } from '../deck/commands';
import { setContext } from '../deck/context-keys';
import type { Deck } from '../deck/deck';
import { readLocally, writeLocally } from '../deck/local-files';
import { flash, withoutHyperlinks } from '../deck/notices';
import { follow } from '../deck/tasks';

type Choice = vscode.QuickPickItem & { run(deck: Deck): Promise<void> };

const SAVE_KEY = 'Save Recovery Key…';

const ENCRYPT: Choice = {
  label: '$(lock) Encrypt the History',
  detail: 'In every workspace. It works as before, in all windows and on the command line.',
  async run(deck) {
    await follow(deck, await deck.call('switchEncryption', true), 'Encrypting the history');
    const message = 'The history is encrypted. If its key is lost, so is the history.';
    void vscode.window
      .showInformationMessage(message, SAVE_KEY)
      .then((answer) => answer && vscode.commands.executeCommand('clipdeck.encryption', 'saveRecoveryKey'));
  },
};

const DECRYPT: Choice = {
  label: '$(unlock) Decrypt the History',
  detail: 'Anyone who gets at its files can then read it.',
  async run(deck) {
    await follow(deck, await deck.call('switchEncryption', false), 'Decrypting the history');
    flash('unlock', 'The history is no longer encrypted');
  },
};

const SAVE: Choice = {
  label: `$(key) ${SAVE_KEY}`,
  detail: 'A small file that opens the history. Keep it away from this computer.',
  async run(deck) {
    // Not in the workspace, where it could be committed.
    const defaultUri = vscode.Uri.joinPath(vscode.Uri.file(homedir()), 'clipdeck-recovery-key.txt');
    const file = answered(await vscode.window.showSaveDialog({ defaultUri, title: 'Save Recovery Key' }));
    await writeLocally(file, (path) => deck.call('saveRecoveryKey', path));
    flash('key', 'Saved the recovery key');
  },
};

const RETRY: Choice = {
  label: '$(refresh) Try Again',
  detail: 'After you have unlocked the keychain, or put the key file back.',
  async run(deck) {
    const { locked } = await deck.call('seekKeyAgain');
    if (locked) throw new Error(locked);
    flash('unlock', 'The history is open');
  },
};

const RECOVER: Choice = {
  label: '$(key) Use a Recovery Key…',
  detail: 'The file that you saved when the history was encrypted.',
  async run(deck) {
    const options = { title: 'Use a Recovery Key', openLabel: 'Use', defaultUri: vscode.Uri.file(homedir()) };
    const [file] = answered(await vscode.window.showOpenDialog(options));
    const unstored = await readLocally(file!, (path) => deck.call('useRecoveryKey', path));
    if (!unstored) return flash('unlock', 'The history is open');
    const message = `The history is open in this window only, until it closes, because ${unstored}.`;
    void vscode.window.showWarningMessage(withoutHyperlinks(message));
  },
};

const BY_NAME: Record<string, Choice> = { encrypt: ENCRYPT, decrypt: DECRYPT, saveRecoveryKey: SAVE };

export function registerEncryption(deck: Deck): vscode.Disposable {
  return vscode.Disposable.from(
    deck.onDidChange(() => setContext('locked', deck.status?.locked !== undefined)),
    registerCommands({
      async encryption(name?: unknown) {
        if (typeof name === 'string' && Object.hasOwn(BY_NAME, name)) return BY_NAME[name]!.run(deck);
        const { isEncrypted, locked, keyPlace } = await deck.call('encryption');
        const [choices, placeHolder] = locked
          ? [[RETRY, RECOVER], locked]
          : isEncrypted
            ? [[SAVE, DECRYPT], `The history is encrypted. Its key is in ${keyPlace}.`]
            : [[ENCRYPT], `The history is not encrypted. Its key would be kept in ${keyPlace}.`];
        await answered(await vscode.window.showQuickPick(choices, { placeHolder })).run(deck);
      },
    }),
  );
}
