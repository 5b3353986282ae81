import type { Shelves } from './shelves';

/** Below this, fractions between two places run out of digits. */
const SMALLEST_STEP = 0.01;

/** The views are sorted by place, highest first. A new copy's place is its sequence number, so no place may pass the next. */
export function reorder(shelves: Shelves, ids: readonly number[], before: number): void {
  if (ids.includes(before)) return;
  const least = (sql: string, ...values: number[]): number =>
    Math.min(...shelves.history().map(({ db }) => db.value<number>(sql, ...values) ?? Infinity));
  const room = ids.length + 1;
  const low = least('SELECT place FROM miniclips WHERE id = ?', before);
  const high = Math.min(
    least('SELECT min(place) FROM miniclips WHERE place > ?', low),
    1 - least('SELECT -max(sequence) FROM miniclips'),
  );
  const step = (high - low) / room;
  if (step < SMALLEST_STEP) {
    for (const { db } of shelves.history())
      db.run('UPDATE miniclips SET place = place - ? WHERE place <= ?', room, low);
    return reorder(shelves, ids, before);
  }
  ids.forEach((id, index) =>
    shelves.holding(id).db.run('UPDATE miniclips SET place = ? WHERE id = ?', low + step * (ids.length - index), id),
  );
}

/** Makes these miniclips stand in this order among themselves, by swapping the places that they hold. */
export function arrange(shelves: Shelves, ids: readonly number[]): void {
  const placeOf = (id: number): number | undefined =>
    shelves.holding(id).db.value<number>('SELECT place FROM miniclips WHERE id = ?', id);
  const present = ids.filter((id) => placeOf(id) !== undefined);
  const places = present.map((id) => placeOf(id)!).sort((a, b) => b - a);
  present.forEach((id, index) =>
    shelves.holding(id).db.run('UPDATE miniclips SET place = ? WHERE id = ?', places[index]!, id),
  );
}
