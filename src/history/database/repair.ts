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
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { connect } from './connection';
import { Database } from './database';
import { salvage, type Interpreter } from './salvage';

export interface Repaired {
  recovered: number;
  /** Where the damaged file is now. */
  keptAs: string;
}

const PAGE_BYTES = 4096;

/** Undefined if another process has done the repair meanwhile. */
export function repairStore(path: string, isStillThere: () => boolean, interpreter: Interpreter): Repaired | undefined {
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
    const recovered = salvage(copy, fresh, interpreter);

    const keptAs = join(dirname(path), `history.damaged-${new Date().toISOString().replace(/\W/g, '')}.db`);
    for (const side of ['', '-wal']) if (existsSync(path + side)) renameSync(path + side, keptAs + side);
    rmSync(`${path}-shm`, { force: true });
    renameSync(fresh, path);
    return { recovered, keptAs };
  } finally {
    lock.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Every store of one version has its header and schema on the same pages, so lost ones are taken from a new store. */
function patch(copy: string, fresh: string): void {
  const model = readFileSync(fresh);
  const reader = connect(fresh);
  const schemaPages = reader.prepare("SELECT pageno FROM dbstat WHERE name = 'sqlite_schema'").all();
  reader.close();
  // With no page count in its header, SQLite goes by the file's size.
  model.fill(0, 28, 40);
  const file = openSync(copy, 'r+');
  try {
    ftruncateSync(file, Math.max(model.length, Math.ceil(fstatSync(file).size / PAGE_BYTES) * PAGE_BYTES));
    for (const { pageno } of schemaPages) {
      const at = (Number(pageno) - 1) * PAGE_BYTES;
      writeSync(file, model, at, PAGE_BYTES, at);
    }
  } finally {
    closeSync(file);
  }
}
