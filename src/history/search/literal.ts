import type { Shelf } from '../rows';
import { readLongText } from './entries';
import { fold } from './letters';
import { blocksOf } from './pages';

/** The miniclips that hold this very text, in any case. */
export function idsHolding(shelf: Shelf, text: string, allWorkspaces = false): number[] {
  const wanted = fold(text);
  const ids: number[] = [];
  for (const blocks of blocksOf(shelf, allWorkspaces)) {
    for (const block of blocks) {
      for (let index = 0; index < block.count; index++) {
        const id = block.id(index);
        const inRest = (): boolean => fold(readLongText(shelf.db, id, 'original') ?? '').includes(wanted);
        if (fold(block.original(index)).includes(wanted) || (block.isCut(index) && inRest())) ids.push(id);
      }
    }
  }
  return ids;
}
