import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { connect, isBusy, unlessDiskFails } from '../database/connection';

export interface Lock {
  close(): void;
}

/** A lock that the system drops with the process. Undefined if another process has it, or the disk takes no writes. */
export function holdLock(folder: string, name: string): Lock | undefined {
  const path = join(folder, name);
  return unlessDiskFails(() => {
    // Closing a file drops every lock that the process has on it, so one that exists is not opened.
    if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
    const lock = connect(path);
    try {
      lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      return lock;
    } catch (error) {
      lock.close();
      if (isBusy(error)) return undefined;
      throw error;
    }
  });
}
