// The texts that a format's bytes may hold. The name of a format says little, so this goes by the bytes.
import { isUtf8 } from 'node:buffer';
import type { Format } from '../miniclip';

const READ_BYTES = 2 ** 20;

const startOf = ({ bytes }: Format): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, READ_BYTES));

/** Every way to read the format in which a secret could show. */
export function readingsOf(format: Format): Iterable<string> {
  return [startOf(format).toString()];
}

/** The format's text, if the whole format is text in some encoding. Undefined for a picture or other binary data. */
export function wholeTextOf(format: Format): string | undefined {
  return isUtf8(startOf(format)) ? startOf(format).toString() : undefined;
}
