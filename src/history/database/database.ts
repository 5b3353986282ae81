import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DatabaseSync, SQLInputValue, StatementSync } from 'node:sqlite';
import { pathToFileURL } from 'node:url';
import { connect, isDamage, prepare } from './connection';

export const DATABASE_FILE = 'history.db';

/** Replaces a damaged file with a sound one. */
export type Repair = (path: string, isStillThere: () => boolean) => void;

/** A migrated SQLite connection with cached statements and nestable transactions. */
export class Database {
  /** Called once the connection is to a repaired file. */
  onReconnect?: () => void;
  inTransaction = false;
  private readonly statements = new Map<string, StatementSync>();
  private file?: { path: string; repair?: Repair; inode?: bigint };

  private constructor(private sqlite?: DatabaseSync) {}

  /** Opens the file, creating it if need be. One that cannot be used, and is not damaged, is left as it is. */
  static open(path: string, repair?: Repair): Database {
    const db = new Database();
    db.file = { path, repair };
    try {
      db.mending(() => db.sqlite ?? db.connectToFile());
      return db;
    } catch (error) {
      throw new Error(`Cannot open the history at ${path}: ${(error as Error).message}`, { cause: error });
    }
  }

  static inMemory(): Database {
    return new Database(prepare(connect(':memory:')));
  }

  /** In a file that SQLite unlinks at once, for what may not fit in memory. */
  static temporary(): Database {
    return new Database(prepare(connect(''), 'FILE'));
  }

  exec(sql: string): void {
    this.mending(() => this.sqlite!.exec(sql));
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
    this.followRepair();
    return this.mending(() => {
      const sqlite = this.sqlite!;
      sqlite.exec('BEGIN IMMEDIATE');
      this.inTransaction = true;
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
  }

  /** Another process may have repaired the store. Writing on would then go to the damaged file. */
  followRepair(): void {
    if (this.sqlite?.isOpen && this.file && this.inode() !== this.file.inode) this.connectToFile();
  }

  close(): void {
    this.statements.clear();
    if (this.sqlite?.isOpen) this.sqlite.close();
  }

  /** Work that meets a damaged file is done once more, on the repaired one. */
  private mending<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const { file } = this;
      if (this.inTransaction || !file?.repair || !isDamage(error)) throw error;
      this.close();
      file.repair(file.path, () => this.inode() === file.inode);
      this.connectToFile();
      return work();
    }
  }

  private connectToFile(): void {
    const file = this.file!;
    this.close();
    mkdirSync(dirname(file.path), { recursive: true, mode: 0o700 });
    // SQLite gives its side files the mode of this one.
    if (!existsSync(file.path)) closeSync(openSync(file.path, 'a', 0o600));
    file.inode = this.inode();
    // On a read-only disk SQLite cannot make its side files, and reads only if told that nothing will change.
    const frozen = !isWritable(dirname(file.path)) && !existsSync(`${file.path}-wal`);
    this.sqlite = prepare(connect(frozen ? new URL(`${pathToFileURL(file.path).href}?immutable=1`) : file.path));
    this.onReconnect?.();
  }

  private inode(): bigint | undefined {
    return statSync(this.file!.path, { bigint: true, throwIfNoEntry: false })?.ino;
  }

  private statement(sql: string): StatementSync {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.sqlite!.prepare(sql)));
    return statement;
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
