// Connects to a store's file: to write if the disk allows it, and otherwise to read.
import { closeSync, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { pathToFileURL } from 'node:url';
import { asFullDisk, connect, formatOf, isDiskFault, isUnopenable, prepare } from './connection';
import { MIGRATIONS } from './schema';

export interface FileConnection {
  sqlite: DatabaseSync;
  /** Given if it only reads. A frozen one misses what other processes write, and may then take the file for damaged. */
  reader?: 'live' | 'frozen';
  /** The disk refused the migration too, so the tables are those of an older format. */
  isOutdated?: boolean;
  /** Why it only reads, where SQLite's "readonly" would mislead. */
  fault?: Error;
}

export function createIfMissing(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  // SQLite gives its side files the mode of this one.
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
}

/** Even to read, SQLite fills an index file beside the log, which a full or read-only disk refuses. */
export function connectToFile(path: string): FileConnection {
  try {
    return { sqlite: prepare(connect(path)) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const fault = asFullDisk(error);
    try {
      const connection = connectToRead(path);
      const isOutdated = formatOf(connection.sqlite) < MIGRATIONS.length;
      return { ...connection, isOutdated, fault: fault ?? (isOutdated ? (error as Error) : undefined) };
    } catch (second) {
      throw isRefusal(second) ? (fault ?? error) : second;
    }
  }
}

/** With `readonly_shm` the index is built in memory, but both side files must exist. `immutable` ignores the log. */
function connectToRead(path: string): FileConnection {
  const logBytes = statSync(`${path}-wal`, { throwIfNoEntry: false })?.size;
  const isFrozen = logBytes === undefined || (logBytes === 0 && !existsSync(`${path}-shm`));
  const url = new URL(`${pathToFileURL(path).href}?mode=ro&${isFrozen ? 'immutable' : 'readonly_shm'}=1`);
  return { sqlite: prepare(connect(url), { onlyReads: true }), reader: isFrozen ? 'frozen' : 'live' };
}

function isRefusal(error: unknown): boolean {
  return isDiskFault(error) || isUnopenable(error);
}
