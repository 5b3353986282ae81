import { checkSize } from '../../imaging/picture';
import { slice } from '../bytes';

export const MARKER = {
  frame: 0xc0,
  progressiveFrame: 0xc2,
  codes: 0xc4,
  scan: 0xda,
  steps: 0xdb,
  restarts: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
};

export interface Segment {
  marker: number;
  data: Buffer;
}

/** The segments up to and with the first scan's header. Stray bytes between them are skipped. */
export function readSegments(file: Buffer): Segment[] {
  const segments: Segment[] = [];
  for (let at = 2; segments.at(-1)?.marker !== MARKER.scan;) {
    const marker = file.readUInt8(at + 1);
    if (file[at] !== 0xff || marker === 0xff || marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd9)) at++;
    else {
      const length = Math.max(2, file.readUInt16BE(at + 2));
      segments.push({ marker, data: slice(file, at + 4, length - 2) });
      at += 2 + length;
    }
  }
  return segments;
}

export function writeSegment(marker: number, body: number[]): number[] {
  return [0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 255, ...body];
}

export function isFrame(marker: number): boolean {
  return marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
}

export function frameOf(file: Buffer): { width: number; height: number; components: number } {
  const frame = readSegments(file).find(({ marker }) => isFrame(marker))?.data;
  if (!frame) throw new Error('it has no frame header');
  const [height, width] = [frame.readUInt16BE(1), frame.readUInt16BE(3)];
  checkSize(width, height);
  return { width, height, components: frame.readUInt8(5) };
}
