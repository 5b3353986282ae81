import type { Resolution } from '../../imaging/picture';
import { FIELD, TAG } from './directory';

/** A rational takes two values: its numerator and its denominator. */
export type Field = [tag: number, type: number, values: number[] | Uint8Array];

/** Where the body starts. */
export const HEADER_BYTES = 8;

/** Without a resolution, the fields say only that pixels are square. */
export function resolutionFields(dpi: Resolution | undefined): Field[] {
  const rational = (value = 1): number[] => (Number.isInteger(value) ? [value, 1] : [Math.round(value * 1000), 1000]);
  return [
    [TAG.xResolution, FIELD.rational, rational(dpi?.x)],
    [TAG.yResolution, FIELD.rational, rational(dpi?.y)],
    [TAG.resolutionUnit, FIELD.short, [dpi ? 2 : 1]],
  ];
}

/** A little-endian file of one page: the header, the body, the directory and then its longer values. */
export function writeTiff(fields: Field[], body: Uint8Array[] = []): Buffer {
  const bodyEnd = body.reduce((end, part) => end + part.length, HEADER_BYTES);
  const start = bodyEnd + (bodyEnd & 1);
  const header = Buffer.from('49492a0000000000', 'hex');
  header.writeUInt32LE(start, 4);
  const directory = Buffer.alloc(2 + fields.length * 12 + 4);
  directory.writeUInt16LE(fields.length);
  const overflow: Buffer[] = [];
  let end = start + directory.length;
  fields
    .toSorted(([a], [b]) => a - b)
    .forEach(([tag, type, values], index) => {
      const at = 2 + index * 12;
      const Values = { [FIELD.bytes]: Uint8Array, [FIELD.short]: Uint16Array }[type] ?? Uint32Array;
      const bytes = Buffer.from(new Values(values).buffer);
      directory.writeUInt16LE(tag, at);
      directory.writeUInt16LE(type, at + 2);
      directory.writeUInt32LE(type === FIELD.rational ? values.length / 2 : values.length, at + 4);
      if (bytes.length <= 4) return directory.set(bytes, at + 8);
      directory.writeUInt32LE(end, at + 8);
      overflow.push(bytes);
      end += bytes.length;
    });
  return Buffer.concat([header, ...body, Buffer.alloc(start - bodyEnd), directory, ...overflow]);
}
