// Makes a sound store from a damaged one. The damaged file is only read, through a copy, and is then kept aside.
import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fstatSync,
  ftruncateSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { connect } from './connection';
import { Database, type Keys } from './database';
import { readKeyIdFile } from '../encryption/marks';
import { salvage, type Interpreter } from './salvage';

export interface Repaired {
  recovered: number;
  /** Where the damaged file is now. */
  keptAs: string;
}

const PAGE_BYTES = 4096;
const SALVAGED_TABLES = ['workspaces', 'miniclips', 'sqlite_sequence', 'payloads', 'formats', 'state'];

/** Undefined if another process has done the repair meanwhile. An encrypted store is left as it is without its key. */
export function repairStore(
  path: string,
  isStillThere: () => boolean,
  interpreter: Interpreter,
  keys: Keys,
): Repaired | undefined {
  const lockPath = join(dirname(path), 'repair.lock');
  if (!existsSync(lockPath)) writeFileSync(lockPath, '', { mode: 0o600, flag: 'a' });
  const lock = connect(lockPath);
  const scratch = mkdtempSync(join(dirname(path), 'repair-'));
  try {
    lock.exec('PRAGMA busy_timeout = 100000; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    if (!isStillThere()) return undefined;
    const [copy, fresh] = [join(scratch, 'copy.db'), join(scratch, 'fresh.db')];
    for (const side of ['', '-wal'])
      if (existsSync(path + side)) copyFileSync(path + side, copy + side, constants.COPYFILE_FICLONE);
    Database.open(fresh).close();
    patch(copy, fresh);
    const recovered = salvage(copy, fresh, interpreter, keys, readKeyIdFile(dirname(path)));

    const keptAs = join(dirname(path), `history.damaged-${new Date().toISOString().replace(/\W/g, '')}.db`);
    try {
      renameSync(path, keptAs);
    } catch (cause) {
      // Windows refuses to rename a database that another process has open.
      if (!/^(EBUSY|EPERM)$/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
      throw new Error('The history is damaged, and in use. Close the other windows, and it is repaired.', { cause });
    }
    if (existsSync(`${path}-wal`)) renameSync(`${path}-wal`, `${keptAs}-wal`);
    rmSync(`${path}-shm`, { force: true });
    renameSync(fresh, path);
    return { recovered, keptAs };
  } finally {
    lock.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * The header and the schema may be what is lost. The tables that matter start on the same pages in every store, so the
 * copy gets a first page that names just those.
 */
function patch(copy: string, fresh: string): void {
  const modelPath = `${fresh}.model`;
  const [reader, writer] = [connect(fresh), connect(modelPath, { defensive: false })];
  for (const table of SALVAGED_TABLES) {
    const columns = reader.prepare('SELECT name, type, pk FROM pragma_table_info(?)').all(table);
    const key = columns.filter(({ pk }) => pk).map(({ name }) => name);
    const { wr } = reader.prepare('SELECT wr FROM pragma_table_list(?)').get(table)!;
    const { rootpage } = reader.prepare('SELECT rootpage FROM sqlite_schema WHERE name = ?').get(table)!;
    const parts = [
      ...columns.map(({ name, type }) => `${name} ${type}`),
      ...(key.length ? [`PRIMARY KEY (${key})`] : []),
    ];
    const sql = `CREATE TABLE ${table} (${parts.join()})${wr ? ' WITHOUT ROWID' : ''}`;
    writer.exec('PRAGMA writable_schema = ON');
    writer
      .prepare("INSERT INTO sqlite_schema VALUES ('table', ?1, ?1, ?2, ?3)")
      .run(table, BigInt(rootpage as number), sql);
  }
  writer.exec('PRAGMA journal_mode = WAL');
  for (const each of [reader, writer]) each.close();
  // With no page count in its header, SQLite goes by the file's size.
  const firstPage = readFileSync(modelPath).subarray(0, PAGE_BYTES).fill(0, 28, 40);
  const file = openSync(copy, 'r+');
  try {
    ftruncateSync(file, Math.max(statSync(fresh).size, Math.ceil(fstatSync(file).size / PAGE_BYTES) * PAGE_BYTES));
    writeSync(file, firstPage, 0, PAGE_BYTES, 0);
  } finally {
    closeSync(file);
  }
}
