// resvg reads only plain font files, and knows each by the name inside it, which a subset often lacks.
import { inflateSync } from 'node:zlib';
import { asBuffer, slice } from '../bytes';

const MOST_FONT_BYTES = 2 ** 26;
const [FAMILY_NAME, POSTSCRIPT_NAME] = [1, 6];

/** A TTF, OTF, WOFF or WOFF2 font as a plain one of this family. */
export async function plainFont(given: Buffer, family: string): Promise<Buffer> {
  const isWoff2 = given.toString('latin1', 0, 4) === 'wOF2';
  const file = isWoff2 ? asBuffer(await (await import('woff2-encoder/decompress')).default(given)) : given;
  const isWoff = file.toString('latin1', 0, 4) === 'wOFF';
  const tables = new Map<string, Buffer>();
  for (let index = 0; index < file.readUInt16BE(isWoff ? 12 : 4); index++) {
    const entry = file.subarray(isWoff ? 44 + index * 20 : 12 + index * 16);
    const [start, stored] = [entry.readUInt32BE(isWoff ? 4 : 8), entry.readUInt32BE(isWoff ? 8 : 12)];
    const data = slice(file, start, stored);
    const isDeflated = stored < entry.readUInt32BE(12);
    tables.set(
      entry.toString('latin1', 0, 4),
      isDeflated ? inflateSync(data, { maxOutputLength: MOST_FONT_BYTES }) : data,
    );
  }
  tables.set('name', nameTable(family));

  const directory = Buffer.alloc(12 + tables.size * 16);
  directory.writeUInt32BE(file.readUInt32BE(isWoff ? 4 : 0));
  directory.writeUInt16BE(tables.size, 4);
  let end = directory.length;
  const bodies = [...tables.keys()].sort().map((tag, index) => {
    const data = tables.get(tag)!;
    const padded = Buffer.concat([data], Math.ceil(data.length / 4) * 4);
    directory.write(tag, 12 + index * 16, 'latin1');
    directory.writeUInt32BE(end, 20 + index * 16);
    directory.writeUInt32BE(data.length, 24 + index * 16);
    end += padded.length;
    return padded;
  });
  return Buffer.concat([directory, ...bodies]);
}

/** Both names are one string, in UTF-16 and marked as Windows' American English. */
function nameTable(family: string): Buffer {
  const name = Buffer.from(family, 'utf16le');
  const records = [FAMILY_NAME, POSTSCRIPT_NAME].flatMap((id) => [3, 1, 0x409, id, name.length, 0]);
  const header = Uint16Array.from([0, 2, 6 + records.length * 2, ...records]);
  return Buffer.concat([Buffer.from(header.buffer), name]).swap16();
}
