import { BLACK, checkSize, colour, type Resolution } from '../../imaging/picture';
import { rgbProfile } from '../profile';
import { METRE, resolutionOf } from '../resolution';

export const FILE_HEADER_BYTES = 14;
/** The colour space of a V5 header whose profile is in the file. */
export const EMBEDDED_PROFILE = 0x4d424544;

type Compression = 'none' | 'rle' | 'fields' | 'huffman' | 'jpeg' | 'png';

/** What any of the Windows and OS/2 headers says. */
export interface Header {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: Compression;
  /** Red, green, blue and alpha. */
  masks: number[];
  /** False where the writer may have known nothing of alpha. */
  trustsAlpha: boolean;
  palette: number[];
  dpi?: Resolution;
  profile?: Uint8Array;
  /** The bytes from the first pixel on. */
  pixels: Buffer;
}

const WINDOWS: Compression[] = ['none', 'rle', 'rle', 'fields', 'jpeg', 'png', 'fields'];
const ALPHA_FIELDS = 6;

/** Reads a BMP file, or a bare DIB as the clipboard holds it. */
export function readHeader(file: Buffer): Header {
  const start = { BM: FILE_HEADER_BYTES, BA: 2 * FILE_HEADER_BYTES }[file.toString('latin1', 0, 2)] ?? 0;
  const size = file.readUInt32LE(start);
  const isCore = size === 12;
  // OS/2 lets a header end after any field, and the rest count as 0.
  const field = (at: number): number => (at + 4 <= size && !isCore ? file.readInt32LE(start + at) : 0);
  const [width, signedHeight] = isCore
    ? [file.readUInt16LE(start + 4), file.readUInt16LE(start + 6)]
    : [field(4), field(8)];
  const height = Math.abs(signedHeight);
  checkSize(width, height);
  const bits = file.readUInt16LE(start + (isCore ? 10 : 14));
  const compression = compressionOf(field(16), bits);

  let tableStart = start + size;
  let masks = bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, size >= 108 ? field(52) : 0];
  if (compression === 'fields') {
    const count = size >= 56 || field(16) === ALPHA_FIELDS ? 4 : 3;
    masks = [0, 1, 2, 3].map((index) => (index < count ? file.readInt32LE(start + 40 + index * 4) : 0));
    tableStart = Math.max(tableStart, start + 40 + count * 4);
    // When Windows makes a CF_DIBV5 from a CF_DIB, it repeats the three masks after the header.
    if (start === 0 && size > 40 && file.subarray(40, 52).equals(file.subarray(size, size + 12))) tableStart += 12;
  }
  const trustsAlpha = start > 0 && compression === 'fields';
  // The clipboard has no other place for alpha than the byte that a file leaves unused.
  if (start === 0 && bits === 32 && compression === 'none') masks[3] = 255 << 24;

  const entryBytes = isCore ? 3 : 4;
  const entries = field(32) >>> 0 || (bits > 0 && bits <= 8 ? 2 ** bits : 0);
  const stated = start > 0 ? file.readUInt32LE(start - 4) : 0;
  const [profileStart, profileBytes] = field(56) === EMBEDDED_PROFILE ? [start + field(112), field(116)] : [0, 0];
  const pixelStart = stated >= tableStart ? stated : tableStart + entries * entryBytes;
  const palette = Array.from({ length: bits <= 8 ? 256 : 0 }, (_, index) => {
    const at = tableStart + index * entryBytes;
    return index < entries && at < pixelStart ? colour(file.readUInt8(at + 2), file[at + 1]!, file[at]!) : BLACK;
  });
  const dpi = resolutionOf(field(24), field(28), METRE);
  return {
    width,
    height,
    topDown: signedHeight < 0,
    bits,
    compression,
    masks,
    trustsAlpha,
    palette,
    dpi,
    profile: rgbProfile(() => file.subarray(profileStart, profileStart + profileBytes)),
    pixels: file.subarray(pixelStart),
  };
}

/** OS/2 gives 3 and 4 other meanings, at depths where those of Windows make no sense. */
function compressionOf(code: number, bits: number): Compression {
  const compression = code === 3 && bits === 1 ? 'huffman' : code === 4 && bits === 24 ? 'rle' : WINDOWS[code];
  if (!compression) throw new Error(`its compression ${code} is unknown`);
  const depths = { none: [1, 2, 4, 8, 16, 24, 32, 64], rle: [4, 8, 24], fields: [16, 24, 32] }[compression as string];
  if (depths && !depths.includes(bits)) throw new Error(`${bits} bits a pixel is not a depth for its compression`);
  return compression;
}
