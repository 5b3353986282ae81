import type { Database } from './database/database';
import type { Description, Detail, Details, Kind, Miniclip, Snapshot, System, Verdict } from './miniclip';
import { writeFormats } from './payloads';
import { readPictureText } from './picture-texts';
import { writeSearchText } from './search/entries';

/** A database of miniclips, and one workspace's id in it. */
export interface Shelf {
  db: Database;
  workspace: number;
}

/** The workspace of the miniclips that are pinned for all workspaces. */
export const EVERY_WORKSPACE = 0;

interface Row {
  workspace: number;
  key: string;
  kind: Kind;
  label: string;
  title: string | null;
  note: string | null;
  preview: string;
  picture: string | null;
  source: string | null;
  system: System;
  pinned: number;
  created_at: number;
  expires_at: number | null;
  origin: string | null;
  link: string | null;
  omissions: string | null;
  /** These are absent in a store of format 1 that the disk does not let be migrated yet. */
  verdict?: Verdict | null;
  detail?: Detail | null;
  language?: string | null;
}

const fromJson = <Value>(json: string | null): Value | undefined =>
  json === null ? undefined : (JSON.parse(json) as Value);

export function workspaceId(db: Database, key: string): number {
  const find = (): number | undefined => db.value<number>('SELECT id FROM workspaces WHERE key = ?', key);
  if (find() === undefined) db.run('INSERT OR IGNORE INTO workspaces (key) VALUES (?)', key);
  return find()!;
}

export function readMiniclip(
  db: Database,
  id: number,
  keptIn: Miniclip['keptIn'],
  { evenDeleted = false } = {},
): Miniclip | undefined {
  const row = db.get<Row>(
    'SELECT m.*, key FROM miniclips m JOIN workspaces w ON w.id = m.workspace WHERE m.id = ? AND (? OR deleted_at IS NULL)',
    id,
    Number(evenDeleted),
  );
  if (!row) return undefined;
  const formats = db.all<Miniclip['formats'][number]>(
    'SELECT name, size FROM formats WHERE miniclip = ? ORDER BY position',
    id,
  );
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
    workspace: row.key,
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
  return db.value(sql, fingerprint, workspace);
}

/** Makes a row on top of a workspace's history. If the content has a row there, that one moves up instead. */
export function putOnTop(shelf: Shelf, source: string | undefined, fingerprint: string): number {
  const { db, workspace } = shelf;
  const now = Date.now();
  // The sequence follows the clock, but never goes backwards.
  const sequence = Math.max(now, (db.value<number>('SELECT max(sequence) FROM miniclips') ?? 0) + 1);
  const twin = findTwin(shelf, fingerprint);
  return db.value<number>(
    `INSERT INTO miniclips (id, workspace, sequence, place, created_at, source, fingerprint, kind, system, label, preview)
     VALUES (?, ?, ?, ?, ?, ?, ?, '', '', '', '')
     ON CONFLICT (id) DO UPDATE SET sequence = excluded.sequence, place = excluded.place, created_at = excluded.created_at,
       source = excluded.source, deleted_at = NULL, uses = uses + 1
     RETURNING id`,
    twin ?? null,
    workspace,
    sequence,
    sequence,
    now,
    source ?? null,
    fingerprint,
  )!;
}

export function writeContent(
  db: Database,
  id: number,
  { system, formats, omissions }: Snapshot,
  description: Description,
): void {
  const listed = omissions?.length ? JSON.stringify(omissions) : null;
  db.run('UPDATE miniclips SET system = ?, omissions = ? WHERE id = ?', system, listed, id);
  writeFormats(db, id, formats);
  writeDescription(db, id, description);
}

export function writeDescription(db: Database, id: number, description: Description): void {
  const { version, fingerprint, kind, detail, language, label, preview, picture } = description;
  db.run(
    'UPDATE miniclips SET derived = ?, kind = ?, detail = ?, language = ?, label = ?, preview = ?, picture = ? WHERE id = ?',
    version,
    kind,
    detail ?? null,
    language ?? null,
    label,
    preview,
    picture ?? null,
    id,
  );
  db.run('UPDATE miniclips SET fingerprint = ?1 WHERE id = ?2 AND fingerprint <> ?1', fingerprint, id);
  writeSearchText(db, id, description);
}

export function writeVerdict(db: Database, id: number, verdict: Verdict): void {
  db.run('UPDATE miniclips SET verdict = ? WHERE id = ?', verdict === 'ordinary' ? null : verdict, id);
}

const COLUMNS: Record<keyof Details, string> = {
  title: 'title',
  note: 'note',
  pinned: 'pinned',
  createdAt: 'created_at',
  expiresAt: 'expires_at',
  origin: 'origin',
  link: 'link',
};

/** Sets the details that are given. `null` and the empty string remove one. */
export function writeDetails(db: Database, id: number, details: Details): void {
  for (const [name, column] of Object.entries(COLUMNS)) {
    const value = details[name as keyof Details];
    if (value === undefined) continue;
    const stored =
      value === null || value === ''
        ? null
        : typeof value === 'object'
          ? JSON.stringify(value)
          : typeof value === 'boolean'
            ? Number(value)
            : value;
    db.run(`UPDATE miniclips SET ${column} = ? WHERE id = ?`, stored, id);
  }
  if (details.title === undefined && details.note === undefined) return;
  // A window that still runs on format 1 keeps a copy of these words here.
  db.run('DELETE FROM annotations WHERE miniclip = ?', id);
}

/** Moves a miniclip to a workspace. It replaces a twin that is there already, and takes over its title, note, pin and verdict. */
export function moveToWorkspace({ db, workspace }: Shelf, id: number): void {
  const twins = db.all<Pick<Row, 'title' | 'note' | 'pinned' | 'verdict'>>(
    'DELETE FROM miniclips WHERE workspace = ? AND id <> ? AND fingerprint = (SELECT fingerprint FROM miniclips WHERE id = ?) RETURNING title, note, pinned, verdict',
    workspace,
    id,
    id,
  );
  db.run('UPDATE miniclips SET workspace = ? WHERE id = ?', workspace, id);
  for (const twin of twins) {
    const own = readMiniclip(db, id, 'disk');
    writeDetails(db, id, {
      title: own?.title ?? twin.title,
      note: own?.note ?? twin.note,
      pinned: own?.pinned || twin.pinned !== 0,
    });
    if (twin.verdict) writeVerdict(db, id, twin.verdict);
  }
}
