import { isAscii } from 'node:buffer';
import { decodeTextFile } from './decode';
import { encodeText, type EncodedText } from './encode';
import type { TextOptions } from './text-types';

/** A text file with `text` added on a new line, in the file's own encoding and line endings. */
export function appendText(whole: Uint8Array, text: string, options: TextOptions): EncodedText {
  const existing = decodeTextFile(whole);
  if (!existing) throw new Error('it is not a text file, so nothing can be appended to it');
  // DOS reads no further than Ctrl+Z.
  const file = whole.at(-1) === 0x1a && !/^utf-(16|32)/.test(existing.encoding) ? whole.subarray(0, -1) : whole;
  if (file.length === 0) return encodeText(text, options);
  // Plain ASCII is a part of every code page, so it leaves the choice open.
  const isOpen =
    isAscii(file) && existing.encoding === 'utf-8' && !/^(utf|ucs|unicode)/i.test(options.encoding ?? 'utf-8');
  const ending = /\r?\n/.exec(existing.text)?.[0];
  const isAtLineStart = /^[\r\n]?$/.test(existing.text.slice(-2).replace('\x1a', '').slice(-1));
  const addition = encodeText(isAtLineStart ? text : `\n${text}`, {
    encoding: isOpen ? options.encoding : existing.encoding,
    lineEndings: ending === undefined ? options.lineEndings : ending === '\n' ? 'lf' : 'crlf',
  });
  return { bytes: Buffer.concat([file, addition.bytes]), lost: addition.lost };
}
