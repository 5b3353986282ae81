import { resolve } from 'node:path';
import { switchEncryption } from '../../engine/calls/encryption';
import { checkOutside, isMissingOrEmpty } from '../../engine/encryption/key-file';
import type { Task } from '../../engine/tasks';
import { interruptibleTask } from '../interruption';
import { write } from '../output';
import type { Verb } from '../verb';

/** A terminal gets one line that counts up. Anything else gets a line every two seconds, so a quick run is silent. */
const QUIET_MILLISECONDS = process.stderr.isTTY ? 100 : 2000;

async function showingProgress<Result>(title: string, work: (task: Task) => Promise<Result>): Promise<Result> {
  let shownAt = Date.now();
  const task = interruptibleTask((done, total) => {
    if (Date.now() - shownAt < QUIET_MILLISECONDS) return;
    shownAt = Date.now();
    process.stderr.write(`${title}: ${Math.floor((100 * done) / total)}%${process.stderr.isTTY ? '\r' : '\n'}`);
  });
  try {
    return await work(task);
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\x1b[K');
  }
}

export const encrypt: Verb = {
  usage: 'encrypt [--recovery-key FILE]',
  summary:
    'Encrypt the history of every workspace. The key goes to the system’s keychain, or to the file that CLIPDECK_KEY_FILE names. --recovery-key saves a copy of it, also later.',
  flags: { 'recovery-key': { type: 'string' } },
  operands: [0, 0],
  async run({ open, flags }) {
    const recovery = flags['recovery-key'] === undefined ? undefined : resolve(flags['recovery-key'] as string);
    if (recovery && !isMissingOrEmpty(recovery))
      throw new Error(`${recovery} exists, and may be another history’s key. Name a new file.`);
    const { engine, calls } = open();
    if (recovery) checkOutside(engine.history.folder, recovery);
    const isChanged = await showingProgress('Encrypting', (task) => switchEncryption(engine, true, task));
    await write(
      `The history is ${isChanged ? 'now' : 'already'} encrypted. Its key is in ${engine.keyholder.place}.\n`,
    );
    if (recovery) calls.saveRecoveryKey(recovery);
    if (recovery) await write(`The recovery key is in ${recovery}. Keep it away from this computer.\n`);
    else if (isChanged) await write('If that key is lost, so is the history. --recovery-key FILE saves a copy.\n');
  },
};

export const decrypt: Verb = {
  usage: 'decrypt',
  summary: 'Store the history of every workspace in plain again.',
  operands: [0, 0],
  async run({ open }) {
    const { engine } = open();
    const isChanged = await showingProgress('Decrypting', (task) => switchEncryption(engine, false, task));
    await write(`The history is ${isChanged ? 'no longer' : 'not'} encrypted.\n`);
  },
};
