// The copies that the gallery's tests share, by their labels.
import { samplePng } from '../support/pictures';

export const png = samplePng(900, 600);
/** In the gallery's order. */
export const ALL = ['application/x-private', '2 files: a.txt, b.txt', 'cell', 'Picture 900 × 600', 'rich text'];
export const [PRIVATE, FILES, CELL, PICTURE, RICH] = ALL;

const text = (text) => ({ name: 'UTF8_STRING', text });
/** The formats of each. */
export const COPIES = {
  [RICH]: [{ name: 'text/html', text: '<b>rich</b> text' }, text(RICH)],
  [PICTURE]: [{ name: 'image/png', bytes: png }],
  [CELL]: [text(CELL), { name: 'image/png', bytes: samplePng(120, 40) }],
  [FILES]: [{ name: 'text/uri-list', text: 'file:///tmp/a.txt\r\nfile:///tmp/b.txt\r\n' }],
  [PRIVATE]: [{ name: PRIVATE, bytes: Buffer.from([0, 1, 65, 255]) }],
};
