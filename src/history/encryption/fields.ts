// The columns of a miniclip that say something about its content. An encrypted store holds them all in one sealed value.
import type { SQLInputValue } from 'node:sqlite';
import type { Database } from '../database/database';
import type { Detail, System, Verdict } from '../miniclip';
import { openText, type Cipher } from './cipher';
import { PLACES } from './places';

/** `tag` is the start of the payload's blinded hash, which ties the miniclip to its own payloads. */
export type SealedFormat = [name: string, native: string | null, tag: string];

export interface Fields {
  fingerprint: string;
  system: System;
  source: string | null;
  label: string;
  preview: string;
  title: string | null;
  note: string | null;
  origin: string | null;
  link: string | null;
  picture: string | null;
  omissions: string | null;
  /** These three are absent in a store of format 1 that the disk does not let be migrated yet. */
  verdict?: Verdict | null;
  detail?: Detail | null;
  language?: string | null;
  /** Only in an encrypted store, where the table of formats has positions in place of names. */
  formats?: SealedFormat[];
}

export interface SealedRow {
  id: number;
  sealed?: Uint8Array | null;
}

const BLANK: Fields = {
  fingerprint: '',
  system: 'portable',
  source: null,
  label: '',
  preview: '',
  title: null,
  note: null,
  origin: null,
  link: null,
  picture: null,
  omissions: null,
  verdict: null,
  detail: null,
  language: null,
};
export const FIELD_NAMES = Object.keys(BLANK) as (keyof Fields)[];

/** Stands in for a row that does not open, so that the user can see it and delete it. */
const ALTERED: Fields = { ...BLANK, label: 'Altered or damaged miniclip', formats: [] };

/** Every copy makes the views read the same rows again. One is not decrypted anew while its sealed bytes are the same. */
const recent = new WeakMap<Cipher, Map<number, { sealed: Uint8Array; fields: Fields }>>();
const RECENT_ROWS = 600;

export const alteredText = (id: number): string =>
  `Miniclip ${id} was altered or damaged on disk, and cannot be decrypted. Delete it to end this message.`;

/** Undefined for a row that was altered. */
export function fieldsOf(cipher: Cipher, row: SealedRow): Fields | undefined {
  if (!cipher.keyId) return row.sealed ? undefined : (row as SealedRow & Fields);
  const { id, sealed } = row;
  const known = recent.get(cipher)?.get(id);
  if (known && sealed instanceof Uint8Array && Buffer.compare(known.sealed, sealed) === 0) return known.fields;
  const json = openText(cipher, sealed!, PLACES.miniclip(id));
  return json === undefined ? undefined : remember(cipher, id, sealed!, { ...BLANK, ...(JSON.parse(json) as object) });
}

function remember(cipher: Cipher, id: number, sealed: Uint8Array, fields: Fields): Fields {
  const rows = recent.get(cipher) ?? recent.set(cipher, new Map()).get(cipher)!;
  if (rows.size >= RECENT_ROWS && !rows.has(id)) rows.delete(rows.keys().next().value!);
  rows.set(id, { sealed, fields });
  return fields;
}

/** A row as a plain store would have it. */
export function opened<Row extends SealedRow>(db: Database, row: Row): Row & Fields {
  const fields = fieldsOf(db.cipher, row);
  if (fields) return db.cipher.keyId ? Object.assign(row, fields) : (row as Row & Fields);
  db.report(alteredText(row.id));
  // Nothing vouches for it, so it is withheld as a secret is.
  return Object.assign(row, ALTERED, { kind: 'binary', verdict: 'looks secret' });
}

/** The columns that hold these fields. In an encrypted store they keep only what SQL must be able to ask. */
export function columnsOf(cipher: Cipher, id: number, fields: Fields): Record<string, SQLInputValue> {
  const values = Object.fromEntries(FIELD_NAMES.map((name) => [name, fields[name] ?? null])) as Record<
    string,
    string | null
  >;
  if (!cipher.keyId) return { ...values, sealed: null };
  const { fingerprint, source, title, note, verdict, link, picture, formats } = fields;
  const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
  const sealed = cipher.seal(JSON.stringify({ ...given, formats }), PLACES.miniclip(id)) as Uint8Array;
  remember(cipher, id, new Uint8Array(sealed), { ...BLANK, ...given, formats });
  return {
    ...(BLANK as object),
    fingerprint: cipher.blind(fingerprint),
    source: source === null ? null : sourceColumn(cipher, source),
    // It says only that the user has marked the miniclip as wanted.
    title: (title ?? note ?? verdict) ? '' : null,
    link: link === null ? null : '',
    picture: picture === null ? null : String(formats?.findIndex(([name]) => name === picture)),
    sealed,
  };
}

export function sourceColumn(cipher: Cipher, source: string): string {
  return cipher.keyId ? cipher.blind(`source ${source}`) : source;
}

export function readFields(db: Database, id: number): Fields | undefined {
  return db.decoding(() => {
    const row = db.get<SealedRow>('SELECT * FROM miniclips WHERE id = ?', id);
    return row && opened(db, row);
  });
}

export function writeFields(db: Database, id: number, change: Partial<Fields>): void {
  db.transaction(() => {
    const { cipher } = db;
    if (!cipher.keyId) return setColumns(db, id, change as Record<string, SQLInputValue>);
    const row = db.get<SealedRow>('SELECT id, sealed FROM miniclips WHERE id = ?', id);
    if (!row) return;
    const old = row.sealed?.length === 0 ? BLANK : (fieldsOf(cipher, row) ?? ALTERED);
    setColumns(db, id, columnsOf(cipher, id, { ...old, ...change }));
  });
}

export function setColumns(db: Database, id: number, { fingerprint, ...columns }: Record<string, SQLInputValue>): void {
  const names = Object.keys(columns);
  if (names.length > 0)
    db.run(`UPDATE miniclips SET ${names.join(' = ?, ')} = ? WHERE id = ?`, ...Object.values(columns), id);
  // Setting it to the same value would still write its index.
  if (fingerprint !== undefined)
    db.run('UPDATE miniclips SET fingerprint = ?1 WHERE id = ?2 AND fingerprint <> ?1', fingerprint, id);
}
