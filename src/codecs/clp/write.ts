import { FIRST_REGISTERED } from '../../system/windows-formats';
import { asBuffer } from '../bytes';
import { wmf } from '../signatures';
import { MAGIC, NARROW, STANDARD_IDS, WIDE, type ClpFormat } from './layout';

const LONGEST_NAME = 78;
const PLACEABLE_BYTES = 22;
const ANISOTROPIC = 8;

/** The Windows 3 layout, which every reader knows, unless a name needs the Unicode of the NT layout. */
export function writeClp(formats: ClpFormat[]): Uint8Array {
  const tooLong = formats.find(({ name }) => name.length > LONGEST_NAME);
  if (tooLong) throw new Error(`a CLP file cannot hold a format whose name has more than ${LONGEST_NAME} characters`);
  const isWide = formats.some(({ name }) => /[^ -~]/.test(name));
  const { entryBytes, idBytes, encoding } = isWide ? WIDE : NARROW;
  const directory = Buffer.alloc(4 + formats.length * entryBytes);
  directory.writeUInt16LE(isWide ? MAGIC.nt : MAGIC.windows3);
  directory.writeUInt16LE(formats.length, 2);
  let offset = directory.length;
  const blocks = formats.map(({ name, bytes }, index) => {
    const block = name === 'CF_METAFILEPICT' ? metafilePicture(asBuffer(bytes)) : bytes;
    const id = STANDARD_IDS.get(name) ?? Number(/^CF_(\d{1,4})$/.exec(name)?.[1] ?? FIRST_REGISTERED + index);
    const entry = directory.subarray(4 + index * entryBytes);
    entry.writeUIntLE(id, 0, idBytes);
    entry.writeUInt32LE(block.length, idBytes);
    entry.writeUInt32LE(offset, idBytes + 4);
    if (id >= FIRST_REGISTERED) entry.write(name, idBytes + 8, encoding);
    offset += block.length;
    return block;
  });
  return Buffer.concat([directory, ...blocks]);
}

/** A mapping mode and a size in hundredths of a millimetre, or 0 for none, take the place of a placeable header. */
function metafilePicture(file: Buffer): Buffer {
  if (!wmf(file)) return file;
  const header = Buffer.alloc(8);
  header.writeUInt16LE(ANISOTROPIC);
  if (file[0] !== 0xd7) return Buffer.concat([header, file]);
  const extents = [6, 8].map(
    (at) => (Math.abs(file.readInt16LE(at + 4) - file.readInt16LE(at)) * 2540) / (file.readUInt16LE(14) || 1440),
  );
  const scale = Math.min(1, 0x7fff / Math.max(...extents));
  extents.forEach((extent, axis) => header.writeInt16LE(Math.floor(extent * scale), 2 + axis * 2));
  return Buffer.concat([header, file.subarray(PLACEABLE_BYTES)]);
}
