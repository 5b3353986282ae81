// X11's Compound Text: ISO 2022, in which escape sequences choose a character set for the low and the high bytes.
import { decodeAs } from '../charsets';

type Decode = (run: Buffer) => string;

const ESCAPE = 0x1b;
const DIRECTION = 0x9b;
const END_OF_UTF_8 = Buffer.from('\x1b%@');

const ascii: Decode = (run) => Buffer.from(run.map((byte) => byte & 0x7f)).toString('latin1');
const unknown: Decode = (run) => '\ufffd'.repeat(run.length);
/** The EUC encodings hold these sets with the high bit on, some with one more byte before each letter. */
const asHigh =
  (charset: string, prefix?: number, width = 1): Decode =>
  (run) => {
    const bytes = [...run].flatMap((byte, at) => (prefix && at % width === 0 ? [prefix, byte | 0x80] : [byte | 0x80]));
    return decodeAs(charset, Buffer.from(bytes)) ?? unknown(run);
  };

/** By the last letter of the sequence that chooses them. */
const ISO_8859: Record<string, number> = {
  A: 1,
  B: 2,
  C: 3,
  D: 4,
  L: 5,
  G: 6,
  F: 7,
  H: 8,
  M: 9,
  V: 10,
  T: 11,
  Y: 13,
  _: 14,
  b: 15,
  f: 16,
};
const ONE_BYTE: Record<string, Decode> = {
  B: ascii,
  J: (run) => ascii(run).replaceAll('\\', '¥').replaceAll('~', '‾'),
  I: asHigh('euc-jp', 0x8e),
};
const TWO_BYTES: Record<string, Decode> = {
  A: asHigh('gbk'),
  B: asHigh('euc-jp'),
  C: asHigh('euc-kr'),
  D: asHigh('euc-jp', 0x8f, 2),
};

export function decodeCompoundText(bytes: Buffer): string {
  let [low, high] = [ascii, asHigh('iso-8859-1')];
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at]!;
    if (byte === DIRECTION) {
      at += 1 + /^\d*\]?/.exec(bytes.toString('latin1', at + 1, at + 4))![0].length;
    } else if (byte === ESCAPE) {
      const [sequence, kind, last = ''] = /^([ -/]*)([0-~])?/.exec(bytes.toString('latin1', at + 1, at + 8))!;
      at += 1 + sequence.length;
      if (kind === '(') low = ONE_BYTE[last] ?? unknown;
      else if (kind === ')') high = ONE_BYTE[last] ?? unknown;
      else if (kind === '-') high = ISO_8859[last] ? asHigh(`iso-8859-${ISO_8859[last]}`) : unknown;
      else if (kind === '$(') low = TWO_BYTES[last] ?? unknown;
      else if (kind === '$)') high = TWO_BYTES[last] ?? unknown;
      else if (kind === '%' && last === 'G') {
        const end = bytes.indexOf(END_OF_UTF_8, at);
        text += bytes.toString('utf8', at, end < 0 ? undefined : end);
        at = end < 0 ? bytes.length : end;
      } else if (kind === '%/') {
        const length = ((bytes[at] ?? 0) & 0x7f) * 128 + ((bytes[at + 1] ?? 0) & 0x7f);
        text += namedSegment(bytes.subarray(at + 2, (at += 2 + length)));
      }
    } else if (byte <= 0x20) {
      text += String.fromCharCode(bytes[at++]!);
    } else {
      const belongs = (next: number): boolean =>
        byte < 0x80 ? next > 0x20 && next < 0x80 : next >= 0x80 && next !== DIRECTION;
      const start = at;
      while (at < bytes.length && belongs(bytes[at]!)) at++;
      text += (byte < 0x80 ? low : high)(bytes.subarray(start, at));
    }
  }
  return text;
}

/** An encoding's name as X fonts spell it, the byte 2, and then the text. */
function namedSegment(segment: Buffer): string {
  const end = segment.indexOf(2);
  const name = segment
    .toString('latin1', 0, Math.max(0, end))
    .replace(/-0$/, '')
    .replace(/^iso10646-1$/i, 'utf-16be');
  return decodeAs(name, segment.subarray(end + 1)) ?? unknown(segment.subarray(end + 1));
}
