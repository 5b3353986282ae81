// Turns a plain store into an encrypted one or back, inside the caller's one transaction.
import type { SQLInputValue } from 'node:sqlite';
import type { Database } from '../database/database';
import { hashOf } from '../hash';
import { pictureTextColumns, pictureTextOf, type PictureTextRow } from '../picture-texts';
import { isPrivateState, openState, sealState } from '../processes/state';
import { keyOfWorkspace, workspaceColumns, type WorkspaceRow } from '../workspace';
import { openBytes, openText, type Cipher, type Stored } from './cipher';
import { columnsOf, fieldsOf, setColumns, type SealedFormat, type SealedRow } from './fields';
import { markEncryption } from './marks';
import { PLACES, tagOf } from './places';

/** Reports progress, lets other work run, and throws if the work is cancelled. */
export type Step = (done: number, total: number) => Promise<void>;

interface Switching {
  db: Database;
  from: Cipher;
  to: Cipher;
}

interface Table {
  name: string;
  /** An integer column that the table is ordered by. */
  key: string;
  /** SQL for the bytes of a row. */
  size: string;
  convert?(switching: Switching, row: never): void;
}

/** A row costs about as much time as this many bytes. */
const ROW_WEIGHT = 4000;
const STEP_WEIGHT = 4_000_000;

/** Miniclips come before payloads, whose old hashes they need. */
const TABLES: Table[] = [
  { name: 'workspaces', key: 'id', size: '0', convert: convertWorkspace },
  { name: 'miniclips', key: 'id', size: '0', convert: convertMiniclip },
  { name: 'formats', key: 'miniclip', size: '0' },
  { name: 'payloads', key: 'id', size: 'octet_length(bytes)', convert: convertPayload },
  { name: 'thumbnails', key: 'payload', size: 'octet_length(png)', convert: convertThumbnail },
  { name: 'picture_texts', key: 'payload', size: '0', convert: convertPictureText },
  { name: 'long_texts', key: 'miniclip', size: 'octet_length(original)', convert: convertLongText },
  { name: 'search_pages', key: 'id', size: 'coalesce(octet_length(bytes), 0)', convert: convertSearchPage },
];

/** The connection must not enforce foreign keys, since rows leave their tables for a while. */
export async function convert(db: Database, to: Cipher, step: Step): Promise<void> {
  const switching = { db, from: db.cipher, to };
  const passes = (table: Table): number => Number(table.convert !== undefined) + (to.keyId ? 2 : 0);
  const weightOf = ({ name, size }: Table): number => db.value(`SELECT total(${ROW_WEIGHT} + ${size}) FROM ${name}`)!;
  const total = TABLES.reduce((sum, table) => sum + passes(table) * weightOf(table), 0);
  let done = 0;
  const inSteps = async (table: Table, work: (range: string, first: number, last: number) => void): Promise<void> => {
    for (const { first, last, weight } of rangesOf(db, table)) {
      work(`FROM ${table.name} WHERE ${table.key} BETWEEN ? AND ?`, first, last);
      await step(Math.min(total, (done += weight)), total);
    }
  };

  markEncryption(db, undefined);
  const triggers = db.all<{ name: string; sql: string }>("SELECT name, sql FROM sqlite_schema WHERE type = 'trigger'");
  for (const { name } of triggers) db.exec(`DROP TRIGGER ${name}`);
  for (const table of TABLES.filter((each) => each.convert)) {
    await inSteps(table, (range, ...ends) =>
      db.all<never>(`SELECT * ${range}`, ...ends).forEach((row) => table.convert!(switching, row)),
    );
  }
  convertState(switching);

  // SQLite overwrites a deleted row, but not the stale copies that it leaves in a page when it rearranges a table.
  // Emptying each table frees all its pages, and freed pages are overwritten whole.
  if (to.keyId) {
    const move = (table: Table, into: string): Promise<void> =>
      inSteps(table, (range, ...ends) => {
        db.run(`INSERT INTO ${into} SELECT * ${range}`, ...ends);
        db.run(`DELETE ${range}`, ...ends);
      });
    for (const table of TABLES) {
      const aside = `${table.name}_aside`;
      db.exec(`CREATE TABLE ${aside} AS SELECT * FROM ${table.name} WHERE 0`);
      db.exec(`CREATE INDEX ${aside}_order ON ${aside} (${table.key})`);
      await move(table, aside);
      db.exec(`DELETE FROM ${table.name}`);
      await move({ ...table, name: aside }, table.name);
      db.exec(`DROP TABLE ${aside}`);
    }
    db.exec('DELETE FROM texts; DELETE FROM annotations');
  }
  for (const { sql } of triggers) db.exec(sql);
  markEncryption(db, to.keyId);
}

