// The text by which a miniclip is found. A short one is its preview, and is not stored again.
import type { Database } from '../database/database';
import { openText, type Stored } from '../encryption/cipher';
import { opened, type SealedRow } from '../encryption/fields';
import { PLACES } from '../encryption/places';
import type { Description, Kind } from '../miniclip';
import { readPictureText } from '../picture-texts';
import { pathOfUri } from '../privacy/secret-files';
import { plain } from './letters';
import type { Entry } from './page';

/** A text up to this size lies in its search page. Of a longer one the page has the preview. */
const PAGED_BYTES = 8192;
/** The previews of format 1 were cut here. */
const OLD_PREVIEW_LETTERS = 600;

interface Row extends SealedRow {
  kind: Kind;
  pinned: number;
  sequence: number;
  created_at: number;
  uses?: number;
  used_at?: number | null;
  /** The size of the stored text, if there is one. */
  size: number | null;
}

export function writeSearchText(db: Database, id: number, { searchText, preview }: Description): void {
  db.run('DELETE FROM texts WHERE miniclip = ?', id);
  if (searchText === preview) return void db.run('DELETE FROM long_texts WHERE miniclip = ?', id);
  if (readLongText(db, id, 'original') === searchText) return;
  const original = searchText.toWellFormed().replaceAll('\0', ' ');
  const plainText = plain(original);
  const seal = (text: string): Stored => db.cipher.seal(text, PLACES.longText(id));
  const values = [id, plainText === original ? null : seal(plainText), seal(original)];
  db.run('INSERT OR REPLACE INTO long_texts VALUES (?, ?, ?)', ...values);
}

/** A stored text as it was copied, or as `plain` makes it. Format 1 stored it in capitals, which serves until it is derived again. */
export function readLongText(db: Database, id: number, form: 'original' | 'plain'): string | undefined {
  const column = form === 'plain' ? 'coalesce(plain, original)' : 'original';
  const text = db.decoding(() => {
    const stored = db.value<Stored>(`SELECT ${column} FROM long_texts WHERE miniclip = ?`, id);
    const found = stored === undefined ? undefined : openText(db.cipher, stored, PLACES.longText(id));
    if (stored !== undefined && found === undefined)
      db.report(`The search text of miniclip ${id} was altered or damaged on disk, so only its beginning is searched.`);
    return found;
  });
  if (text !== undefined) return text;
  const old = db.value<string>('SELECT folded FROM texts WHERE miniclip = ?', id);
  return old && form === 'plain' ? plain(old) : old;
}

/** One workspace's miniclips with ids from `first` to `last`. */
export function readEntries(
  { db, workspace }: { db: Database; workspace: number },
  first: number,
  last: number,
): Entry[] {
  const rows = db.all<Row>(
    `SELECT id, kind, pinned, sequence, created_at, preview, source, title, note, origin, link,
 ${db.isOutdated ? '' : 'detail, uses, used_at, sealed,'} coalesce(octet_length(original), octet_length(folded)) AS size
     FROM miniclips m NOT INDEXED LEFT JOIN long_texts l ON l.miniclip = m.id LEFT JOIN texts t ON t.miniclip = m.id
     WHERE m.id BETWEEN ? AND ? AND workspace = ? AND deleted_at IS NULL`,
    first,
    last,
    workspace,
  );
  return rows.map((stored) => {
    const row = opened(db, stored);
    const isCut = (row.size ?? 0) > PAGED_BYTES;
    const place = row.origin ?? row.link;
    return {
      id: row.id,
      kind: row.kind,
      detail: row.detail ?? undefined,
      pinned: row.pinned !== 0,
      createdAt: row.created_at,
      usedAt: Math.max(row.sequence, row.used_at ?? 0),
      uses: row.uses ?? 0,
      source: row.source ?? undefined,
      file: place ? pathOfUri((JSON.parse(place) as { uri: string }).uri) : undefined,
      caption: captionOf(row),
      text: isCut ? row.preview : searchTextOf(db, row, row.size !== null),
      isCut,
    };
  });
}

export function captionOf({ title, note }: { title?: string | null; note?: string | null }): string {
  return (title ? `${title}\n` : '') + (note ? `${note}\n` : '');
}

/** All of a miniclip's text, after the text in its picture. */
export function searchTextOf(
  db: Database,
  { id, kind, preview }: { id: number; kind: Kind; preview: string },
  mayBeStored = true,
): string {
  const isWhole = kind === 'text' && preview.length < OLD_PREVIEW_LETTERS;
  const stored = mayBeStored ? readLongText(db, id, 'original') : undefined;
  const text = stored === undefined || (isWhole && stored === preview.toUpperCase()) ? preview : stored;
  const read = kind === 'picture' ? readPictureText(db, id)?.text : undefined;
  return read ? `${read}\n${text}` : text;
}
