import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { connect, isBusy, unlessDiskFails } from '../database/connection';

export interface Lock {
  close(): void;
}

/** Whether any process holds the lock at this path, this one included. */
export function isHeld(path: string): boolean {
  if (!existsSync(path)) return false;
  let probe;
  try {
    // Opened only to read, so that a file that has just been removed is not made again.
    (probe = connect(path, { readOnly: true })).exec('PRAGMA user_version');
    return false;
  } catch (error) {
    return isBusy(error);
  } finally {
    probe?.close();
  }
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
