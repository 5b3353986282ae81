// Derives label, detail and search text again for miniclips that an older version described.
import type { Database } from '../database/database';
import type { Description, Link, Snapshot } from '../miniclip';
import { Altered, readFormats } from '../payloads';
import { readMiniclip, writeDescription } from '../rows';

export interface Deriver {
  version: number;
  describe(snapshot: Snapshot, link?: Link): Description;
}

const STEP_MILLISECONDS = 10;
const IDS_PER_LOOK = 2000;
const PROGRESS = 'derived';

/** Every miniclip from id `from` up has been derived by `version`. */
interface Progress {
  version: number;
  from: number;
}

/** Takes one short step, and returns how many miniclips it derived. Undefined if nothing was waiting. */
export function deriveSome(db: Database, deriver: Deriver): number | undefined {
  if (db.onlyReads || (progressOf(db, deriver).from <= 0 && inOldFormat(db) === undefined)) return undefined;
  return db.transaction(() => {
    let { from } = progressOf(db, deriver);
    let derived = 0;
    for (const end = performance.now() + STEP_MILLISECONDS; performance.now() < end;) {
      const lowest = Math.max(0, from - IDS_PER_LOOK);
      const outdated = 'SELECT max(id) FROM miniclips WHERE id >= ? AND id < ? AND derived < ?';
      const next = db.value<number>(outdated, lowest, from, deriver.version);
      from = next ?? lowest;
      const id = next ?? (from > 0 ? undefined : inOldFormat(db));
      if (id !== undefined) derive(db, id, deriver);
      else if (from === 0) break;
      derived += Number(id !== undefined);
    }
    const progress: Progress = { version: deriver.version, from };
    db.run('INSERT OR REPLACE INTO state VALUES (?, ?)', PROGRESS, JSON.stringify(progress));
    return derived;
  });
}

function progressOf(db: Database, { version }: Deriver): Progress {
  const stored = JSON.parse(
    db.value<string>('SELECT value FROM state WHERE key = ?', PROGRESS) ?? 'null',
  ) as Progress | null;
  if (stored && stored.version >= version) return stored;
  return { version, from: (db.value<number>('SELECT max(id) FROM miniclips') ?? -1) + 1 };
}

/** A window that still runs on format 1 leaves a row here for all that it writes. */
function inOldFormat(db: Database): number | undefined {
  return db.value('SELECT max(miniclip) FROM texts');
}

function derive(db: Database, id: number, { describe }: Deriver): void {
  const { system, link } = readMiniclip(db, id, 'disk', { evenDeleted: true })!;
  try {
    writeDescription(db, id, describe({ system, formats: readFormats(db, id) }, link));
  } catch (error) {
    if (!(error instanceof Altered)) throw error;
    db.report(error.message);
  }
}
