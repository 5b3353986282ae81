// A profile lies in numbered parts, because a segment holds less than 64 KB.
import type { Segment } from './segments';

const APP2 = 0xe2;
const NAME = Buffer.from('ICC_PROFILE\0');
const PART_BYTES = 65_519;

export function profileIn(segments: Segment[]): Buffer {
  const parts = segments
    .filter(({ marker, data }) => marker === APP2 && NAME.equals(data.subarray(0, NAME.length)))
    .map(({ data }) => data.subarray(NAME.length));
  return Buffer.concat(parts.sort((a, b) => a[0]! - b[0]!).map((part) => part.subarray(2)));
}

/** The profile follows the JFIF segment, which must come first. */
export function withProfile(file: Buffer, profile: Uint8Array): Buffer {
  const count = Math.ceil(profile.length / PART_BYTES);
  const segments = Array.from({ length: count }, (_, index) => {
    const part = profile.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
    const segment = Buffer.concat([Buffer.of(0xff, APP2, 0, 0), NAME, Buffer.of(index + 1, count), part]);
    segment.writeUInt16BE(segment.length - 2, 2);
    return segment;
  });
  const end = 4 + file.readUInt16BE(4);
  return Buffer.concat([file.subarray(0, end), ...segments, file.subarray(end)]);
}
