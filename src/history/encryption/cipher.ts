// How values are written to an encrypted store: AES-256-GCM with a random nonce, and HMAC-SHA-256 for what must be looked up.
import { createCipheriv, createDecipheriv, createHmac, createSecretKey, hkdfSync, randomBytes } from 'node:crypto';
import { Unavailable } from '../database/connection';

export const KEY_BYTES = 32;
const ALGORITHM = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES] = [12, 16];
/** A sealed value is its nonce, its ciphertext and its tag. */
export const SEAL_BYTES = NONCE_BYTES + TAG_BYTES;

export type Stored = string | Uint8Array;

/** `place` names where a value lies. It is authenticated with the value, so one that was moved does not open. */
export interface Cipher {
  /** Absent for a plain store. It is derived from the key, and tells nothing about it. */
  readonly keyId?: string;
  /** Given while the key is out of reach. Every method then throws it. */
  readonly locked?: Unavailable;
  seal(value: Stored, place: string): Stored;
  /** Undefined for a value that was altered. */
  open(value: Stored, place: string): Stored | undefined;
  /** A name that is equal for equal values, and that confirms no guess without the key. */
  blind<Value extends Stored>(value: Value): Value extends string ? string : Uint8Array;
}

export const PLAIN: Cipher = { seal: (value) => value, open: (value) => value, blind: (value) => value as never };

export function cipherOf(key: Uint8Array): Cipher {
  const derive = (purpose: string, length: number): Buffer =>
    Buffer.from(hkdfSync('sha256', key, '', `clipdeck ${purpose}`, length));
  const [sealing, blinding] = ['sealing', 'blinding'].map((purpose) => createSecretKey(derive(purpose, KEY_BYTES)));
  return {
    keyId: derive('key id', 8).toString('hex'),

    seal(value, place) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv(ALGORITHM, sealing!, nonce).setAAD(Buffer.from(place));
      const body = cipher.update(typeof value === 'string' ? Buffer.from(value) : value);
      return Buffer.concat([nonce, body, cipher.final(), cipher.getAuthTag()]);
    },

    open(value, place) {
      if (!(value instanceof Uint8Array) || value.length < SEAL_BYTES) return undefined;
      const decipher = createDecipheriv(ALGORITHM, sealing!, value.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(place)).setAuthTag(value.subarray(-TAG_BYTES));
      const body = decipher.update(value.subarray(NONCE_BYTES, -TAG_BYTES));
      try {
        decipher.final();
      } catch {
        return undefined;
      }
      return new Uint8Array(body.buffer, body.byteOffset, body.length);
    },

    blind(value) {
      const digest = createHmac('sha256', blinding!).update(value).digest();
      return (typeof value === 'string' ? digest.toString('base64url', 0, 16) : digest) as never;
    },
  };
}

/** For a store whose key is out of reach. `reason` is a clause that can follow "because". */
export function lockedCipher(keyId: string, reason: string): Cipher {
  const locked = new Unavailable(`The history is encrypted and cannot be opened, because ${reason}.`);
  const refuse = (): never => {
    throw locked;
  };
  return { keyId, locked, seal: refuse, open: refuse, blind: refuse };
}

export function openText(cipher: Cipher, value: Stored, place: string): string | undefined {
  const opened = cipher.open(value, place);
  if (!(opened instanceof Uint8Array)) return opened;
  return Buffer.from(opened.buffer, opened.byteOffset, opened.length).toString();
}

export function openBytes(cipher: Cipher, value: Uint8Array, place: string): Uint8Array | undefined {
  return cipher.open(value, place) as Uint8Array | undefined;
}
