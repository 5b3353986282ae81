// Each row starts with the number of a filter, which predicts a byte from those to its left and above it. The four
// bytes of a colour are worked on at once here, as one 32-bit number.

export const FILTER = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 };

function add(a: number, b: number): number {
  return ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080);
}

/** Byte by byte, with no borrow from one to the next. */
export function subtract(a: number, b: number): number {
  return ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
}

/** For two numbers of up to ten bits in each argument, 16 bits apart: 255 in each place where `a` is at most `b`. */
function atMost(a: number, b: number): number {
  const borrows = ((b | 0x4000400) - a) & 0x4000400;
  return (borrows >> 2) - (borrows >> 10);
}

/**
 * Paeth's guess for two channels, 16 bits apart. It is the higher neighbour if the corner lies in or below the lowest
 * third of the way between them, the lower one if in or above the highest third, and otherwise the corner. In a
 * photograph a branch on that could not be predicted.
 */
function paethPair(left: number, above: number, corner: number): number {
  const high = left ^ ((left ^ above) & atMost(left, above));
  const low = left ^ above ^ high;
  const sum = left + above;
  const triple = corner * 3;
  const lowOrCorner = corner ^ ((corner ^ low) & atMost(sum + high, triple));
  return lowOrCorner ^ ((lowOrCorner ^ high) & atMost(triple, sum + low));
}

function paeth(left: number, above: number, corner: number): number {
  const even = paethPair(left & 0xff00ff, above & 0xff00ff, corner & 0xff00ff);
  return even | (paethPair((left >> 8) & 0xff00ff, (above >> 8) & 0xff00ff, (corner >> 8) & 0xff00ff) << 8);
}

function average(left: number, above: number): number {
  return ((left & above) + (((left ^ above) >>> 1) & 0x7f7f7f7f)) | 0;
}

/** Reads a row that fills `stored` but for its last byte. Its pixels have `step` bytes: 4, or 3 for opaque ones. */
export function unfilterRow(stored: DataView, step: number, above: Int32Array, row: Int32Array): void {
  const filter = stored.getUint8(0);
  if (filter > FILTER.paeth) throw new Error(`a row has the unknown filter ${filter}`);
  if (filter === FILTER.none || filter === FILTER.sub) return readAlone(stored, step, filter === FILTER.sub, row);
  if (filter === FILTER.average) return readAverage(stored, step, above, row);
  // Most of a screenshot's row repeats the one above, and is passed over.
  row.set(above);
  if (filter === FILTER.up) readUp(stored, step, row);
  else readPaeth(stored, step, above, row);
}

/** The bits to set in a pixel of `step` bytes. */
export function alphaFor(step: number): number {
  return step === 3 ? 255 << 24 : 0;
}

/** Passes over pixels whose bytes are all zero, four at a time. */
function nextChange(stored: DataView, step: number, from: number, width: number): number {
  let x = from;
  for (let at = 1 + x * step; x + 4 <= width; x += 4, at += 4 * step) {
    const ends = stored.getInt32(at, true) | stored.getInt32(at + 4 * step - 4, true);
    if (ends | stored.getInt32(at + 4, true) | stored.getInt32(at + 8, true)) break;
  }
  return x;
}

function readAlone(stored: DataView, step: number, addsLeft: boolean, row: Int32Array): void {
  const alpha = alphaFor(step);
  const carried = addsLeft ? -1 : 0;
  for (let x = 0, left = 0; x < row.length; x++)
    row[x] = left = add(stored.getInt32(1 + x * step, true), left & carried) | alpha;
}

function readAverage(stored: DataView, step: number, above: Int32Array, row: Int32Array): void {
  const alpha = alphaFor(step);
  for (let x = 0, left = 0; x < row.length; x++)
    row[x] = left = add(stored.getInt32(1 + x * step, true), average(left, above[x]!)) | alpha;
}

function readUp(stored: DataView, step: number, row: Int32Array): void {
  const alpha = alphaFor(step);
  for (let x = 0; x < row.length;) {
    x = nextChange(stored, step, x, row.length);
    for (const end = Math.min(row.length, x + 16); x < end; x++)
      row[x] = add(stored.getInt32(1 + x * step, true), row[x]!) | alpha;
  }
}

function readPaeth(stored: DataView, step: number, above: Int32Array, row: Int32Array): void {
  const alpha = alphaFor(step);
  for (let x = 0, left = 0, corner = 0; x < row.length;) {
    // While the pixel to the left repeats the one above it, the guess is the pixel above.
    if (left === corner && (x = nextChange(stored, step, x, row.length)) > 0) left = corner = above[x - 1]!;
    for (const end = Math.min(row.length, x + 16); x < end; x++) {
      const over = above[x]!;
      const guess = over === corner ? left : paeth(left, over, corner);
      row[x] = left = add(stored.getInt32(1 + x * step, true), guess) | alpha;
      corner = over;
    }
  }
}

/** Writes a row at `start` with no filter or with Paeth's. It may overwrite the byte after the row. */
export function filterRow(
  filter: number,
  above: Int32Array,
  row: Int32Array,
  step: number,
  stored: DataView,
  start: number,
): void {
  stored.setUint8(start, filter);
  if (filter === FILTER.none) {
    for (let x = 0, at = start + 1; x < row.length; x++, at += step) stored.setInt32(at, row[x]!, true);
    return;
  }
  let left = 0;
  let corner = 0;
  for (let x = 0, at = start + 1; x < row.length; x++, at += step) {
    const value = row[x]!;
    const over = above[x]!;
    stored.setInt32(
      at,
      subtract(value, over === corner ? left : left === corner ? over : paeth(left, over, corner)),
      true,
    );
    left = value;
    corner = over;
  }
}
