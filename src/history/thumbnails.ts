import type { Database } from './database/database';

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

export function readThumbnail(db: Database, id: number, edge: number): Thumbnail | undefined {
  return db.get(
    `SELECT png, width, height, depth FROM thumbnails WHERE payload = (${PICTURE_PAYLOAD}) AND edge = ?`,
    id,
    edge,
  );
}

export function writeThumbnail(db: Database, id: number, edge: number, { png, width, height, depth }: Thumbnail): void {
  db.run(
    `INSERT OR IGNORE INTO thumbnails SELECT payload, ?, ?, ?, ?, ? FROM (${PICTURE_PAYLOAD})`,
    edge,
    width,
    height,
    depth,
    png,
    id,
  );
}
