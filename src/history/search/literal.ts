import type { Shelf } from '../rows';
import { readLongText } from './entries';
import { fold } from './letters';
import { pagesOf } from './pages';

/** The miniclips that hold this very text, in any case. */
export function idsHolding(shelf: Shelf, text: string, allWorkspaces = false): number[] {
  const wanted = fold(text);
  const ids: number[] = [];
  for (const pages of pagesOf(shelf, allWorkspaces)) {
    for (const page of pages) {
      for (let index = 0; index < page.count; index++) {
        const id = page.id(index);
        const inRest = (): boolean => fold(readLongText(shelf.db, id, 'original') ?? '').includes(wanted);
        if (fold(page.original(index)).includes(wanted) || (page.isCut(index) && inRest())) ids.push(id);
      }
    }
  }
  return ids;
}
