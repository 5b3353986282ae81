import type { SQLInputValue } from 'node:sqlite';
import type { Database } from './database/database';

/** Longer texts are indexed when the engine is quiet, so that they never delay the next copy. */
const INDEX_AT_ONCE = 4096;
const MOST_TRIGRAMS = 16;
const MOST_CANDIDATES = 1000;

/** Makes every spelling of a letter equal. Upper case comes last because it maps ß to SS and ς to Σ. */
export function fold(text: string): string {
  // Each step below copies the whole text.
  if (!/[^\t-~]/.test(text)) return text.toUpperCase();
  return text
    .toWellFormed()
    .normalize('NFKC')
    .toLowerCase()
    .toUpperCase()
    .replaceAll('\u0307', '')
    .replaceAll('\0', ' ');
}

export function setSearchText(db: Database, id: number, text: string): void {
  const folded = fold(text);
  if (db.value('SELECT folded FROM texts WHERE miniclip = ?', id) === folded) return;
  db.run('DELETE FROM texts WHERE miniclip = ?', id);
  db.run('INSERT INTO texts VALUES (?, ?, ?)', id, Number(folded.length <= INDEX_AT_ONCE), folded);
}

/** Indexes one waiting text. Returns false when none was left. */
export function indexNext(db: Database): boolean {
  const id = db.value<number>('SELECT miniclip FROM texts WHERE indexed = 0 LIMIT 1');
  if (id !== undefined) db.run('UPDATE texts SET indexed = 1 WHERE miniclip = ?', id);
  return id !== undefined;
}

export interface Search {
  /** A condition on `miniclips m`. */
  sql: string;
  values: SQLInputValue[];
  /** The condition names so few ids that going by them beats any index. */
  isNarrow: boolean;
}

/** The trigram index only narrows the candidates; `instr` decides. */
export function searchIn(db: Database, query: string): Search {
  const folded = fold(query);
  const annotated = 'SELECT miniclip FROM annotations WHERE instr(folded, ?)';
  const candidates = candidatesFor(db, folded);
  if (!candidates) {
    const inText = 'EXISTS (SELECT 1 FROM texts WHERE miniclip = m.id AND instr(folded, ?))';
    return { sql: `(${inText} OR m.id IN (${annotated}))`, values: [folded, folded], isNarrow: false };
  }
  const found = db.value<string>(
    `SELECT json_group_array(miniclip) FROM (
       SELECT miniclip FROM json_each(?) CROSS JOIN texts ON miniclip = value WHERE instr(folded, ?)
       UNION ALL SELECT miniclip FROM texts WHERE indexed = 0 AND instr(folded, ?)
       UNION ALL ${annotated})`,
    JSON.stringify(candidates),
    folded,
    folded,
    folded,
  )!;
  return { sql: 'm.id IN (SELECT value FROM json_each(?))', values: [found], isNarrow: true };
}

/** Undefined for a query too short for the index, or so common that a scan from the top soon fills a page. */
function candidatesFor(db: Database, folded: string): number[] | undefined {
  const letters = [...folded];
  const trigrams = letters.slice(2).map(
    (_, at) =>
      `"${letters
        .slice(at, at + 3)
        .join('')
        .replaceAll('"', '""')}"`,
  );
  if (trigrams.length === 0) return undefined;
  const match = [...new Set(trigrams)].slice(0, MOST_TRIGRAMS).join(' AND ');
  const rows = db.all<{ id: number }>(`SELECT rowid AS id FROM trigrams(?) LIMIT ${MOST_CANDIDATES + 1}`, match);
  return rows.length > MOST_CANDIDATES ? undefined : rows.map(({ id }) => id);
}
