import { createHash } from 'node:crypto';

const hashes = new WeakMap<Uint8Array, Buffer>();

/** SHA-256. It is remembered for each array, since the fingerprint, the secret rules and the store all ask for it. */
export function hashOf(bytes: Uint8Array): Buffer {
  let hash = hashes.get(bytes);
  if (!hash) hashes.set(bytes, (hash = createHash('sha256').update(bytes).digest()));
  return hash;
}
