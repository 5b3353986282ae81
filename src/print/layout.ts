// Where things go on the paper. Lengths are in points, from the top left corner, unless a name says otherwise.

const MM = 72 / 25.4;

const PAPERS = {
  A4: [210, 297],
  A3: [297, 420],
  A5: [148, 210],
  Letter: [215.9, 279.4],
  Legal: [215.9, 355.6],
} as const;
const POSITIONS = [
  'top-left',
  'top',
  'top-right',
  'left',
  'centre',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
] as const;

export interface Layout {
  paper: keyof typeof PAPERS;
  orientation: 'portrait' | 'landscape';
  marginsMm: [top: number, right: number, bottom: number, left: number];
  position: (typeof POSITIONS)[number];
  scale: 'fit' | 'actual' | 'stretch';
  /** For `stretch`: how much of the width and of the height between the margins the picture takes. */
  stretchPercent: [x: number, y: number];
  font: string;
  fontSize: number;
  grid: [across: number, down: number];
  /** Between the cells of a proof sheet. */
  gapMm: number;
  captions: 'name' | 'source' | 'none';
}

export const DEFAULT_LAYOUT: Layout = {
  paper: 'A4',
  orientation: 'portrait',
  marginsMm: [15, 15, 15, 15],
  position: 'centre',
  scale: 'fit',
  stretchPercent: [100, 100],
  font: 'DejaVu Sans Mono',
  fontSize: 10,
  grid: [4, 6],
  gapMm: 3,
  captions: 'name',
};

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Size {
  width: number;
  height: number;
}

const SHEET_TITLE_HEIGHT = 22;
export const CAPTION_HEIGHT = 11;
const SMALLEST_AREA = 20 * MM;
const SMALLEST_CELL = 4 * MM;

/** Throws one line that names the first thing wrong. */
export function checkLayout(layout: Layout): Layout {
  const within = (what: string, values: number[], least: number, most: number): void => {
    if (!values.every((value) => value >= least && value <= most))
      throw new Error(`${what} must be from ${least} to ${most}.`);
  };
  if (!Object.hasOwn(PAPERS, layout.paper))
    throw new Error(`The paper must be one of ${Object.keys(PAPERS).join(', ')}.`);
  if (!POSITIONS.includes(layout.position)) throw new Error(`The position must be one of ${POSITIONS.join(', ')}.`);
  within('Each margin, in mm,', layout.marginsMm, 0, 400);
  within('The stretch, in percent,', layout.stretchPercent, 1, 100);
  within('The font size', [layout.fontSize], 4, 48);
  within('The gap, in mm,', [layout.gapMm], 0, 50);
  within(
    'The number of cells across and down',
    layout.grid.map((cells) => (Number.isInteger(cells) ? cells : 0)),
    1,
    30,
  );
  const area = printableArea(layout);
  if (Math.min(area.width, area.height) < SMALLEST_AREA)
    throw new Error('The margins leave less than 20 mm to print on.');
  return layout;
}

export function pageSize({ paper, orientation }: Layout): Size {
  const [short, long] = PAPERS[paper];
  return orientation === 'landscape'
    ? { width: long * MM, height: short * MM }
    : { width: short * MM, height: long * MM };
}

export function printableArea(layout: Layout): Box {
  const [top, right, bottom, left] = layout.marginsMm;
  const { width, height } = pageSize(layout);
  return { x: left * MM, y: top * MM, width: width - (left + right) * MM, height: height - (top + bottom) * MM };
}

/** A picture that does not state its resolution is taken to be from a screen. */
export function actualSize({ width, height, dpi }: Size & { dpi?: { x: number; y: number } }): Size {
  return { width: (width * 72) / (dpi?.x || 96), height: (height * 72) / (dpi?.y || 96) };
}

export function fitInto(area: Box, size: Size, position: Layout['position'] = 'centre'): Box {
  const scale = Math.min(area.width / size.width, area.height / size.height);
  return placeIn(area, { width: size.width * scale, height: size.height * scale }, position);
}

/** At actual size the result may be larger than the printable area, which then cuts it. */
export function placePicture(layout: Layout, size: Size): Box {
  const area = printableArea(layout);
  const [x, y] = layout.stretchPercent;
  if (layout.scale === 'fit') return fitInto(area, size, layout.position);
  return placeIn(
    area,
    layout.scale === 'actual' ? size : { width: (area.width * x) / 100, height: (area.height * y) / 100 },
    layout.position,
  );
}

function placeIn(area: Box, { width, height }: Size, position: Layout['position']): Box {
  const index = POSITIONS.indexOf(position);
  return {
    x: area.x + ((area.width - width) * (index % 3)) / 2,
    y: area.y + ((area.height - height) * Math.floor(index / 3)) / 2,
    width,
    height,
  };
}

/** The cells of a proof sheet, row by row. Each has its caption under it. */
export function sheetCells(layout: Layout): Box[] {
  const area = printableArea(layout);
  const [[across, down], gap] = [layout.grid, layout.gapMm * MM];
  const [stepX, stepY] = [(area.width + gap) / across, (area.height - SHEET_TITLE_HEIGHT + gap) / down];
  const size = { width: stepX - gap, height: stepY - gap - (layout.captions === 'none' ? 0 : CAPTION_HEIGHT) };
  if (Math.min(size.width, size.height) < SMALLEST_CELL)
    throw new Error(`A grid of ${across} by ${down} does not fit on this page.`);
  return Array.from({ length: across * down }, (_, index) => ({
    x: area.x + (index % across) * stepX,
    y: area.y + SHEET_TITLE_HEIGHT + Math.floor(index / across) * stepY,
    ...size,
  }));
}
