import { statSync } from 'node:fs';
import type { DatabaseSync, SQLInputValue, StatementSync } from 'node:sqlite';
import { connect, isDamage, isMisfit, isReadOnly, prepare } from './connection';
import { connectToFile, createIfMissing, type FileConnection } from './file';

export const DATABASE_FILE = 'history.db';

/** Replaces a damaged file with a sound one. */
export type Repair = (path: string, isStillThere: () => boolean) => void;

/** A migrated SQLite connection with cached statements and nestable transactions. */
export class Database {
  /** Called once the connection is to a repaired file. */
  onReplaced?: () => void;
  inTransaction = false;
  private connections = 0;
  private committed: (() => void)[] = [];
  private readonly statements = new Map<string, StatementSync>();
  /** `inode` is that of the last try to connect, and `known` that of the last success. */
  private file?: { path: string; repair?: Repair; inode?: bigint; known?: bigint };

  private constructor(private connection?: FileConnection) {}

  /** Opens the file, creating it if need be. One that cannot be used, and is not damaged, is left as it is. */
  static open(path: string, repair?: Repair): Database {
    const db = new Database();
    db.file = { path, repair };
    try {
      db.mending(() => db.sqlite());
      return db;
    } catch (error) {
      throw new Error(`Cannot open the history at ${path}: ${(error as Error).message}`, { cause: error });
    }
  }

  static inMemory(): Database {
    return new Database({ sqlite: prepare(connect(':memory:')) });
  }

  /** In a file that SQLite unlinks at once, for what may not fit in memory. */
  static temporary(): Database {
    return new Database({ sqlite: prepare(connect(''), { scratch: 'FILE' }) });
  }

  /** The disk took no writes when this last connected. */
  get onlyReads(): boolean {
    return this.connection?.reader !== undefined;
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
    this.followFile();
    const outcome = this.mending(() => {
      const sqlite = this.sqlite();
      sqlite.exec('BEGIN IMMEDIATE');
      this.inTransaction = true;
      this.committed = [];
      try {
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
    if (!file || this.inTransaction) return work();
    try {
      return this.recovering(work);
    } catch (error) {
      if (!file.repair || !isDamage(error)) throw error;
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
      this.reconnect();
      if (needsWriting && this.connection?.fault) throw this.connection.fault;
      return work();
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
