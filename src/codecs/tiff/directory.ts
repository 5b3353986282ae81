import type { Resolution } from '../../imaging/picture';
import { slice } from '../bytes';
import { CENTIMETRE, INCH, resolutionOf } from '../resolution';

export const TAG = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  t4Options: 292,
  resolutionUnit: 296,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  subsampling: 530,
  referenceBlackWhite: 532,
  profile: 34675,
};
export const FIELD = { short: 3, long: 4, rational: 5, bytes: 7 };
export const COMPRESSION = {
  none: 1,
  huffman: 2,
  group3: 3,
  group4: 4,
  lzw: 5,
  oldJpeg: 6,
  jpeg: 7,
  deflate: 8,
  packbits: 32773,
  oldDeflate: 32946,
  zstd: 50000,
};
export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6, lab: 8 };

/** The bytes in one value of each field type. */
const FIELD_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

/** The tags of the first page of a TIFF or BigTIFF. Values are read on demand, so a broken tag harms only its reader. */
export class Directory {
  readonly littleEndian: boolean;
  /** The bytes in an offset or a count. */
  private readonly word: number;
  private readonly entries = new Map<number, number>();

  constructor(readonly file: Buffer) {
    this.littleEndian = file[0] === 0x49;
    this.word = this.integer(2, 2) === 43 ? 8 : 4;
    const start = this.integer(this.word, this.word);
    const countBytes = this.word === 8 ? 8 : 2;
    const count = this.integer(start, countBytes);
    for (let index = 0, at = start + countBytes; index < count; index++, at += 4 + 2 * this.word) {
      this.entries.set(this.integer(at, 2), at);
    }
  }

  bytes(tag: number): Buffer | undefined {
    const field = this.field(tag);
    return field && slice(this.file, field.start, field.count * field.size);
  }

  numbers(tag: number, most = Infinity): number[] | undefined {
    const field = this.field(tag);
    if (!field || !this.bytes(tag)?.length) return undefined;
    return Array.from({ length: Math.min(most, field.count) }, (_, index) => {
      const at = field.start + index * field.size;
      return field.type === FIELD.rational
        ? this.integer(at, 4) / this.integer(at + 4, 4)
        : this.integer(at, field.size);
    });
  }

  number(tag: number): number | undefined {
    return this.numbers(tag, 1)?.[0];
  }

  resolution(): Resolution | undefined {
    const unit = { 2: INCH, 3: CENTIMETRE }[this.number(TAG.resolutionUnit) ?? 2];
    const x = this.number(TAG.xResolution) ?? 0;
    return unit === undefined ? undefined : resolutionOf(x, this.number(TAG.yResolution) ?? x, unit);
  }

  private field(tag: number): { type: number; size: number; count: number; start: number } | undefined {
    const at = this.entries.get(tag);
    if (at === undefined) return undefined;
    const type = this.integer(at + 2, 2);
    const [size, count, value] = [FIELD_BYTES[type] ?? 0, this.integer(at + 4, this.word), at + 4 + this.word];
    return { type, size, count, start: size * count > this.word ? this.integer(value, this.word) : value };
  }

  private integer(at: number, bytes: number): number {
    if (bytes === 8) return Number(this.littleEndian ? this.file.readBigUInt64LE(at) : this.file.readBigUInt64BE(at));
    return this.littleEndian ? this.file.readUIntLE(at, bytes) : this.file.readUIntBE(at, bytes);
  }
}
