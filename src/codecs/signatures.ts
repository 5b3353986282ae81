// One test for each picture format. None may match ordinary text, such as a note that starts with "BM" or "GIF89a".

const starts = (bytes: Buffer, pattern: RegExp, length = 16): boolean =>
  pattern.test(bytes.toString('latin1', 0, length));
const hex = (bytes: Buffer, pattern: RegExp): boolean => pattern.test(bytes.toString('hex', 0, 8));
const isBinary = (bytes: Buffer): boolean => bytes.subarray(0, 1024).some((byte) => byte < 9);

export const png = (bytes: Buffer): boolean => hex(bytes, /^89504e47/) && (isBinary(bytes) || bytes[6] === 0x1a);

export const jpeg = (bytes: Buffer): boolean => hex(bytes, /^ffd8ff/);

export const gif = (bytes: Buffer): boolean => starts(bytes, /^GIF8[79]a/) && isBinary(bytes);

export const webp = (bytes: Buffer): boolean => starts(bytes, /^RIFF.{4}WEBP/s) && isBinary(bytes);

/** 42 marks a classic TIFF, and 43 a BigTIFF. */
export const tiff = (bytes: Buffer): boolean => hex(bytes, /^(49492[ab]00|4d4d002[ab])/);

export function bmp(bytes: Buffer): boolean {
  const hasHeader = (at: number): boolean =>
    bytes.length >= at + 4 && bytes.readUInt32LE(at) >= 12 && bytes.readUInt32LE(at) <= 124;
  if (starts(bytes, /^BM/)) return hasHeader(14);
  // An OS/2 bitmap array puts 14 bytes of its own before the first bitmap.
  if (starts(bytes, /^BA.{12}BM/s)) return hasHeader(28);
  if (bytes.length < 18 || ![12, 16, 40, 52, 56, 64, 108, 124].includes(bytes.readUInt32LE(0))) return false;
  const planes = bytes.readUInt32LE(0) === 12 ? 8 : 12;
  return bytes.readUInt16LE(planes) === 1 && [0, 1, 2, 4, 8, 16, 24, 32].includes(bytes.readUInt16LE(planes + 2));
}

/** The maker's mark, the version, the encoding and the bits in each plane. */
export const pcx = (bytes: Buffer): boolean => hex(bytes, /^0a0[02-5]0[01]0[1248]/);

export const emf = (bytes: Buffer): boolean => hex(bytes, /^01000000/) && bytes.toString('latin1', 40, 44) === ' EMF';

/** The placeable header's key, or else the type, size and version in the plain header. */
export const wmf = (bytes: Buffer): boolean => hex(bytes, /^(d7cdc69a|0[12]000900000[13])/);

/** An XML document whose root element is `svg`. */
export function svg(bytes: Buffer): boolean {
  const encoding = hex(bytes, /^fffe/) ? 'utf-16le' : hex(bytes, /^feff/) ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes.subarray(0, 2 ** 16));
  const prologue = /\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(\[.*?\]\s*)?>/isy;
  let root = 0;
  while (prologue.test(text)) root = prologue.lastIndex;
  return /^<(\w+:)?svg[\s/>]/.test(text.slice(root, root + 40));
}

/** An icon or a cursor: a list whose first image lies after it. */
export function ico(bytes: Buffer): boolean {
  if (bytes.length < 22 || !hex(bytes, /^00000[12]00(?!00)..00/)) return false;
  const [listEnd, start] = [6 + 16 * bytes[4]!, bytes.readUInt32LE(18)];
  if (start < listEnd) return false;
  return start + 4 > bytes.length ? start === listEnd : hex(bytes.subarray(start), /^(89504e47|(28|6c|7c)000000)/);
}

/** The brands that an ISO media file starts with. */
function hasBrand(bytes: Buffer, brand: RegExp): boolean {
  if (!starts(bytes, /^\0\0..ftyp/s)) return false;
  const brands = bytes.toString('latin1', 8, bytes.readUInt32BE(0)).match(/.{4}/gs) ?? [];
  return brands.some((name) => brand.test(name));
}

export const avif = (bytes: Buffer): boolean => hasBrand(bytes, /avi[fs]/);

export const heic = (bytes: Buffer): boolean => !avif(bytes) && hasBrand(bytes, /he[iv][cxms]|m[is]f1/);

/** A bare code stream has only two bytes to know it by. */
export const jxl = (bytes: Buffer): boolean =>
  hex(bytes, /^0000000c4a584c20/) || (hex(bytes, /^ff0a/) && isBinary(bytes));
