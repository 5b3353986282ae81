import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DatabaseSync, SQLInputValue, StatementSync } from 'node:sqlite';
import { lockedCipher, PLAIN, type Cipher } from '../encryption/cipher';
import { isHeld } from '../processes/lock';
import { block, connect, isDamage, isMisfit, isReadOnly, prepare, Unavailable } from './connection';
import { connectToFile, createIfMissing, type FileConnection } from './file';
import { KEY_ID } from './schema';

export const DATABASE_FILE = 'history.db';
/** Held while the store is being encrypted or decrypted. */
export const SWITCH_LOCK = 'switch.lock';

/** Replaces a damaged file with a sound one. */
export type Repair = (path: string, isStillThere: () => boolean) => void;

/** Gives the cipher of a key, or a locked one. It is asked often, so it must remember its answers. */
export type Keys = (keyId: string) => Cipher;
export const NO_KEYS: Keys = (keyId) => lockedCipher(keyId, 'no key was given');

export interface Access {
  repair?: Repair;
  keys?: Keys;
  /** What a write does while the store is being encrypted or decrypted. By default it waits. */
  duringSwitch?: 'wait' | 'fail' | 'write';
  /** Hears of each sealed value that does not open. */
  onAltered?(message: string): void;
}

/** A migrated SQLite connection with cached statements and nestable transactions. */
export class Database {
  /** Called once the connection is to a repaired file. */
  onReplaced?: () => void;
  inTransaction = false;
  private connections = 0;
  private committed: (() => void)[] = [];
  private readonly statements = new Map<string, StatementSync>();
  /** `inode` is that of the last try to connect, and `known` that of the last success. */
  private file?: Access & { path: string; inode?: bigint; known?: bigint };
  private keyId?: string;
  private isDecoding = false;

  private constructor(private connection?: FileConnection) {}

  /** Opens the file, creating it if need be. One that cannot be used, and is not damaged, is left as it is. */
  static open(path: string, access: Access = {}): Database {
    const db = new Database();
    db.file = { ...access, path };
    try {
      db.followKey();
      return db;
    } catch (error) {
      throw new Error(`Cannot open the history at ${path}: ${(error as Error).message}`, { cause: error });
    }
  }

  static inMemory(): Database {
    return new Database({ sqlite: prepare(connect(':memory:')) });
  }

  /** Has no miniclips, and answers every write with `fault`. */
  static unwritable(fault: Error): Database {
    const sqlite = prepare(connect(':memory:'));
    sqlite.exec('PRAGMA query_only = ON');
    return new Database({ sqlite, reader: 'live', fault });
  }

  /** In a file that SQLite unlinks at once, for what may not fit in memory. */
  static temporary(): Database {
    return new Database({ sqlite: prepare(connect(''), { scratch: 'FILE' }) });
  }

  /** The disk took no writes when this last connected, or the store is being encrypted or decrypted. */
  get onlyReads(): boolean {
    return this.connection?.reader !== undefined || (!this.inTransaction && this.isSwitching);
  }

  get isSwitching(): boolean {
    const { file } = this;
    return file !== undefined && file.duringSwitch !== 'write' && isHeld(join(dirname(file.path), SWITCH_LOCK));
  }

  /** As the store was last seen. Use it inside `transaction` or `decoding`, which see to it that it is still right. */
  get cipher(): Cipher {
    return this.keyId === undefined ? PLAIN : (this.file!.keys ?? NO_KEYS)(this.keyId);
  }

  /** Looks whether the store has been encrypted or decrypted since the last look, and tells whether it has. */
  followKey(): boolean {
    const before = this.keyId;
    if (this.file) this.keyId = this.value<string>("SELECT trim(value, '\"') FROM state WHERE key = ?", KEY_ID);
    return this.keyId !== before;
  }

  /** For reads that use the cipher. They are done once more if the store turns out to have been switched. */
  decoding<Result>(read: () => Result): Result {
    if (!this.file || this.inTransaction || this.isDecoding) return read();
    const { keyId } = this;
    const wasRight = (): boolean => (this.followKey(), this.keyId === keyId);
    this.isDecoding = true;
    try {
      const result = read();
      if (wasRight()) return result;
    } catch (error) {
      if (wasRight()) throw error;
    } finally {
      this.isDecoding = false;
    }
    return this.decoding(read);
  }

  /** Reports a sealed value that does not open, unless the reason is a switch that this process has not seen yet. */
  report(message: string): void {
    const { keyId } = this;
    if (!this.followKey()) this.file?.onAltered?.(message);
    this.keyId = keyId;
  }

  /** The disk took no migration either, so the tables are those of an older format. */
  get isOutdated(): boolean {
    return this.connection?.isOutdated ?? false;
  }

  exec(sql: string): void {
    this.mending(() => this.sqlite().exec(sql));
  }

