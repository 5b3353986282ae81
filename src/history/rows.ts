import type { Database } from './database/database';
import { opened, writeFields, type Fields, type SealedRow } from './encryption/fields';
import type { Description, Details, Kind, Miniclip, Snapshot, Verdict } from './miniclip';
import { writeFormats } from './payloads';
import { readPictureText } from './picture-texts';
import { writeSearchText } from './search/entries';
import { keyOfWorkspace } from './workspace';

/** A database of miniclips, and one workspace's id in it. */
export interface Shelf {
  db: Database;
  workspace: number;
}

/** The workspace of the miniclips that are pinned for all workspaces. */
export const EVERY_WORKSPACE = 0;

interface Row extends SealedRow {
  workspace: number;
  kind: Kind;
  pinned: number;
  created_at: number;
  expires_at: number | null;
}

const fromJson = <Value>(json: string | null): Value | undefined =>
  json === null ? undefined : (JSON.parse(json) as Value);

/** Call it inside `decoding` or a transaction. */
export function readMiniclip(
  db: Database,
  id: number,
  keptIn: Miniclip['keptIn'],
  { evenDeleted = false } = {},
): Miniclip | undefined {
  const stored = db.get<Row & { key: string; sealed_key?: Uint8Array }>(
    `SELECT m.*, key ${db.cipher.keyId ? ', w.sealed AS sealed_key' : ''}
     FROM miniclips m JOIN workspaces w ON w.id = m.workspace WHERE m.id = ? AND (? OR deleted_at IS NULL)`,
    id,
    Number(evenDeleted),
  );
  if (!stored) return undefined;
  const row = opened(db, stored);
  const listed = db.all<Miniclip['formats'][number]>(
    'SELECT name, size FROM formats WHERE miniclip = ? ORDER BY position',
    id,
  );
  const formats = row.formats?.map(([name], index) => ({ name, size: listed[index]?.size ?? 0 })) ?? listed;
  const workspace = keyOfWorkspace(db.cipher, { id: row.workspace, key: row.key, sealed: row.sealed_key });
  const read = row.kind === 'picture' ? readPictureText(db, id) : undefined;
  return {
    id,
    keptIn,
    kind: row.kind,
    detail: row.detail ?? undefined,
    language: row.language ?? undefined,
    label: row.title ?? read?.label ?? row.label,
    title: row.title ?? undefined,
    note: row.note ?? undefined,
    preview: row.preview,
    picture: row.picture ?? undefined,
    source: row.source ?? undefined,
    system: row.system,
    workspace,
    pinned: row.pinned !== 0,
    everywhere: row.workspace === EVERY_WORKSPACE,
    verdict: row.verdict ?? (read?.showsSecret ? 'looks secret' : 'ordinary'),
    masked: row.expires_at !== null,
    createdAt: row.created_at,
    origin: fromJson(row.origin),
    link: fromJson(row.link),
    formats: formats.map(({ name, size }) => ({ name, size })),
    omissions: fromJson(row.omissions) ?? [],
  };
}

/** The miniclip with this content that this workspace sees, even one that waits in the trash. */
export function findTwin({ db, workspace }: Shelf, fingerprint: string): number | undefined {
  const sql = `SELECT id FROM miniclips WHERE fingerprint = ? AND workspace IN (?, ${EVERY_WORKSPACE}) ORDER BY deleted_at IS NOT NULL, workspace`;
  return db.decoding(() => db.value(sql, db.cipher.blind(fingerprint), workspace));
}

