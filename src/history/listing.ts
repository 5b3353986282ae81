import type { SQLInputValue } from 'node:sqlite';
import { readFields, sourceColumn } from './encryption/fields';
import type { Filter, Query } from './miniclip';
import { EVERY_WORKSPACE } from './rows';
import { idsHolding } from './search/literal';
import type { Shelf } from './shelves';

/** The rows of one shelf that pass a filter and are, or are not, pinned. An index gives each such part in order. */
interface Part extends Shelf {
  pinned: number;
  sql: string;
  values: SQLInputValue[];
}

function part(shelf: Shelf, filter: Filter, pinned: number, found: string | undefined): Part {
  const conditions = ['deleted_at IS NULL', 'pinned = ?'];
  const values: SQLInputValue[] = [pinned];
  const add = (sql: string, ...more: SQLInputValue[]): void => {
    conditions.push(sql);
    values.push(...more);
  };
  if (!filter.allWorkspaces) add(pinned ? `workspace IN (?, ${EVERY_WORKSPACE})` : 'workspace = ?', shelf.workspace);
  if (filter.kind) add('kind = ?', filter.kind);
  if (filter.source) add('source = ?', sourceColumn(shelf.db.cipher, filter.source));
  if (found) add('id IN (SELECT value FROM json_each(?))', found);
  const from = found ? 'miniclips NOT INDEXED' : 'miniclips';
  return { ...shelf, pinned, sql: `FROM ${from} WHERE ${conditions.join(' AND ')}`, values };
}

function parts(shelves: Shelf[], filter: Filter): Part[] {
  const wanted = filter.pinned === undefined ? [1, 0] : [Number(filter.pinned)];
  return shelves.flatMap((shelf) => {
    const found = filter.search ? JSON.stringify(idsHolding(shelf, filter.search, filter.allWorkspaces)) : undefined;
    return wanted.map((pinned) => part(shelf, filter, pinned, found));
  });
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

export function listIds(shelves: Shelf[], query: Query): number[] {
  const { offset = 0, limit = Infinity, order = 'view' } = query;
  const most = limit === Infinity ? -1 : offset + limit;
  const select = `SELECT id, pinned, ${order === 'newest' ? 'sequence' : 'place'} AS key`;
  return parts(shelves, query)
    .flatMap(({ db, sql, values }) =>
      db.all<{ id: number; pinned: number; key: number }>(
        `${select} ${sql} ORDER BY key DESC, id DESC LIMIT ?`,
        ...values,
        most,
      ),
    )
    .sort((a, b) => (order === 'view' ? b.pinned - a.pinned : 0) || b.key - a.key || b.id - a.id)
    .slice(offset, offset + limit)
    .map(({ id }) => id);
}

export function count(shelves: Shelf[], filter: Filter): number {
  const narrowed = filter.search || filter.kind || filter.source;
  const kept = 'SELECT total(unpinned) FROM workspaces WHERE ? OR id = ?';
  return sum(
    parts(shelves, filter).map(({ db, workspace, pinned, sql, values }) =>
      pinned || narrowed
        ? db.value<number>(`SELECT count(*) ${sql}`, ...values)!
        : db.value<number>(kept, Number(filter.allWorkspaces ?? false), workspace)!,
    ),
  );
}

/** How many miniclips come before this one in the views; undefined if the filter hides it. */
export function indexOf(shelves: Shelf[], filter: Filter, id: number): number | undefined {
  const all = parts(shelves, filter);
  const [found] = all.flatMap(({ db, sql, values }) =>
    db.all<{ pinned: number; place: number }>(`SELECT pinned, place ${sql} AND id = ?`, ...values, id),
  );
  if (!found) return undefined;
  return sum(
    all
      .filter(({ pinned }) => pinned >= found.pinned)
      .map(({ db, pinned, sql, values }) => {
        const place = pinned > found.pinned ? -Infinity : found.place;
        return db.value<number>(
          `SELECT count(*) ${sql} AND place >= ? AND (place > ? OR id > ?)`,
          ...values,
          place,
          place,
          id,
        )!;
      }),
  );
}

export function sources(shelves: Shelf[], filter: Filter): string[] {
  const names = parts(shelves, filter).flatMap(({ db, sql, values }) =>
    db
      .all<{ id: number }>(`SELECT id ${sql} AND source IS NOT NULL GROUP BY source`, ...values)
      .flatMap(({ id }) => readFields(db, id)?.source ?? []),
  );
  return [...new Set(names)].sort();
}
