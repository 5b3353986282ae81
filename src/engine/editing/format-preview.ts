import { nameFor } from '../../clipboard/content';
import { decodeText } from '../../clipboard/decoding';
import type { Format } from '../../history/miniclip';

export type FormatPreview =
  | { as: 'picture'; png: Uint8Array }
  /** `cut` says that there is more than this. */
  | { as: 'text' | 'hex'; text: string; cut: boolean };

const HEX_BYTES = 4096;
/** Few enough for the details pane. */
const BYTES_A_LINE = 8;
const TEXT_BYTES = 64 * 1024;

export function hexPreview(bytes: Uint8Array): FormatPreview {
  const lines: string[] = [];
  for (let at = 0; at < Math.min(bytes.length, HEX_BYTES); at += BYTES_A_LINE) {
    const part = Buffer.from(bytes.subarray(at, at + BYTES_A_LINE));
    const digits = part.toString('hex').replace(/..\B/g, '$& ');
    const letters = part.toString('latin1').replace(/[^ -~]/g, '.');
    lines.push(`${at.toString(16).padStart(3, '0')} ${digits.padEnd(BYTES_A_LINE * 3)}${letters}`);
  }
  return { as: 'hex', text: lines.join('\n'), cut: bytes.length > HEX_BYTES };
}

/** As text if its name says that it is, or if it has no control characters. Else as hex. */
export function plainPreview(format: Format): FormatPreview {
  const text = decodeText(format, TEXT_BYTES);
  const isText = nameFor('text', [format.name]) ?? nameFor('html', [format.name]) ?? !/[^\P{Cc}\t\n\r\f]/u.test(text);
  return isText ? { as: 'text', text, cut: format.bytes.length > TEXT_BYTES } : hexPreview(format.bytes);
}