/** Runs of rows that each take a short time. */
function* rangesOf(
  db: Database,
  { name, key, size }: Table,
): Generator<{ first: number; last: number; weight: number }> {
  const select = `SELECT ${key} AS key, ${size} AS size FROM ${name} WHERE ${key} > ? ORDER BY ${key} LIMIT ?`;
  for (let last = -1; ;) {
    const rows = db.all<{ key: number; size: number }>(select, last, STEP_WEIGHT / ROW_WEIGHT);
    if (rows.length === 0) return;
    let weight = 0;
    last = (rows.find((row) => (weight += ROW_WEIGHT + row.size) >= STEP_WEIGHT) ?? rows.at(-1)!).key;
    yield { first: rows[0]!.key, last, weight };
  }
}

function altered(id: number): Error {
  return new Error(`miniclip ${id} was altered or damaged on disk. Delete it, and try again`);
}

function convertWorkspace({ db, from, to }: Switching, row: WorkspaceRow): void {
  const { key, sealed } = workspaceColumns(to, keyOfWorkspace(from, row));
  db.run('UPDATE workspaces SET key = ?, sealed = ? WHERE id = ?', key, sealed, row.id);
}

function convertMiniclip({ db, from, to }: Switching, row: SealedRow): void {
  const { id } = row;
  const fields = fieldsOf(from, row);
  const listed = db.all<{ position: number; name: string; native: string | null; hash: Uint8Array }>(
    'SELECT position, name, native, hash FROM formats JOIN payloads p ON p.id = payload WHERE miniclip = ? ORDER BY position',
    id,
  );
  const tags = (formats: SealedFormat[] = []): string => formats.map(([, , tag]) => tag).join();
  const own = listed.map(({ name, native, hash }): SealedFormat => [name, native, tagOf(to.blind(hash))]);
  if (!fields || (from.keyId && tags(fields.formats) !== tags(own))) throw altered(id);
  const formats = from.keyId ? fields.formats! : own;
  listed.forEach(({ position }, index) => {
    const [name, native] = to.keyId ? [String(index), null] : formats[index]!;
    db.run('UPDATE formats SET name = ?, native = ? WHERE miniclip = ? AND position = ?', name, native, id, position);
  });
  setColumns(db, id, columnsOf(to, id, { ...fields, formats }));
}

function convertPayload({ db, from, to }: Switching, row: { id: number; hash: Uint8Array; bytes: Uint8Array }): void {
  const bytes = openBytes(from, row.bytes, PLACES.payload(tagOf(row.hash)));
  if (!bytes) throw altered(db.value('SELECT miniclip FROM formats WHERE payload = ?', row.id)!);
  const hash = to.blind(from.keyId ? hashOf(bytes) : row.hash);
  const stored = to.seal(bytes, PLACES.payload(tagOf(hash)));
  // An empty array can bind as NULL.
  db.run("UPDATE payloads SET hash = ?, bytes = coalesce(?, x'') WHERE id = ?", hash, stored, row.id);
}

// What follows was derived from the miniclips. A value that was altered is dropped, and is derived again.

function convertThumbnail({ db, from, to }: Switching, row: { payload: number; edge: number; png: Uint8Array }): void {
  const place = PLACES.thumbnail(row.payload, row.edge);
  const png = from.open(row.png, place);
  const where = 'WHERE payload = ? AND edge = ?';
  if (png) db.run(`UPDATE thumbnails SET png = ? ${where}`, to.seal(png, place), row.payload, row.edge);
  else db.run(`DELETE FROM thumbnails ${where}`, row.payload, row.edge);
}

function convertPictureText({ db, from, to }: Switching, row: PictureTextRow): void {
  const read = pictureTextOf(from, row);
  db.run('DELETE FROM picture_texts WHERE payload = ?', row.payload);
  if (read) db.run('INSERT INTO picture_texts VALUES (?, ?, ?, ?, ?)', ...pictureTextColumns(to, row.payload, read));
}

function convertLongText(
  { db, from, to }: Switching,
  row: { miniclip: number; plain: Stored | null; original: Stored },
): void {
  const place = PLACES.longText(row.miniclip);
  const turn = (value: Stored | null): SQLInputValue => {
    const text = value === null ? undefined : openText(from, value, place);
    return text === undefined ? null : to.seal(text, place);
  };
  const [plain, original] = [turn(row.plain), turn(row.original)];
  if (original === null) db.run('DELETE FROM long_texts WHERE miniclip = ?', row.miniclip);
  else db.run('UPDATE long_texts SET plain = ?, original = ? WHERE miniclip = ?', plain, original, row.miniclip);
}

function convertSearchPage(
  { db, from, to }: Switching,
  row: { id: number; workspace: number; page: number; bytes: Uint8Array | null },
): void {
  const place = PLACES.searchPage(row.workspace, row.page);
  const bytes = row.bytes && from.open(row.bytes, place);
  db.run('UPDATE search_pages SET bytes = ? WHERE id = ?', bytes ? to.seal(bytes, place) : null, row.id);
}

function convertState({ db, from, to }: Switching): void {
  const rows = db.all<{ key: string; value: string }>('SELECT * FROM state');
  db.exec('DELETE FROM state');
  for (const { key, value } of rows) {
    const json = isPrivateState(key) ? openState(from, key, value) : value;
    if (json !== undefined) db.run('INSERT INTO state VALUES (?, ?)', key, sealState(to, key, json));
  }
}
