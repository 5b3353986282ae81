import { PLAIN } from '../../history/encryption/cipher';
import type { Parts } from '../parts';
import { messageOf } from '../rpc';
import type { Task, TaskHandle, Tasks } from '../tasks';

type EncryptionParts = Parts<'history' | 'changes' | 'keyholder'>;

export interface EncryptionState {
  isEncrypted: boolean;
  /** Why the history cannot be opened, if it cannot. */
  locked?: string;
  /** Where this process keeps keys. */
  keyPlace: string;
}

/** Resolves to false if the history was that way already. */
export async function switchEncryption(parts: EncryptionParts, isWanted: boolean, task: Task): Promise<boolean> {
  const { history, changes, keyholder } = parts;
  const { keyId, locked } = history.encryption;
  if (locked) throw locked;
  const provide = () =>
    keyholder.provide().catch((error) => {
      const advice = process.env.CLIPDECK_KEY_FILE ? '' : ' Without a keychain, name a key file in CLIPDECK_KEY_FILE.';
      throw new Error(`Cannot encrypt the history, because ${messageOf(error)}.${advice}`, { cause: error });
    });
  const cipher = !isWanted ? PLAIN : keyId ? keyholder.cipherFor(keyId) : await provide();
  try {
    return await history.encryption.switchTo(cipher, task.step);
  } finally {
    changes.catchUp();
  }
}

export function encryptionCalls(parts: EncryptionParts, tasks: Tasks) {
  const { history, changes, keyholder } = parts;
  const keyId = (): string => {
    if (!history.encryption.keyId) throw new Error('The history is not encrypted.');
    return history.encryption.keyId;
  };
  const state = (): EncryptionState => {
    const { keyId, locked } = history.encryption;
    return { isEncrypted: keyId !== undefined, locked: locked?.message, keyPlace: keyholder.place };
  };
  return {
    encryption: state,
    switchEncryption: (isWanted: boolean): TaskHandle<boolean> =>
      tasks.start((task) => switchEncryption(parts, isWanted, task)),

    saveRecoveryKey(path: string): void {
      const id = keyId();
      try {
        keyholder.saveRecoveryKey(id, path);
      } catch (error) {
        throw new Error(`Cannot save the recovery key: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error });
      }
    },

    /** Resolves with the reason if the key could not be stored for other windows and the next start. */
    async useRecoveryKey(path: string): Promise<string | undefined> {
      const unstored = await keyholder
        .recover(keyId(), path)
        .catch((error) => Promise.reject(new Error(`Cannot use the recovery key: ${messageOf(error)}.`)));
      changes.catchUp();
      return unstored;
    },

    async seekKeyAgain(): Promise<EncryptionState> {
      keyholder.forgetFailures();
      state();
      await keyholder.fetching;
      changes.catchUp();
      return state();
    },
  };
}
