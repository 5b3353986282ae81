// Copies every row that can still be read from a damaged store into a new one.
import type { DatabaseSync, SQLInputValue } from 'node:sqlite';
import { connect, isFull } from './connection';
import { Database } from './database';
import type { Description, Format, Snapshot, System } from '../miniclip';
import { hashOf } from '../hash';
import { writeFormats } from '../payloads';
import { putOnTop, workspaceId, writeContent, writeDescription } from '../rows';

/** What the store does not know by itself. */
export interface Interpreter {
  describe(snapshot: Snapshot): Description;
  /** For bytes whose format's name is lost. */
  guessName(bytes: Uint8Array): string;
  /** Where miniclips go whose own workspace is lost. */
  workspace: string;
}

type Row = Record<string, SQLInputValue>;

const HIGHEST_ID = 1e9;

/** Returns the number of miniclips in the new store. */
export function salvage(damaged: string, fresh: string, interpreter: Interpreter): number {
  // Newer versions of Node open a database in defensive mode, which ignores `writable_schema`.
  const [old, db] = [connect(damaged, { defensive: false }), Database.open(fresh)];
  try {
    // This also lets SQLite read a file that is shorter than its log says.
    attempt(() => old.exec('PRAGMA writable_schema = ON'));
    return db.transaction(() => {
      for (const { key, value } of attempt(() => old.prepare('SELECT * FROM state').all()) ?? []) {
        attempt(() => db.run('INSERT OR REPLACE INTO state VALUES (?, json(?))', key!, value!));
      }
      const enrol = 'INSERT OR IGNORE INTO workspaces (id, key, opened) VALUES (?, ?, ?)';
      for (const { id, key, opened } of rowsOf(old, 'workspaces')) attempt(() => db.run(enrol, id!, key!, opened ?? 0));
      const lastId = attempt(() => old.prepare('SELECT max(seq) AS id FROM sqlite_sequence').get()?.id);
      if (typeof lastId === 'number') db.run("INSERT INTO sqlite_sequence VALUES ('miniclips', ?)", BigInt(lastId));

      const claimed = new Set<SQLInputValue>();
      for (const row of rowsOf(old, 'miniclips')) {
        const formats =
          attempt(() => old.prepare('SELECT * FROM formats WHERE miniclip = ? ORDER BY position').all(row.id!)) ?? [];
        const isSettled = row.deleted_at !== null || attempt(() => copyMiniclip(old, db, row, formats, interpreter));
        if (isSettled) for (const { payload } of formats) claimed.add(payload!);
      }
      // Content whose miniclip is lost is still worth having.
      for (const row of rowsOf(old, 'payloads')) {
        const bytes = claimed.has(row.id!) ? undefined : verified(row);
        if (!bytes?.length) continue;
        const snapshot: Snapshot = {
          system: 'portable',
          source: 'Recovered',
          formats: [{ name: interpreter.guessName(bytes), bytes }],
        };
        const description = interpreter.describe(snapshot);
        const shelf = { db, workspace: workspaceId(db, interpreter.workspace) };
        writeContent(db, putOnTop(shelf, snapshot.source, description.fingerprint), snapshot, description);
      }
      return db.value<number>('SELECT count(*) FROM miniclips')!;
    });
  } finally {
    old.close();
    db.close();
  }
}

/** Steps over damaged pages, in longer and longer strides. */
function* rowsOf(old: DatabaseSync, table: string): Generator<Row> {
  const next = attempt(() => old.prepare(`SELECT * FROM ${table} WHERE id > ? ORDER BY id LIMIT 1`));
  for (let id = -1, failures = 0; next && id < HIGHEST_ID;) {
    const rows = attempt(() => next.all(id));
    if (rows?.length === 0) return;
    const row = rows?.[0];
    [id, failures] = row ? [Math.max(Number(row.id), id + 1), 0] : [id + 1 + (failures >> 7) ** 3, failures + 1];
    if (row) yield row;
  }
}

function verified(payload: Row | undefined): Uint8Array | undefined {
  const { bytes, hash } = payload ?? {};
  return bytes instanceof Uint8Array && hash instanceof Uint8Array && hashOf(bytes).equals(hash) ? bytes : undefined;
}

/** A format whose bytes no longer match their hash is left out, and is listed as such on the miniclip. */
function copyMiniclip(old: DatabaseSync, db: Database, row: Row, listed: Row[], interpreter: Interpreter): boolean {
  const formats: Format[] = [];
  const omissions = JSON.parse((row.omissions as string | null) ?? '[]') as object[];
  for (const { name, native, payload } of listed) {
    const bytes = verified(attempt(() => old.prepare('SELECT * FROM payloads WHERE id = ?').get(payload!)));
    if (bytes) formats.push({ name: String(name), native: (native as string | null) ?? undefined, bytes });
    else omissions.push({ name, reason: 'the store was damaged' });
  }
  if (formats.length === 0) return false;
  const description = interpreter.describe({ system: row.system as System, formats });
  const values = {
    // A row that is older than a column has no value for it, and gets the default.
    ...Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)),
    workspace:
      db.value<number>('SELECT id FROM workspaces WHERE id = ?', row.workspace!) ??
      workspaceId(db, interpreter.workspace),
    omissions: omissions.length > 0 ? JSON.stringify(omissions) : null,
  };
  db.run(
    `INSERT INTO miniclips (${Object.keys(values).join()}) VALUES (${Object.keys(values).fill('?').join()})`,
    ...Object.values(values),
  );
  const id = Number(row.id);
  writeFormats(db, id, formats);
  writeDescription(db, id, row.link ? { ...description, fingerprint: String(row.fingerprint) } : description);
  return true;
}

/** Undefined for what is damaged. A disk that fills up meanwhile stops the repair, so that it can be tried again. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isFull(error)) throw error;
    return undefined;
  }
}
