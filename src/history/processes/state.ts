import { unlessDiskFails } from '../database/connection';
import type { Database } from '../database/database';

/** Small JSON values that every process on a store shares: the settings, the pause, what is on the clipboard. */
export class SharedState {
  /** What the disk did not take. It holds for this process, until another one replaces the value that it stands `over`. */
  private readonly unsaved = new Map<string, { json?: string; over?: string }>();

  constructor(private readonly db: Database) {}

  get<Value>(key: string): Value | undefined {
    const [stored, unsaved] = [this.stored(key), this.unsaved.get(key)];
    const json = unsaved && unsaved.over === stored ? unsaved.json : stored;
    return json === undefined ? undefined : (JSON.parse(json) as Value);
  }

  /** In a transaction it fails with the rest. Outside one, a full or read-only disk does not make it fail. */
  set(key: string, value: unknown): void {
    const { db } = this;
    const [json, over] = [JSON.stringify(value) as string | undefined, this.stored(key)];
    this.unsaved.delete(key);
    if (json === over) return;
    const write = (): number =>
      json === undefined
        ? db.run('DELETE FROM state WHERE key = ?', key)
        : db.run('INSERT OR REPLACE INTO state VALUES (?, ?)', key, json);
    if (db.inTransaction) write();
    else if (unlessDiskFails(write) === undefined) this.unsaved.set(key, { json, over });
  }

  private stored(key: string): string | undefined {
    return this.db.value<string>('SELECT value FROM state WHERE key = ?', key);
  }
}
