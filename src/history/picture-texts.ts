// The text that was read from pictures. It hangs on the picture's payload, so twins share it and it goes when they go.
import type { SQLInputValue } from 'node:sqlite';
import type { Database } from './database/database';
import { openText, type Cipher, type Stored } from './encryption/cipher';
import { PLACES } from './encryption/places';
import { PICTURE_PAYLOAD } from './thumbnails';

export interface PictureText {
  /** Of the code that read it. */
  version: number;
  /** Empty if there is none, if the picture could not be read, or if `admit` withheld it. */
  text: string;
  label?: string;
  showsSecret: boolean;
}

export interface PictureTextRow {
  payload: number;
  version: number;
  secret: number;
  label: string | null;
  /** In an encrypted store, all of the `PictureText`. */
  text: Stored;
}

/** Undefined for a row that was altered. */
export function pictureTextOf(cipher: Cipher, row: PictureTextRow): PictureText | undefined {
  const text = openText(cipher, row.text, PLACES.pictureText(row.payload));
  if (text === undefined) return undefined;
  if (cipher.keyId) return JSON.parse(text) as PictureText;
  return { version: row.version, text, label: row.label ?? undefined, showsSecret: row.secret !== 0 };
}

export function pictureTextColumns(cipher: Cipher, payload: number, read: PictureText): SQLInputValue[] {
  return cipher.keyId
    ? [payload, read.version, 0, null, cipher.seal(JSON.stringify(read), PLACES.pictureText(payload))]
    : [payload, read.version, Number(read.showsSecret), read.label ?? null, read.text];
}

export function readPictureText(db: Database, id: number): PictureText | undefined {
  return db.decoding(() => {
    const row = db.get<PictureTextRow>(`SELECT * FROM picture_texts WHERE payload = (${PICTURE_PAYLOAD})`, id);
    const read = row && pictureTextOf(db.cipher, row);
    if (read || !row) return read;
    db.report(`The text that was read from miniclip ${id} was altered or damaged on disk.`);
    // It may have said that the picture shows a secret.
    return { version: 0, text: '', showsSecret: true };
  });
}

export function writePictureText(db: Database, id: number, read: PictureText): void {
  db.transaction(() => {
    const payload = db.value<number>(PICTURE_PAYLOAD, id);
    if (payload === undefined) return;
    db.run(
      'INSERT OR REPLACE INTO picture_texts VALUES (?, ?, ?, ?, ?)',
      ...pictureTextColumns(db.cipher, payload, read),
    );
  });
}

/** The newest picture, of any workspace, that this version has not read. */
export function newestUnread(db: Database, version: number): number | undefined {
  // What is read could not be stored.
  if (db.onlyReads) return undefined;
  return db.value(
    `SELECT m.id FROM miniclips m INDEXED BY miniclips_pictures
     JOIN formats f ON f.miniclip = m.id AND f.name = m.picture
     WHERE kind = 'picture' AND deleted_at IS NULL
       AND f.position = (SELECT min(position) FROM formats WHERE miniclip = m.id AND name = m.picture)
       AND NOT EXISTS (SELECT 1 FROM picture_texts t WHERE t.payload = f.payload AND version >= ?)
     ORDER BY sequence DESC LIMIT 1`,
    version,
  );
}
