// A Windows Clipboard Viewer file: a magic number, a count, a directory, and a block of data for each format.
import { STANDARD_FORMATS } from '../../system/windows-formats';

export const MAGIC = { windows3: 0xc350, nt: 0xc351, clipBook: 0xc352 };

/** The directory entries of Windows 3 have a 16-bit id and an ANSI name. The others have 32 bits and UTF-16. */
export const NARROW = { entryBytes: 89, idBytes: 2, nameBytes: 79, encoding: 'latin1' } as const;
export const WIDE = { entryBytes: 172, idBytes: 4, nameBytes: 158, encoding: 'utf16le' } as const;

/** A file can also hold the display formats that are handles on the clipboard. */
export const STANDARD_IDS = new Map(
  Object.entries({ ...STANDARD_FORMATS, CF_DSPBITMAP: 0x82, CF_DSPMETAFILEPICT: 0x83, CF_DSPENHMETAFILE: 0x8e }),
);

/** A clipboard format under its Windows name. */
export interface ClpFormat {
  name: string;
  bytes: Uint8Array;
}

/** Text in a legacy code page can start with the same two bytes, but has no small count after them. */
export function isClp(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && Object.values(MAGIC).includes(bytes[0]! | (bytes[1]! << 8)) && bytes[3]! < 4;
}
