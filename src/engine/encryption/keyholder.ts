import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { cipherOf, KEY_BYTES, lockedCipher, type Cipher } from '../../history/encryption/cipher';
import { messageOf } from '../rpc';
import { checkOutside, isMissingOrEmpty, readKeyFile, writeKeyFile } from './key-file';
import { readKeychain, readKeychainNow, writeKeychain } from './keychain';

interface Held {
  cipher: Cipher;
  key?: Buffer;
}

/** Finds, makes and remembers the keys of one process: in the file that CLIPDECK_KEY_FILE names, or else in the keychain. */
export class Keyholder {
  /** Settles when the keychain has answered. */
  fetching?: Promise<void>;
  private readonly held = new Map<string, Held>();
  private readonly file = process.env.CLIPDECK_KEY_FILE ? resolve(process.env.CLIPDECK_KEY_FILE) : undefined;

  /** With `onFetched` it never blocks for the keychain, and a key counts as locked until that is called. */
  constructor(
    private readonly store: string,
    private readonly onFetched?: () => void,
  ) {}

  get place(): string {
    return this.file ?? 'the system’s keychain';
  }

  readonly cipherFor = (keyId: string): Cipher => {
    if (!this.held.has(keyId)) this.seek(keyId);
    return this.held.get(keyId)!.cipher;
  };

  /** For a repair, which cannot go on until the keychain has answered. */
  readonly cipherNow = (keyId: string): Cipher => {
    if (!this.held.has(keyId) || this.fetching) this.seekNow(keyId);
    return this.held.get(keyId)!.cipher;
  };

  /** The next use of a key that was out of reach seeks it again. */
  forgetFailures(): void {
    if (!this.fetching) for (const [keyId, { key }] of this.held) if (!key) this.held.delete(keyId);
  }

  /** A key for a store that is about to be encrypted. It is stored safely before this resolves. */
  async provide(): Promise<Cipher> {
    const { file } = this;
    if (file) checkOutside(this.store, file);
    if (file && isMissingOrEmpty(file)) writeKeyFile(file, randomBytes(KEY_BYTES));
    const key = file ? readKeyFile(file) : randomBytes(KEY_BYTES);
    const cipher = cipherOf(key);
    if (!file) await writeKeychain(cipher.keyId!, key);
    this.held.set(cipher.keyId!, { cipher, key });
    return cipher;
  }

  saveRecoveryKey(keyId: string, path: string): void {
    const { locked } = this.cipherFor(keyId);
    if (locked) throw locked;
    checkOutside(this.store, path);
    writeKeyFile(path, this.held.get(keyId)!.key!);
  }

  /** Takes a recovery key, and tries to store it where keys belong. Resolves with the reason if that fails. */
  async recover(keyId: string, path: string): Promise<string | undefined> {
    const key = readKeyFile(path);
    if (cipherOf(key).keyId !== keyId) throw new Error('it is the key of another history');
    this.hold(keyId, key);
    try {
      if (!this.file) await writeKeychain(keyId, key);
      else if (isMissingOrEmpty(this.file)) this.saveRecoveryKey(keyId, this.file);
      else if (!readKeyFile(this.file).equals(key)) return `${this.file} holds another key`;
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  private seekNow(keyId: string): void {
    try {
      this.hold(keyId, this.file ? readKeyFile(this.file) : readKeychainNow(keyId));
    } catch (error) {
      this.lock(keyId, messageOf(error));
    }
  }

  private seek(keyId: string): void {
    const { file, onFetched } = this;
    if (file || !onFetched) return this.seekNow(keyId);
    this.lock(keyId, 'the system’s keychain has not answered yet');
    this.fetching = readKeychain(keyId)
      .then(
        (key) => this.hold(keyId, key),
        (error) => this.lock(keyId, messageOf(error)),
      )
      .then(() => {
        this.fetching = undefined;
        onFetched();
      });
  }

  private hold(keyId: string, key: Buffer): void {
    const cipher = cipherOf(key);
    if (cipher.keyId === keyId) this.held.set(keyId, { cipher, key });
    else this.lock(keyId, `${this.place} holds the wrong key`);
  }

  private lock(keyId: string, reason: string): void {
    // A recovery key may have come while the keychain was being asked.
    if (!this.held.get(keyId)?.key) this.held.set(keyId, { cipher: lockedCipher(keyId, reason) });
  }
}
