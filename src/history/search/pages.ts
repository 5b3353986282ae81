// Search pages are a cache. A trigger empties a page when one of its miniclips changes, so it never holds deleted text.
import { unlessDiskFails } from '../database/connection';
import type { Database } from '../database/database';
import { PAGE_BITS } from '../database/schema';
import { openBytes } from '../encryption/cipher';
import { PLACES } from '../encryption/places';
import { EVERY_WORKSPACE, type Shelf } from '../rows';
import { readEntries } from './entries';
import { decodePage, encodePage, type Block } from './page';
import { keptWarm, type Batch } from './warm-pages';

interface Row {
  workspace: number;
  page: number;
  bytes: Uint8Array | null;
}

const BATCH = 16;
/** Every copy empties the newest page, and often the oldest. So a few are left empty, and are made for each search. */
const LEFT_EMPTY = 3;

/** The pages that a shelf shows to its workspace, or all of them, a few at a time and the newest first. */
export function* blocksOf({ db, workspace }: Shelf, allWorkspaces = false): Generator<Block[]> {
  const workspaces = allWorkspaces
    ? db.all<{ id: number }>('SELECT id FROM workspaces').map(({ id }) => id)
    : [EVERY_WORKSPACE, workspace];
  const select = `SELECT workspace, page, bytes FROM search_pages WHERE workspace = ? AND page < ? ORDER BY page DESC LIMIT ${BATCH}`;
  let empty = 0;
  const blocksIn = (row: Row): Block[] => {
    const bytes = row.bytes && openBytes(db.cipher, row.bytes, PLACES.searchPage(row.workspace, row.page));
    const stored = bytes && decodePage(bytes);
    if (stored) return stored;
    if (bytes === undefined) db.report('A search page was altered or damaged on disk, and is made again.');
    const saved =
      (row.bytes || ++empty > LEFT_EMPTY) && !db.onlyReads ? unlessDiskFails(() => fill(db, row)) : undefined;
    return decodePage(saved ?? encodePage(entriesOf(db, row)))!;
  };
  for (const each of workspaces) {
    for (let below = Infinity; ;) {
      const read = (): Batch => {
        const rows = db.all<Row>(select, each, below);
        return { blocks: rows.flatMap(blocksIn), last: rows.at(-1)?.page };
      };
      const { blocks, last } = keptWarm(db, `${each} ${below}`, () => db.decoding(read));
      if (last === undefined) break;
      below = last;
      yield blocks;
    }
  }
}

/** Fills some empty pages, if more than a few are. Returns whether it did. */
export function fillPages(db: Database): boolean {
  const rows = db.all<Row>(`SELECT workspace, page FROM search_pages WHERE bytes IS NULL LIMIT ${LEFT_EMPTY + 1}`);
  if (rows.length <= LEFT_EMPTY) return false;
  db.transaction(() => rows.forEach((row) => fill(db, row)));
  return true;
}

function fill(db: Database, row: Row): Uint8Array {
  return db.transaction(() => {
    const entries = entriesOf(db, row);
    const bytes = encodePage(entries);
    if (entries.length === 0)
      db.run('DELETE FROM search_pages WHERE workspace = ? AND page = ?', row.workspace, row.page);
    else {
      const stored = db.cipher.seal(bytes, PLACES.searchPage(row.workspace, row.page));
      db.run('UPDATE search_pages SET bytes = ? WHERE workspace = ? AND page = ?', stored, row.workspace, row.page);
    }
    return bytes;
  });
}

function entriesOf(db: Database, { workspace, page }: Row): ReturnType<typeof readEntries> {
  const size = 2 ** PAGE_BITS;
  return readEntries({ db, workspace }, page * size, (page + 1) * size - 1);
}
