import { isUtf8 } from 'node:buffer';
import { Refusal } from './refusal';

/** Takes either alphabet, with or without padding, wrapped into lines or as a `data:` address. */
export function fromBase64(text: string): string {
  const digits = text
    .trim()
    .replace(/^data:[^,]{0,200};base64,/i, '')
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .join('');
  const bare = digits.replace(/={1,2}$/, '');
  const isWhole = bare === digits ? bare.length % 4 !== 1 : digits.length % 4 === 0;
  if (bare === '' || !isWhole || /[^\w+/-]/.test(bare)) throw new Refusal('it is not base64');
  const bytes = Buffer.from(bare, 'base64');
  if (!isUtf8(bytes)) throw new Refusal('what it decodes to is not UTF-8 text');
  return bytes.toString();
}

/** A plus sign stays one, since only forms use it for a space. */
export function urlDecoded(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) throw new Refusal('it has a % that two hexadecimal digits do not follow');
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Refusal('what it decodes to is not UTF-8 text');
  }
}
