import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unlessDiskFails } from '../database/connection';
import type { Database } from '../database/database';
import { openText, type Cipher } from '../encryption/cipher';
import { PLACES } from '../encryption/places';

const UNSAVED = 'unsaved-';
/** Made before the first unsaved file, and left there. Without it the folder need not be listed, which is slow on Windows. */
const EVER_UNSAVED = 'unsaved';
const LONGEST_NAME = 255;

/**
 * An encrypted store seals every value but these, which a window without the key needs to obey the pause and to leave a
 * private copy alone. The current copy of the text-only fallback is sealed, because it has a hash of the text.
 */
const PLAIN_KEYS = /^(identity|key id|derived|paused|cleared|(heard|last) .*|current (?!text$).*)$/;
export const isPrivateState = (key: string): boolean => !PLAIN_KEYS.test(key);
const UNSAVED_PRIVATE = `${UNSAVED}private-`;

const shortHash = (text = ''): string => createHash('sha256').update(text).digest('hex').slice(0, 6);
const prefixFor = (key: string, over?: { stored: string | undefined }): string =>
  (isPrivateState(key) ? UNSAVED_PRIVATE : UNSAVED) + shortHash(key) + (over ? shortHash(over.stored) : '');

/** A sealed value is a JSON string, so that an older version can still parse it. */
export function sealState(cipher: Cipher, key: string, json: string): string {
  if (!cipher.keyId || !isPrivateState(key)) return json;
  return `"${Buffer.from(cipher.seal(json, PLACES.state(key))).toString('base64')}"`;
}

/** Undefined for a value that was altered. */
export function openState(cipher: Cipher, key: string, stored: string): string | undefined {
  return cipher.keyId ? openText(cipher, Buffer.from(stored, 'base64'), PLACES.state(key)) : stored;
}

export function removePrivateUnsavedFiles(folder: string): void {
  for (const name of readdirSync(folder))
    if (name.startsWith(UNSAVED_PRIVATE)) rmSync(join(folder, name), { force: true });
}

/**
 * Small JSON values that every process on a store shares: the settings, the pause, what is on the clipboard.
 *
 * A pause must reach every window even when the disk is full. An empty file needs no room, so a short value that the
 * database refuses is kept in the name of one. Any other is kept in this process. Either kind holds only while the
 * database still has the value that it was meant to replace.
 */
export class SharedState {
  private readonly unshared = new Map<string, { json?: string; over?: string }>();

  constructor(
    private readonly db: Database,
    private readonly folder: string,
  ) {}

  get<Value>(key: string): Value | undefined {
    const json = this.unsaved(key, this.stored(key));
    return json ? (JSON.parse(json) as Value) : undefined;
  }

  /** In a transaction it fails with the rest. Outside one, a full or read-only disk does not make it fail. */
  set(key: string, value: unknown): void {
    const { db } = this;
    const [json, over] = [JSON.stringify(value) as string | undefined, this.stored(key)];
    const write = (): number =>
      db.transaction(() =>
        json === undefined
          ? db.run('DELETE FROM state WHERE key = ?', key)
          : db.run('INSERT OR REPLACE INTO state VALUES (?, ?)', key, sealState(db.cipher, key, json)),
      );
    const isSaved = json === over || (db.inTransaction ? write() : unlessDiskFails(write)) !== undefined;
    // A full disk may refuse only the commit, and the value that stands in for the stored one must then stay.
    db.afterCommit(() => {
      this.unshared.delete(key);
      const old = this.unsavedFiles().find((name) => name.startsWith(prefixFor(key)));
      const name = prefixFor(key, { stored: over }) + Buffer.from(json ?? '').toString('base64url');
      const fits = !isSaved && name.length <= LONGEST_NAME && !this.mustBeSealed(key);
      const isShared = unlessDiskFails(() => this.replaceFile(old, fits ? name : undefined)) && (isSaved || fits);
      if (!isShared) this.unshared.set(key, { json, over: isSaved ? json : over });
    });
  }

  /** Tries again to store the values that this process could only keep to itself. */
  retry(): void {
    for (const [key, { json, over }] of [...this.unshared]) {
      // Without the key, `over` was not known.
      if (over === undefined || over === this.stored(key)) this.set(key, json === undefined ? json : JSON.parse(json));
    }
  }

  /** The keys in the database that start with `prefix`. */
  keys(prefix: string): string[] {
    const rows = this.db.all<{ key: string }>('SELECT key FROM state WHERE instr(key, ?) = 1', prefix);
    return rows.map(({ key }) => key);
  }

  unsavedFiles(): string[] {
    if (!existsSync(join(this.folder, EVER_UNSAVED))) return [];
    try {
      return readdirSync(this.folder).filter((name) => name.startsWith(UNSAVED));
    } catch {
      // The folder is gone or closed to this user, and the database reports that in its own words.
      return [];
    }
  }

  /** The value that stands in for the stored one, or else the stored one. */
  private unsaved(key: string, stored: string | undefined): string | undefined {
    const unshared = this.unshared.get(key);
    if (unshared && unshared.over === stored) return unshared.json;
    for (const name of this.unsavedFiles()) {
      const prefix = prefixFor(key, { stored });
      if (name.startsWith(prefix)) return Buffer.from(name.slice(prefix.length), 'base64url').toString();
    }
    return stored;
  }

  /** Renames where it can, so that no other process sees a moment without a value. */
  private replaceFile(old: string | undefined, name: string | undefined): true {
    const path = (file: string): string => join(this.folder, file);
    if (name === undefined) {
      if (old !== undefined) rmSync(path(old), { force: true });
      return true;
    }
    try {
      if (old !== undefined) return (renameSync(path(old), path(name)), true);
    } catch {
      // Another process has just removed it.
    }
    for (const file of [EVER_UNSAVED, name]) writeFileSync(path(file), '', { mode: 0o600 });
    return true;
  }

  private mustBeSealed(key: string): boolean {
    return isPrivateState(key) && (this.db.cipher.keyId !== undefined || this.db.isSwitching);
  }

  /** Undefined too for a sealed value that cannot be opened. */
  private stored(key: string): string | undefined {
    const { db } = this;
    const read = (): string | undefined => db.value<string>('SELECT value FROM state WHERE key = ?', key);
    if (!isPrivateState(key)) return read();
    return db.decoding(() => {
      const stored = read();
      if (stored === undefined || db.cipher.locked) return undefined;
      const json = openState(db.cipher, key, stored);
      if (json === undefined) db.report(`The stored value “${key}” was altered or damaged on disk, and is ignored.`);
      return json;
    });
  }
}
