// What zip and gzip data hold. LibreOffice's own clipboard format is a zip.

/** What may still be unpacked from one format. Nested containers share it. */
export interface Allowance {
  bytes: number;
  entries: number;
}

const ZIP_ENTRY = Buffer.from('PK\x03\x04', 'latin1');
const ZIP_HEADER_BYTES = 30;
const DEFLATED = 8;

/** As much of the stream as the allowance permits. */
function inflated(stream: Buffer, method: 'gunzipSync' | 'inflateRawSync', allowance: Allowance): Buffer {
  // Most copies hold no container, so zlib is not loaded at the start.
  const zlib = process.getBuiltinModule('node:zlib');
  for (let end = stream.length; end > 0 && allowance.bytes > 0; end >>= 3) {
    try {
      const options = { maxOutputLength: allowance.bytes, finishFlush: zlib.constants.Z_SYNC_FLUSH };
      const bytes = zlib[method](stream.subarray(0, end), options);
      allowance.bytes -= bytes.length;
      return bytes;
    } catch {
      // zlib gives nothing of a damaged or oversize stream, so a shorter start is tried. Each failure costs some of the
      // allowance, which bounds the work.
      allowance.bytes = Math.floor(allowance.bytes * 0.75);
    }
  }
  return Buffer.alloc(0);
}

/** The compressed contents. Entries are found by their own headers, so a zip may be cut short or lie in other data. */
export function* contentsOf(bytes: Buffer, allowance: Allowance): Generator<Buffer> {
  if (bytes.toString('hex', 0, 3) === '1f8b08') yield inflated(bytes, 'gunzipSync', allowance);
  for (let at = bytes.indexOf(ZIP_ENTRY); at >= 0; at = bytes.indexOf(ZIP_ENTRY, at + 1)) {
    if (at + ZIP_HEADER_BYTES > bytes.length || allowance.entries-- <= 0) return;
    const nameEnd = at + ZIP_HEADER_BYTES + bytes.readUInt16LE(at + 26);
    const isPicture = /\.(?:png|jpe?g|gif|bmp|tiff?|webp)$/i.test(bytes.toString('latin1', nameEnd - 5, nameEnd));
    const isEncrypted = bytes.readUInt16LE(at + 6) & 1;
    if (bytes.readUInt16LE(at + 8) !== DEFLATED || isPicture || isEncrypted) continue;
    const start = nameEnd + bytes.readUInt16LE(at + 28);
    // An entry that was written as a stream has no size in its header, and ends by itself.
    const size = bytes.readUInt32LE(at + 18) || bytes.length;
    yield inflated(bytes.subarray(start, start + size), 'inflateRawSync', allowance);
  }
}