/** Makes a row on top of a workspace's history. If the content has a row there, that one moves up instead. */
export function putOnTop(shelf: Shelf, source: string | undefined, fingerprint: string): number {
  const { db, workspace } = shelf;
  const now = Date.now();
  // The sequence follows the clock, but never goes backwards.
  const sequence = Math.max(now, (db.value<number>('SELECT max(sequence) FROM miniclips') ?? 0) + 1);
  const twin = findTwin(shelf, fingerprint);
  const { cipher } = db;
  const id = db.value<number>(
    `INSERT INTO miniclips (id, workspace, sequence, place, created_at, source, fingerprint, sealed, kind, system, label, preview)
     VALUES (?, ?, ?, ?, ?, ?, ?, iif(?, x'', NULL), '', '', '', '')
     ON CONFLICT (id) DO UPDATE SET sequence = excluded.sequence, place = excluded.place, created_at = excluded.created_at,
       source = excluded.source, deleted_at = NULL, uses = uses + 1
     RETURNING id`,
    twin ?? null,
    workspace,
    sequence,
    sequence,
    now,
    cipher.keyId ? null : (source ?? null),
    cipher.blind(fingerprint),
    Number(cipher.keyId !== undefined),
  )!;
  if (cipher.keyId) writeFields(db, id, { source: source ?? null, fingerprint });
  return id;
}

export function writeContent(
  db: Database,
  id: number,
  { system, formats, omissions }: Snapshot,
  description: Description,
): void {
  const sealed = writeFormats(db, id, formats);
  const listed = omissions?.length ? JSON.stringify(omissions) : null;
  writeDescription(db, id, description, { system, omissions: listed, ...(sealed && { formats: sealed }) });
}

/** `more` is written with it, so that an encrypted row is sealed once. */
export function writeDescription(db: Database, id: number, description: Description, more?: Partial<Fields>): void {
  const { version, fingerprint, kind, detail = null, language = null, label, preview, picture = null } = description;
  db.run('UPDATE miniclips SET derived = ?, kind = ? WHERE id = ?', version, kind, id);
  writeFields(db, id, { ...more, detail, language, label, preview, picture, fingerprint });
  writeSearchText(db, id, description);
}

export function writeVerdict(db: Database, id: number, verdict: Verdict): void {
  writeFields(db, id, { verdict: verdict === 'ordinary' ? null : verdict });
}

const COLUMNS = { pinned: 'pinned', createdAt: 'created_at', expiresAt: 'expires_at' } as const;
const FIELDS = ['title', 'note', 'origin', 'link'] as const;

/** Sets the details that are given. `null` and the empty string remove one. */
export function writeDetails(db: Database, id: number, details: Details): void {
  for (const [name, column] of Object.entries(COLUMNS)) {
    const value = details[name as keyof typeof COLUMNS];
    if (value !== undefined) db.run(`UPDATE miniclips SET ${column} = ? WHERE id = ?`, Number(value), id);
  }
  const fields = FIELDS.filter((name) => details[name] !== undefined).map((name) => {
    const value = details[name];
    return [name, !value ? null : typeof value === 'string' ? value : JSON.stringify(value)];
  });
  if (fields.length > 0) writeFields(db, id, Object.fromEntries(fields) as Partial<Fields>);
  if (details.title === undefined && details.note === undefined) return;
  // A window that still runs on format 1 keeps a copy of these words here.
  db.run('DELETE FROM annotations WHERE miniclip = ?', id);
}

/** Moves a miniclip to a workspace. It replaces a twin that is there already, and takes over its title, note, pin and verdict. */
export function moveToWorkspace({ db, workspace }: Shelf, id: number): void {
  const twins = db.all<Row>(
    'DELETE FROM miniclips WHERE workspace = ? AND id <> ? AND fingerprint = (SELECT fingerprint FROM miniclips WHERE id = ?) RETURNING *',
    workspace,
    id,
    id,
  );
  db.run('UPDATE miniclips SET workspace = ? WHERE id = ?', workspace, id);
  for (const twin of twins.map((row) => opened(db, row))) {
    const own = readMiniclip(db, id, 'disk');
    writeDetails(db, id, {
      title: own?.title ?? twin.title,
      note: own?.note ?? twin.note,
      pinned: own?.pinned || twin.pinned !== 0,
    });
    if (twin.verdict) writeVerdict(db, id, twin.verdict);
  }
}
