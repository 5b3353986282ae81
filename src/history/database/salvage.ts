// Copies every row that can still be read from a damaged store into a new one.
import type { DatabaseSync, SQLInputValue } from 'node:sqlite';
import { connect, isFull } from './connection';
import { Database, type Keys } from './database';
import { KEY_ID } from './schema';
import { openBytes, PLAIN, type Cipher } from '../encryption/cipher';
import { columnsOf, fieldsOf, type SealedRow } from '../encryption/fields';
import { markEncryption } from '../encryption/marks';
import { PLACES, tagOf } from '../encryption/places';
import type { Description, Format, Snapshot } from '../miniclip';
import { hashOf } from '../hash';
import { writeFormats } from '../payloads';
import { putOnTop, writeContent, writeDescription } from '../rows';
import { keyOfWorkspace, workspaceColumns, workspaceId, type WorkspaceRow } from '../workspace';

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

/** Returns the number of miniclips in the new store. `keyIdBeside` counts if the damaged one has lost its shared state. */
export function salvage(
  damaged: string,
  fresh: string,
  interpreter: Interpreter,
  keys: Keys,
  keyIdBeside?: string,
): number {
  // Newer versions of Node open a database in defensive mode, which ignores `writable_schema`.
  const [old, db] = [connect(damaged, { defensive: false }), Database.open(fresh, { keys })];
  try {
    // This also lets SQLite read a file that is shorter than its log says.
    attempt(() => old.exec('PRAGMA writable_schema = ON'));
    return db.transaction(() => {
      const state = attempt(() => old.prepare('SELECT * FROM state').all()) ?? [];
      const valueOf = (wanted: string): unknown =>
        attempt(() => JSON.parse(state.find(({ key }) => key === wanted)!.value as string) as unknown);
      markEncryption(db, valueOf('identity') ? (valueOf(KEY_ID) as string | undefined) : keyIdBeside);
      const { cipher } = db;
      if (cipher.locked) throw cipher.locked;
      for (const { key, value } of state) {
        attempt(() => db.run('INSERT OR REPLACE INTO state VALUES (?, json(?))', key!, value!));
      }
      const enrol = (row: WorkspaceRow): void => {
        const { key, sealed } = workspaceColumns(cipher, keyOfWorkspace(row.sealed ? cipher : PLAIN, row));
        const values = [row.id, key, sealed, row.opened ?? 0];
        db.run('INSERT OR REPLACE INTO workspaces (id, key, sealed, opened) VALUES (?, ?, ?, ?)', ...values);
      };
      enrol(db.get<WorkspaceRow>('SELECT * FROM workspaces')!);
      for (const row of rowsOf(old, 'workspaces'))
        if (row.id !== 0) attempt(() => enrol(row as object as WorkspaceRow));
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
        const bytes = claimed.has(row.id!) ? undefined : verified(cipher, row);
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

/** `tag` is what the miniclip's own row says of the payload. */
function verified(cipher: Cipher, payload: Row | undefined, tag?: string): Uint8Array | undefined {
  const { bytes, hash } = payload ?? {};
  if (!(bytes instanceof Uint8Array && hash instanceof Uint8Array)) return undefined;
  if (tag === undefined && hashOf(bytes).equals(hash)) return bytes;
  return cipher.keyId ? openBytes(cipher, bytes, PLACES.payload(tag ?? tagOf(hash))) : undefined;
}

/** A format whose bytes no longer match their hash is left out, and is listed as such on the miniclip. */
function copyMiniclip(old: DatabaseSync, db: Database, row: Row, listed: Row[], interpreter: Interpreter): boolean {
  const { cipher } = db;
  const fields = fieldsOf(row.sealed ? cipher : PLAIN, row as object as SealedRow);
  if (!fields) return false;
  const formats: Format[] = [];
  const omissions = JSON.parse(fields.omissions ?? '[]') as object[];
  for (const { position, payload, ...own } of listed) {
    const [name, native, tag] = fields.formats?.[Number(position)] ?? [String(own.name), own.native as string | null];
    const stored = attempt(() => old.prepare('SELECT * FROM payloads WHERE id = ?').get(payload!));
    const bytes = verified(cipher, stored, tag);
    if (bytes) formats.push({ name, native: native ?? undefined, bytes });
    else omissions.push({ name, reason: 'the store was damaged' });
  }
  if (formats.length === 0) return false;
  const id = Number(row.id);
  const description = interpreter.describe({ system: fields.system, formats });
  const values = {
    // A row that is older than a column has no value for it, and gets the default.
    ...Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)),
    ...columnsOf(cipher, id, { ...fields, omissions: omissions.length > 0 ? JSON.stringify(omissions) : null }),
    workspace:
      db.value<number>('SELECT id FROM workspaces WHERE id = ?', row.workspace!) ??
      workspaceId(db, interpreter.workspace),
  };
  db.run(
    `INSERT INTO miniclips (${Object.keys(values).join()}) VALUES (${Object.keys(values).fill('?').join()})`,
    ...Object.values(values),
  );
  const sealed = writeFormats(db, id, formats);
  const fingerprint = fields.link ? fields.fingerprint : description.fingerprint;
  writeDescription(db, id, { ...description, fingerprint }, sealed && { formats: sealed });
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
