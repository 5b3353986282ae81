// poppler is the independent reader of ClipDeck's PDFs.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { magick } from '../support/pictures';

const run = (program, ...args) => execFileSync(program, args, { maxBuffer: Infinity });

export const pagesOf = (pdf) => run('pdftotext', '-layout', pdf, '-').toString().split('\f').slice(0, -1);

/** In millimetres. */
export function paperOf(pdf) {
  return /Page size:\s+([\d.]+) x ([\d.]+)/
    .exec(run('pdfinfo', pdf))
    .slice(1)
    .map((points) => Math.round((points * 25.4) / 72));
}

/** The first page at two pixels a millimetre. */
const renderingOf = (pdf) => run('pdftoppm', '-r', '50.8', '-f', '1', '-l', '1', '-png', pdf);

/** Left, top, width and height in millimetres of all that is printed on the first page, or of what has this colour. */
export function inkOf(pdf, colour?) {
  const only = colour ? ['-fuzz', '25%', '-fill', 'white', '+opaque', colour] : [];
  const box = magick(
    ['-', ...only, '-bordercolor', 'white', '-border', '2', '-format', '%@', 'info:'],
    renderingOf(pdf),
  ).toString();
  const [width, height, left, top] = box.split(/[x+]/).map(Number);
  return [left - 2, top - 2, width, height].map((pixels) => pixels / 2);
}

export function assertNear(actual, expected) {
  assert.ok(
    actual.every((value, at) => Math.abs(value - expected[at]) <= 1),
    `${actual} is not within 1 mm of ${expected}`,
  );
}
