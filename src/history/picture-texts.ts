// The text that was read from pictures. It hangs on the picture's payload, so twins share it and it goes when they go.
import type { Database } from './database/database';
import { PICTURE_PAYLOAD } from './thumbnails';

export interface PictureText {
  /** Of the code that read it. */
  version: number;
  /** Empty if there is none, if the picture could not be read, or if `admit` withheld it. */
  text: string;
  label?: string;
  showsSecret: boolean;
}

export function readPictureText(db: Database, id: number): PictureText | undefined {
  const row = db.get<{ version: number; text: string; label: string | null; secret: number }>(
    `SELECT * FROM picture_texts WHERE payload = (${PICTURE_PAYLOAD})`,
    id,
  );
  return row && { version: row.version, text: row.text, label: row.label ?? undefined, showsSecret: row.secret !== 0 };
}

export function writePictureText(db: Database, id: number, { version, text, label, showsSecret }: PictureText): void {
  db.run(
    `INSERT OR REPLACE INTO picture_texts SELECT payload, ?, ?, ?, ? FROM (${PICTURE_PAYLOAD})`,
    version,
    Number(showsSecret),
    label ?? null,
    text,
    id,
  );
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
