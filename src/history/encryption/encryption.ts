// Encrypts or decrypts a store. One transaction does it all, so a kill or a full disk leaves the store as it was.
// Meanwhile a file lock tells the other processes not to wait for the database.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDiskFault, unlessDiskFails } from '../database/connection';
import { Database, DATABASE_FILE, SWITCH_LOCK, type Keys } from '../database/database';
import { Altered, readFormats } from '../payloads';
import { holdLock, type Lock } from '../processes/lock';
import { removePrivateUnsavedFiles } from '../processes/state';
import type { Shelves } from '../shelves';
import { deriveSome, type Deriver } from '../upkeep/deriving';
import { usedBytes } from '../upkeep/room';
import type { Cipher } from './cipher';
import { convert, type Step } from './convert';
import { readKeyIdFile, writeKeyIdFile } from './marks';
import { convertDamagedFiles, moveLooseFiles } from './side-files';

/** A process that has not seen the lock begins its write within this time. */
const NOTICE_MILLISECONDS = 100;
/** Held by the process that makes a switch or clears up after one. Its file stays until that is done. */
const UNFINISHED_LOCK = 'unfinished.lock';

export class Encryption {
  private running?: { db: Database; locks: Lock[] };

  constructor(
    private readonly shelves: Shelves,
    private readonly folder: string,
    private readonly keys: Keys,
    private readonly deriver: Deriver,
  ) {}

  /** Absent for a plain store. */
  get keyId(): string | undefined {
    return this.cipher().keyId;
  }

  /** Why the miniclips on disk cannot be read, while their key is out of reach. */
  get locked(): Error | undefined {
    return this.cipher().locked;
  }

  /** Whether any process is encrypting or decrypting the store. */
  get isSwitching(): boolean {
    return this.shelves.file.isSwitching;
  }

  /** Resolves to false if the store was that way already. */
  async switchTo(cipher: Cipher, step: Step): Promise<boolean> {
    const verb = cipher.keyId ? 'encrypt' : 'decrypt';
    let db: Database | undefined;
    // Other processes hold a lock for a moment when they look at it.
    for (let tries = 0; !(db = this.begin([UNFINISHED_LOCK, SWITCH_LOCK])) && tries < 10; tries++)
      await sleep(NOTICE_MILLISECONDS);
    if (!db) throw new Error(`Cannot ${verb} the history: it is being switched already, or its disk takes no writes.`);
    let isChanged;
    try {
      await sleep(NOTICE_MILLISECONDS);
      isChanged = await this.convert(db, cipher, step);
    } catch (error) {
      const room = isDiskFault(error) && !db.cipher.locked && this.running;
      const advice = room ? ` It needs about ${Math.ceil((1.5 * usedBytes(db)) / 2 ** 20)} MB of free space.` : '';
      this.finish();
      const cause = (error as Error).message.replace(/\.$/, '');
      throw new Error(`Cannot ${verb} the history, and it is unchanged: ${cause}.${advice}`, { cause: error });
    }
    if (!this.finish())
      throw new Error(
        `The history is ${verb}ed, but its old files could not be cleared away yet, because the disk is full or the history is in use. That is tried again whenever it is opened.`,
      );
    return isChanged;
  }

  /** For when the store opens, the key arrives or a switch ends. It also does what a killed switch has left undone. */
  catchUp(): void {
    try {
      if (existsSync(join(this.folder, UNFINISHED_LOCK)) && this.begin([UNFINISHED_LOCK])) this.finish();
    } catch (error) {
      this.shelves.file.report(`Cannot clear away the history’s old files: ${(error as Error).message}`);
    }
    this.shelves.enrol();
  }

  /** Gives up the switch that this process is making, if there is one. */
  abandon(): void {
    const { running } = this;
    this.running = undefined;
    running?.db.close();
    running?.locks.forEach((lock) => lock.close());
  }

  private cipher(): Cipher {
    const { file } = this.shelves;
    file.followKey();
    return file.cipher;
  }

  private begin(names: string[]): Database | undefined {
    if (this.running) return undefined;
    const locks: Lock[] = [];
    try {
      for (const name of names) {
        const lock = holdLock(this.folder, name);
        if (lock) locks.push(lock);
        // The last holder removes the file, and a lock on a removed file is seen by nobody.
        if (!lock || !existsSync(join(this.folder, name))) return undefined;
      }
      const db = Database.open(join(this.folder, DATABASE_FILE), { keys: this.keys, duringSwitch: 'write' });
      this.running = { db, locks };
      return db;
    } finally {
      if (!this.running) locks.forEach((lock) => lock.close());
    }
  }

  private convert(db: Database, cipher: Cipher, step: Step): Promise<boolean> {
    dropAlteredTrash(db);
    db.exec('PRAGMA foreign_keys = OFF; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000');
    return db.longTransaction(async () => {
      if (db.cipher.locked) throw db.cipher.locked;
      if (Boolean(db.cipher.keyId) === Boolean(cipher.keyId)) return false;
      writeKeyIdFile(this.folder, cipher.keyId ?? db.cipher.keyId);
      // What an older version stored has its text in a table that cannot be sealed.
      if (cipher.keyId) while (deriveSome(db, this.deriver) !== undefined) await step(0, 1);
      await convert(db, cipher, step);
      return true;
    });
  }

  /** Brings the folder in line with the database. It tells whether that succeeded. */
  private finish(): boolean {
    const { folder } = this;
    const db = this.running?.db;
    if (!db) return false;
    let isDone, isRemoved;
    try {
      db.followKey();
      isDone = unlessDiskFails(() => {
        const { cipher } = db;
        const emptyLog = (): boolean => db.value('PRAGMA wal_checkpoint(TRUNCATE)') === 0;
        // This comes first too, since it frees room and needs no key.
        emptyLog();
        if (cipher.keyId) removePrivateUnsavedFiles(folder);
        moveLooseFiles(db, folder);
        const formerId = readKeyIdFile(folder);
        if (cipher.keyId) convertDamagedFiles(folder, () => cipher, 'seal');
        else if (formerId) convertDamagedFiles(folder, () => this.keys(formerId), 'open');
        writeKeyIdFile(folder, cipher.keyId);
        return emptyLog();
      });
      if (isDone) isRemoved = this.removeLockFiles();
    } finally {
      this.abandon();
    }
    // Windows removes no file that is open. If this fails too, the next process to open the store does it.
    if (isDone && !isRemoved) this.removeLockFiles();
    return isDone ?? false;
  }

  private removeLockFiles(): boolean {
    try {
      for (const name of [SWITCH_LOCK, UNFINISHED_LOCK]) rmSync(join(this.folder, name), { force: true });
      return true;
    } catch {
      return false;
    }
  }
}

/** A miniclip that does not open stops a decryption, unless the user has deleted it. */
function dropAlteredTrash(db: Database): void {
  const sql = 'SELECT id FROM miniclips WHERE deleted_at IS NOT NULL AND sealed IS NOT NULL';
  for (const { id } of db.all<{ id: number }>(sql)) {
    try {
      readFormats(db, id);
    } catch (error) {
      if (!(error instanceof Altered)) throw error;
      db.run('DELETE FROM miniclips WHERE id = ?', id);
    }
  }
}
