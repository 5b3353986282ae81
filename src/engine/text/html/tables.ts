// Lays a table's cells out in a grid, as a browser does.
import type { AlignType } from 'mdast';
import type { Styles } from './styles';
import { attribute, findAll, isElement, wholeNumber, type Element } from './tree';
import { isUnseen } from './unseen';

/** A place that a cell covers. Its content belongs in the first one. */
export interface Slot {
  cell: Element;
  isFirst: boolean;
}
export type Grid = (Slot | undefined)[][];

/** Spans, and rows of very different lengths, could otherwise make a grid of any size from a few bytes. */
const MOST_SPANNED = 1_000_000;

export function gridOf(table: Element, styles: Styles): Grid {
  const shown = (parent: Element, tags: RegExp): Element[] =>
    parent.childNodes.filter(isElement).filter((child) => tags.test(child.tagName) && !isUnseen(child, styles));
  const starts = new Set<number>();
  let [cells, spanned] = [0, 0];
  const grid = [/^thead$/, /^tbody$/, /^tfoot$/]
    .flatMap((tag) => shown(table, tag))
    .flatMap((section) => {
      const rows = shown(section, /^tr$/);
      const slots: Grid = rows.map(() => []);
      for (const [y, row] of rows.entries()) {
        let x = 0;
        for (const cell of shown(row, /^t[dh]$/)) {
          while (slots[y]![x]) x++;
          const span = (name: string): number =>
            spanned > MOST_SPANNED ? 1 : (wholeNumber(attribute(cell, name)) ?? 1);
          const width = Math.min(span('colspan') || 1, 1000);
          const height = Math.min(span('rowspan') || Infinity, rows.length - y);
          spanned += width * height - 1;
          cells++;
          starts.add(x);
          for (let down = 0; down < height; down++)
            for (let across = 0; across < width; across++)
              slots[y + down]![x + across] ??= { cell, isFirst: down + across === 0 };
        }
      }
      return slots.filter((row) => row.length > 0);
    });
  // A column in which no cell starts has no width.
  const columns = [...starts].sort((a, b) => a - b);
  if (grid.length * columns.length - cells > 4 * MOST_SPANNED) throw new RangeError('The table is too large.');
  return grid.map((row) => columns.map((x) => row[x]));
}

/** Whether the table only places things on the page, as in an email or an old site. */
export function isLayout(table: Element, grid: Grid): boolean {
  const slots = grid.flat().filter((slot) => slot?.isFirst);
  if (slots.length < 2 || /^(presentation|none)$/.test(attribute(table, 'role') ?? '')) return true;
  const holds = (tags: RegExp): boolean => findAll(table, ({ tagName }) => tags.test(tagName)).length > 0;
  const hasHead = slots.some((slot) => slot!.cell.tagName === 'th');
  const isLine = grid.length === 1 || grid[0]!.length === 1;
  return (isLine && holds(/^(table|pre|ul|ol|blockquote)$/)) || (!hasHead && holds(/^h[1-6]$/));
}

/** A column is aligned if all its cells below the head are. */
export function alignments(grid: Grid, styles: Styles): AlignType[] {
  return grid[0]!.map((_, x) => {
    const cells = grid.slice(1).flatMap((row) => (row[x]?.isFirst ? [row[x].cell] : []));
    const sides = cells.map((cell) => styles.of(cell)['text-align'] ?? attribute(cell, 'align')?.toLowerCase());
    return (
      (['right', 'center'] as const).find((side) => sides.length > 0 && sides.every((each) => each?.endsWith(side))) ??
      null
    );
  });
}
