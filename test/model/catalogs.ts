// Reads and writes catalogs as docs/catalogs.md describes them, with none of ClipDeck's code.
import { writeFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { digest } from '../support/basics';
import { signatureOf } from './contents';

export function writeCatalog(path, items) {
  const files = {};
  const miniclips = items.map(({ content, pinned }) => ({
    createdAt: '2025-01-01T00:00:00.000Z',
    system: 'x11',
    pinned,
    formats: content.formats.map(({ name, bytes }) => {
      files[`payloads/${digest(bytes)}`] = bytes;
      return { name, size: bytes.length, sha256: digest(bytes) };
    }),
  }));
  const manifest = strToU8(JSON.stringify({ format: 'clipdeck-catalog', version: 1, miniclips }));
  writeFileSync(path, zipSync({ 'manifest.json': manifest, ...files }, { level: 0 }));
}

/** The miniclips that it lists, and all its bytes unpacked. */
export function readCatalog(zip) {
  const files = unzipSync(zip);
  const items = JSON.parse(strFromU8(files['manifest.json'])).miniclips.map(({ formats, pinned = false }) => ({
    signature: signatureOf(formats.map(({ sha256 }) => files[`payloads/${sha256}`])),
    pinned,
  }));
  return { items, bytes: Buffer.concat(Object.values(files)) };
}
