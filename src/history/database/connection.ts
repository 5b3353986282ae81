import type { DatabaseSync } from 'node:sqlite';
import { MIGRATIONS, STAND_INS } from './schema';

const [ERROR, BUSY, READONLY, IOERR, CORRUPT, FULL, CANTOPEN, NOTADB] = [1, 5, 8, 10, 11, 13, 14, 26];
const IOERR_SHMSIZE = 4874;

const extendedCodeOf = (error: unknown): number => (error as { errcode?: number }).errcode ?? 0;
const codeOf = (error: unknown): number => extendedCodeOf(error) & 0xff;
export const isBusy = (error: unknown): boolean => codeOf(error) === BUSY;
export const isFull = (error: unknown): boolean => codeOf(error) === FULL;
export const isReadOnly = (error: unknown): boolean => codeOf(error) === READONLY;
export const isUnopenable = (error: unknown): boolean => codeOf(error) === CANTOPEN;
/** SQLite's code for a statement that names a missing table or column. */
export const isMisfit = (error: unknown): boolean => codeOf(error) === ERROR;
export const isDamage = (error: unknown): boolean => [CORRUPT, NOTADB].includes(codeOf(error));

/** The history takes no writes for now, because its key is out of reach or it is being encrypted or decrypted. */
export class Unavailable extends Error {}

/** The disk is full, read-only or failing, or the history is unavailable. */
export const isDiskFault = (error: unknown): boolean =>
  error instanceof Unavailable ||
  [READONLY, IOERR, FULL].includes(codeOf(error)) ||
  ['EROFS', 'EACCES', 'EPERM', 'ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '');

/** SQLite says only "disk I/O error" when there is no room for the log's index. Undefined for any other error. */
export function asFullDisk(error: unknown): Error | undefined {
  if (extendedCodeOf(error) !== IOERR_SHMSIZE) return undefined;
  return Object.assign(new Error('the disk is full', { cause: error }), { errcode: FULL });
}

/** For a write that a window can do without. Undefined if the disk does not take it. */
export function unlessDiskFails<Result>(write: () => Result): Result | undefined {
  try {
    return write();
  } catch (error) {
    if (isDiskFault(error)) return undefined;
    throw error;
  }
}

/** Loaded on demand, so that what needs no store also runs on a Node without SQLite. */
export function connect(path: string | URL, options: object = {}): DatabaseSync {
  return new (process.getBuiltinModule('node:sqlite').DatabaseSync)(path, options);
}

export const formatOf = (sqlite: DatabaseSync): number =>
  Number(sqlite.prepare('PRAGMA user_version').get()!.user_version);

export interface Preparation {
  /** Where SQLite keeps its temporary tables. */
  scratch?: 'MEMORY' | 'FILE';
  /** The connection only reads, so an older store is read as it is. */
  onlyReads?: boolean;
}

/** Sets the connection up and migrates its tables, all in one transaction. It is closed if that fails. */
export function prepare(sqlite: DatabaseSync, { scratch = 'MEMORY', onlyReads }: Preparation = {}): DatabaseSync {
  const version = (): number => formatOf(sqlite);
  try {
    sqlite.exec('PRAGMA busy_timeout = 10000');
    if (version() > MIGRATIONS.length)
      throw new Error(`it was written by a newer ClipDeck (format ${version()}); update ClipDeck to use it`);
    if (version() === 0) sqlite.exec('PRAGMA auto_vacuum = INCREMENTAL');
    useWriteAheadLog(sqlite);
    sqlite.exec(`
      PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON;
      PRAGMA temp_store = ${scratch}; PRAGMA journal_size_limit = 8388608`);
    if (version() < (onlyReads ? 1 : MIGRATIONS.length)) {
      sqlite.exec('BEGIN IMMEDIATE');
      // Another process may have migrated while this one waited for the lock.
      for (const migration of MIGRATIONS.slice(version())) sqlite.exec(migration);
      sqlite.exec(`PRAGMA user_version = ${MIGRATIONS.length}; COMMIT`);
    } else if (version() < MIGRATIONS.length) sqlite.exec(STAND_INS);
    return sqlite;
  } catch (error) {
    sqlite.close();
    throw error;
  }
}

/** Changing the journal mode ignores the busy timeout, so two first starts at once need a retry. */
function useWriteAheadLog(sqlite: DatabaseSync): void {
  for (let tries = 1; ; tries++) {
    try {
      return sqlite.exec('PRAGMA journal_mode = WAL');
    } catch (error) {
      if (!isBusy(error) || tries === 200) throw error;
      block(10);
    }
  }
}

export function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
