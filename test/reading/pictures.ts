import { magick } from '../support/pictures';

export const ROW = 22;
export const MARGIN = 12;

/** Rows of text as ImageMagick draws them, by default like a dark terminal. */
export function screenshot(rows, { font = 'DejaVu-Sans-Mono', size = 15, ink = '#cccccc', ground = '#1f1f1f' } = {}) {
  const step = Math.max(ROW, Math.ceil(1.4 * size));
  const width = Math.ceil(0.62 * size * Math.max(...rows.map(({ length }) => length))) + 2 * MARGIN;
  const drawn = rows.flatMap((row, at) => {
    const left = MARGIN + Math.round(0.602 * size * row.search(/\S|$/));
    return row.trim() ? ['-annotate', `+${left}+${MARGIN + size + at * step}`, row.trim().replaceAll('%', '%%')] : [];
  });
  const canvas = ['-size', `${width}x${rows.length * step + 2 * MARGIN}`, `xc:${ground}`];
  return magick([...canvas, '-font', font, '-pointsize', String(size), '-fill', ink, ...drawn, '-strip', 'png32:-']);
}

export const CODE = [
  'function totalPrice(items) {',
  '    let total = START_VALUE;',
  '',
  '    for (const item of items) {',
  '        total += item.price;',
  '    }',
  '    return total;',
  '}',
];
