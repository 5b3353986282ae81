import type { Database } from './database/database';
import { openBytes } from './encryption/cipher';
import { PLACES } from './encryption/places';

export interface Thumbnail {
  png: Uint8Array;
  /** Of the full picture. */
  width: number;
  height: number;
  depth: number;
}

/** Thumbnails hang on the picture's payload, so twins share them and they go when it goes. */
export const PICTURE_PAYLOAD = `SELECT payload FROM formats f JOIN miniclips m ON m.id = f.miniclip AND m.picture = f.name
  WHERE m.id = ? ORDER BY position LIMIT 1`;

/** One that was altered counts as missing, and is made again. */
export function readThumbnail(db: Database, id: number, edge: number): Thumbnail | undefined {
  return db.decoding(() => {
    const row = db.get<Thumbnail & { payload: number }>(
      `SELECT * FROM thumbnails WHERE payload = (${PICTURE_PAYLOAD}) AND edge = ?`,
      id,
      edge,
    );
    const png = row && openBytes(db.cipher, row.png, PLACES.thumbnail(row.payload, edge));
    if (row && !png) db.report(`The thumbnail of miniclip ${id} was altered or damaged on disk, and is made again.`);
    return png && { png, width: row.width, height: row.height, depth: row.depth };
  });
}

export function writeThumbnail(db: Database, id: number, edge: number, { png, width, height, depth }: Thumbnail): void {
  db.transaction(() => {
    const payload = db.value<number>(PICTURE_PAYLOAD, id);
    if (payload === undefined) return;
    const stored = db.cipher.seal(png, PLACES.thumbnail(payload, edge));
    db.run('INSERT OR REPLACE INTO thumbnails VALUES (?, ?, ?, ?, ?, ?)', payload, edge, width, height, depth, stored);
  });
}
