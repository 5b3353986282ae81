// A key as text. A key file, a recovery key and the keychain all hold it this way.
import { KEY_BYTES } from '../../history/encryption/cipher';

export function textOfKey(key: Uint8Array): string {
  return Buffer.from(key).toString('hex');
}

/**
 * A recovery key may have passed through any editor, or have been typed from paper. A key file may also be the user's
 * own 32 random bytes, as they are or in base64.
 */
export function keyIn(bytes: Buffer): Buffer | undefined {
  // Random bytes are never all printable, and a password is too weak to be a key.
  if (bytes.length === KEY_BYTES && /[^\s -~]/.test(bytes.toString('latin1'))) return bytes;
  // A key is ASCII, so dropping all other bytes reads it in every encoding, with or without a byte order mark.
  const text = bytes.toString('latin1').replace(/[\0\x80-\xff]/g, '');
  const hex = text.replace(/[\s"'-]/g, '');
  if (/^[\da-f]{64}$/i.test(hex)) return Buffer.from(hex, 'hex');
  const base64 = text.replace(/\s/g, '');
  return /^[\w+/-]{43}=?$/.test(base64) ? Buffer.from(base64, 'base64') : undefined;
}
