import { pageSize, placePicture, printableArea, sheetCells, type Box, type Layout, type Size } from './layout';
import { linesPerPage } from './printout';
import { LINE_SPACING, Typesetter } from './typesetter';

/** The first page, laid out by the same rules as the PDF. */
export interface PagePreview extends Size {
  area: Box;
  picture?: Box;
  lines?: (Box & { text: string })[];
  cells?: Box[];
}

/** With neither a picture's size nor text, the page is a proof sheet. */
export function previewPage(layout: Layout, content: Size | string | undefined): PagePreview {
  const area = printableArea(layout);
  const page = { ...pageSize(layout), area };
  if (content === undefined) return { ...page, cells: sheetCells(layout) };
  if (typeof content !== 'string') return { ...page, picture: placePicture(layout, content) };
  const { font, fontSize } = layout;
  const typesetter = new Typesetter(font);
  const lines = [
    ...typesetter.lines(typesetter.prepare(content.split('\f').find(Boolean) ?? ''), area.width / fontSize),
  ].slice(0, linesPerPage(layout));
  const placed = lines.map((text, index) => ({
    text,
    x: area.x,
    y: area.y + index * fontSize * LINE_SPACING,
    width: typesetter.ems(text) * fontSize,
    height: fontSize,
  }));
  return { ...page, lines: placed };
}
