// Screenshots of 3840 × 2160, from flat to busy, as PNG files that ImageMagick draws.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/support/basics';
import { magick, pixelsOf } from '../test/support/pictures';

const LINES = readFileSync(join(ROOT, 'node_modules/mocha/lib/runner.js'), 'utf8')
  .split('\n')
  .map((line) => line.replace(/[\\%@]/g, '').trim())
  .filter((line) => line.length > 20);
const INKS = ['#9cdcfe', '#ce9178', '#6a9955', '#dcdcaa', '#c586c0', '#d4d4d4'];

const box = (colour, corners) => ['-fill', colour, '-draw', `rectangle ${corners}`];

function pane({ left, top = 60, rows, columns, size = 26, inks = INKS }) {
  const lines = Array.from({ length: rows }, (_, row) => {
    const from = (row * 3 + left) % (LINES.length - 3);
    const text = LINES.slice(from, from + 3).join(' ');
    const place = `+${left + (row % 4) * size}+${top + Math.round(row * size * 1.46)}`;
    return ['-fill', inks[row % inks.length], '-annotate', place, text.slice(0, columns - ((row * 13) % 17))];
  });
  return ['-pointsize', String(size), ...lines.flat()];
}

function photograph(size, place, blur) {
  return ['(', '-size', size, '-seed', '7', 'plasma:', '-blur', blur, ')', '-geometry', place, '-composite'];
}

const draw = (...parts) =>
  magick([
    ...['-size', '3840x2160', 'xc:#1f1f1f', '-font', join(ROOT, 'dist', 'DejaVuSansMono.ttf')],
    ...box('#181818', '0,0 520,2160'),
    ...box('#0078d4', '0,2116 3840,2160'),
    ...parts.flat(),
    ...['-depth', '8', '-strip', 'png24:-'],
  ]);

const FILES = pane({ left: 20, rows: 40, columns: 24, inks: ['#cccccc'] });

export const DESKTOPS = {
  /** An editor with one pane of code. */
  flat: () => draw(FILES, pane({ left: 560, rows: 54, columns: 62 })),
  /** Two panes, a light window and a small photograph. */
  mixed: () =>
    draw(
      FILES,
      box('#fafafa', '2700,900 3840,2115'),
      [560, 1640].flatMap((left) => pane({ left, rows: 54, columns: 60 })),
      pane({ left: 2720, top: 960, rows: 30, columns: 64, inks: ['#222222'] }),
      photograph('1140x900', '+2700+0', '0x1.5'),
    ),
  /** Three panes of small code, and a grainy photograph on the other half. */
  busy: () =>
    draw(
      [10, 650, 1290].flatMap((left) => pane({ left, top: 20, rows: 110, columns: 76, size: 13 })),
      photograph('1920x2116', '+1920+0', '0x0.8'),
    ),
};

/** The peak signal-to-noise ratio of a file, as ImageMagick reads it, against the pixels that were saved. */
export function fidelity(pixels, file) {
  const saved = pixelsOf(file);
  let squares = 0;
  for (let at = 0; at < pixels.length; at++) squares += (pixels[at] - saved[at]) ** 2;
  return squares === 0 ? 'lossless' : `${(10 * Math.log10((255 ** 2 * pixels.length * 0.75) / squares)).toFixed(1)} dB`;
}
