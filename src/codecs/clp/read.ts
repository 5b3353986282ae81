import { FIRST_REGISTERED } from '../../system/windows-formats';
import { asBuffer, slice } from '../bytes';
import { encodeDib } from '../bmp/write';
import { explained } from '../faults';
import { wmf } from '../signatures';
import { decodeDdb } from './ddb';
import { MAGIC, NARROW, STANDARD_IDS, WIDE, type ClpFormat } from './layout';

/** The formats in a CLP file. A device-dependent bitmap becomes a DIB, and a metafile picture a plain WMF. */
export function readClp(file: Uint8Array): Promise<ClpFormat[]> {
  return explained('CLP file', () => {
    const stored = readDirectory(asBuffer(file));
    const named = (pattern: RegExp): Buffer | undefined => stored.find(({ name }) => pattern.test(name))?.bytes;
    const seen = new Set<string>();
    const formats = stored.flatMap(({ name, bytes }): ClpFormat[] => {
      if (/^CF_(DSP)?METAFILEPICT$/.test(name)) return [{ name: 'CF_METAFILEPICT', bytes: metafileIn(bytes) }];
      if (name === 'CF_DSPENHMETAFILE') return [{ name: 'CF_ENHMETAFILE', bytes }];
      if (!/^CF_(DSP)?BITMAP$/.test(name)) return [{ name, bytes }];
      return named(/^CF_DIB(V5)?$/)
        ? []
        : [{ name: 'CF_DIB', bytes: encodeDib(decodeDdb(bytes, named(/^CF_PALETTE$/)), 'CF_DIB') }];
    });
    if (formats.length === 0) throw new Error('it holds no formats');
    // A copy each, or every format would carry the whole file to another thread.
    return formats
      .filter(({ name }) => !seen.has(name) && seen.add(name))
      .map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) }));
  });
}

function readDirectory(file: Buffer): { name: string; bytes: Buffer }[] {
  const { entryBytes, idBytes, nameBytes, encoding } = file.readUInt16LE(0) === MAGIC.windows3 ? NARROW : WIDE;
  let room = file.length;
  return Array.from({ length: file.readUInt16LE(2) }, (_, index) =>
    slice(file, 4 + index * entryBytes, entryBytes),
  ).flatMap((entry) => {
    const [id, length, offset] = [
      entry.readUIntLE(0, idBytes),
      entry.readUInt32LE(idBytes),
      entry.readUInt32LE(idBytes + 4),
    ];
    if (id === 0 || length === 0) return [];
    const bytes = slice(file, offset, length);
    if ((room -= length) < 0) throw new Error('its formats overlap');
    const label = entry.toString(encoding, idBytes + 8, idBytes + 8 + nameBytes).split('\0')[0]!;
    const name = id >= FIRST_REGISTERED ? label : [...STANDARD_IDS].find(([, standard]) => standard === id)?.[0];
    return [{ name: name || `CF_${id}`, bytes }];
  });
}

/** Writers put a METAFILEPICT of 8 bytes, one of 16, or none before the metafile. */
function metafileIn(block: Buffer): Buffer {
  return [8, 16, 0].map((start) => block.subarray(start)).find(wmf) ?? block;
}