  /** Returns the number of rows changed. */
  run(sql: string, ...values: SQLInputValue[]): number {
    if (!this.inTransaction) this.awaitSwitch();
    return Number(this.mending(() => this.statement(sql).run(...values)).changes);
  }

  all<Row>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.mending(() => this.statement(sql).all(...values)) as Row[];
  }

  get<Row>(sql: string, ...values: SQLInputValue[]): Row | undefined {
    return this.mending(() => this.statement(sql).get(...values)) as Row | undefined;
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...values: SQLInputValue[]): Value | undefined {
    const row = this.get<Record<string, Value | null>>(sql, ...values);
    return (row && Object.values(row)[0]) ?? undefined;
  }

  transaction<Result>(work: () => Result): Result {
    if (this.inTransaction) return work();
    this.awaitSwitch();
    this.followFile();
    const outcome = this.mending(() => {
      const sqlite = this.sqlite();
      sqlite.exec('BEGIN IMMEDIATE');
      this.inTransaction = true;
      this.committed = [];
      try {
        this.followKey();
        const result = work();
        sqlite.exec('COMMIT');
        return result;
      } finally {
        this.inTransaction = false;
        // SQLite rolls back by itself after some errors, such as a full disk.
        if (sqlite.isTransaction) sqlite.exec('ROLLBACK');
      }
    });
    for (const then of this.committed.splice(0)) then();
    return outcome;
  }

  /** For a connection that does nothing else meanwhile. */
  async longTransaction<Result>(work: () => Promise<Result>): Promise<Result> {
    this.exec('BEGIN IMMEDIATE');
    const sqlite = this.sqlite();
    this.inTransaction = true;
    try {
      this.followKey();
      const result = await work();
      sqlite.exec('COMMIT');
      return result;
    } finally {
      this.inTransaction = false;
      if (sqlite.isOpen && sqlite.isTransaction) sqlite.exec('ROLLBACK');
    }
  }

  /** For what a rollback cannot undo. It runs once the open transaction has committed, or at once if there is none. */
  afterCommit(work: () => void): void {
    if (this.inTransaction) this.committed.push(work);
    else work();
  }

  /** Changes whenever another connection has committed, and whenever this one connects anew. */
  foreignVersion(): string {
    this.followFile();
    return `${this.value('PRAGMA data_version')} ${this.connections}`;
  }

  /** Changes with every write, by any connection. */
  version(): string {
    return `${this.foreignVersion()} ${this.value('SELECT total_changes()')}`;
  }

  /** Connects anew if another process has replaced a damaged file, or if this connection cannot see changes. */
  followFile(): void {
    const { connection, file } = this;
    if (!file || !connection?.sqlite.isOpen || this.inTransaction) return;
    if (connection.reader === 'frozen' || this.inode() !== file.inode) this.mending(() => this.reconnect());
  }

  close(): void {
    this.statements.clear();
    if (this.connection?.sqlite.isOpen) this.connection.sqlite.close();
  }

  /** Work that meets a damaged file is done once more, on the repaired one. */
  private mending<Result>(work: () => Result): Result {
    const { file } = this;
    if (this.inTransaction || !(file ?? this.connection?.fault)) return work();
    try {
      return this.recovering(work);
    } catch (error) {
      if (!file?.repair || !isDamage(error)) throw error;
      this.disconnect();
      file.repair(file.path, () => this.inode() === file.inode);
      return work();
    }
  }

  /** Work that fails on a connection that can only read is done once more on a new one: the disk may have recovered. */
  private recovering<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const { connection } = this;
      const needsWriting = isReadOnly(error) || (connection?.isOutdated && isMisfit(error));
      if (!connection || !(needsWriting || (connection.reader === 'frozen' && isDamage(error)))) throw error;
      if (this.file) this.reconnect();
      if (needsWriting && this.connection?.fault) throw this.connection.fault;
      return work();
    }
  }

  private awaitSwitch(): void {
    while (this.isSwitching) {
      if (this.file!.duringSwitch === 'fail')
        throw new Unavailable('The history is being encrypted or decrypted. Try again when that is done.');
      block(50);
    }
  }

  private reconnect(): void {
    this.disconnect();
    this.sqlite();
  }

  private disconnect(): void {
    this.close();
    this.connection = undefined;
  }

  /** Connects if need be, so that one failure to connect is not the end. */
  private sqlite(): DatabaseSync {
    if (!this.connection) {
      const file = this.file!;
      createIfMissing(file.path);
      file.inode = this.inode();
      this.connection = connectToFile(file.path);
      this.connections++;
      const isReplaced = file.known !== file.inode;
      file.known = file.inode;
      if (isReplaced) this.onReplaced?.();
    }
    return this.connection.sqlite;
  }

  private inode(): bigint | undefined {
    return statSync(this.file!.path, { bigint: true, throwIfNoEntry: false })?.ino;
  }

  private statement(sql: string): StatementSync {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.sqlite().prepare(sql)));
    return statement;
  }
}
