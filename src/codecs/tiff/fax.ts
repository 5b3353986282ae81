// CCITT T.4 and T.6. The code tables are utif2's; its own decoder takes time in proportion to the square of a row's runs.
import UTIF from 'utif2';
import { cutShort } from '../bytes';
import { rowBytes } from '../raster';

/** `huffman` rows start on a byte. `group3` rows follow an end-of-line code, which in `group3-2d` names their coding. */
type FaxCoding = 'huffman' | 'group3' | 'group3-2d' | 'group4';

const [PASS, HORIZONTAL] = [100, 101];
const LONGEST_CODE = 13;
const END_OF_LINE_ZEROS = 11;

/** Keyed by a code's bits after a leading 1. */
const byCode = (codes: Record<string, number>): Map<number, number> =>
  new Map(Object.entries(codes).map(([bits, value]) => [parseInt(`1${bits}`, 2), value]));
const { _lens, _dmap } = UTIF.decode as unknown as { _lens: Record<string, number>[]; _dmap: Record<string, number> };
const RUNS = _lens.map(byCode);
const MODES = byCode({ ..._dmap, '0001': PASS, '001': HORIZONTAL });

/** Rows of one bit a pixel, in which 1 is black. */
export function expandFax(input: Uint8Array, width: number, height: number, coding: FaxCoding): Uint8Array {
  const reader = new CodeReader(input);
  const stride = rowBytes(width, 1);
  const rows = new Uint8Array(stride * height);
  let changes: number[] = [];
  for (let y = 0; y < height; y++) {
    if (coding === 'huffman') reader.align();
    else if (coding !== 'group4') reader.skipEndOfLine(y > 0);
    const isRelative = coding === 'group4' || (coding === 'group3-2d' && reader.bit() === 0);
    try {
      changes = isRelative ? readRelativeRow(reader, changes, width) : readRow(reader, width);
    } catch (error) {
      // Group 3 was made for noisy lines: a bad row repeats the one above, and the next starts afresh.
      if (!coding.startsWith('group3') || !(error instanceof CodeError)) throw error;
    }
    for (let index = 0; index < changes.length; index += 2) {
      for (let x = changes[index]!, end = Math.min(width, changes[index + 1] ?? width); x < end; x++)
        rows[y * stride + (x >> 3)]! |= 0x80 >> (x & 7);
    }
  }
  return rows;
}

/** A row is the list of the columns at which its colour changes, starting from white. */
function readRow(reader: CodeReader, width: number): number[] {
  const changes: number[] = [];
  for (let x = 0; x < width;) changes.push((x += reader.run(changes.length & 1)));
  return changes;
}

function readRelativeRow(reader: CodeReader, above: number[], width: number): number[] {
  const changes: number[] = [];
  for (let x = -1, next = 0; x < width;) {
    const colour = changes.length & 1;
    // The first change in the row above that lies to the right and leads to the other colour.
    while (next > 0 && (above[next - 1] ?? width) > x) next--;
    while ((above[next] ?? width) <= x || (next & 1) !== colour) next++;
    const mode = reader.code(MODES);
    if (mode === PASS) x = above[next + 1] ?? width;
    else if (mode === HORIZONTAL) {
      const middle = Math.max(0, x) + reader.run(colour);
      changes.push(middle, (x = middle + reader.run(1 - colour)));
    } else changes.push((x = Math.max(0, x, (above[next] ?? width) + mode)));
  }
  return changes;
}

class CodeError extends Error {}

class CodeReader {
  private position = 0;

  constructor(private readonly input: Uint8Array) {}

  bit(): number {
    if (this.position >= this.input.length * 8) throw cutShort();
    return (this.input[this.position >> 3]! >> (7 - (this.position++ & 7))) & 1;
  }

  code(table: Map<number, number>): number {
    for (let bits = 1; bits < 1 << LONGEST_CODE;) {
      const value = table.get((bits = bits * 2 + this.bit()));
      if (value !== undefined) return value;
    }
    this.position -= LONGEST_CODE;
    throw new CodeError('its fax coding is damaged');
  }

  /** Multiples of 64 are followed by the remainder. */
  run(colour: number): number {
    for (let length = 0; ;) {
      const part = this.code(RUNS[colour]!);
      length += part;
      if (part < 64) return length;
    }
  }

  align(): void {
    this.position = (this.position + 7) & ~7;
  }

  /** Some writers leave it out before the first row. */
  skipEndOfLine(required: boolean): void {
    for (let zeros = 0; ; zeros++) {
      if (this.bit() === 0) continue;
      if (zeros >= END_OF_LINE_ZEROS) return;
      if (!required) return void (this.position = 0);
      zeros = -1;
    }
  }
}
