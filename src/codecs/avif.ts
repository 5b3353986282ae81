// libavif decodes the pixels. It neither turns them nor hands over the profile, so the container is read here too.
import { crop, flip, rotate } from '../imaging/geometry';
import { checkSize, type Picture } from '../imaging/picture';
import { hasAlpha } from '../imaging/tones';
import { asBuffer, slice } from './bytes';
import type { Codec } from './codec';
import { rgbProfile } from './profile';
import { withLibrary } from './wasm';

interface Library {
  decode(file: Uint8Array, bits: 8): ImageData | null;
}

type Box = [name: string, data: Buffer];

/** The codes of ITU-T H.273 for BT.2020's and P3's primaries, and for the PQ and HLG curves. */
const [WIDE_PRIMARIES, HDR_CURVES] = [
  [9, 11, 12],
  [16, 18],
];

export const avif: Codec = {
  async decode(file) {
    const properties = primaryProperties(file);
    const size = find(properties, 'ispe');
    if (size) checkSize(size.readUInt32BE(4), size.readUInt32BE(8));
    const loading = import('@jsquash/avif/codec/dec/avif_dec.js');
    const { width, height, data } = await withLibrary('avif-decoder.wasm', loading, (library: Library) =>
      library.decode(file, 8),
    );
    const picture = properties.reduce(transformed, { width, height, data: asBuffer(data) });
    const colours = (kind: RegExp): Buffer | undefined =>
      properties.find(([name, box]) => name === 'colr' && kind.test(box.toString('latin1', 0, 4)))?.[1].subarray(4);
    const profile = rgbProfile(() => colours(/prof|rICC/));
    const codes = profile ? undefined : colours(/nclx/);
    const isWide =
      codes && (WIDE_PRIMARIES.includes(codes.readUInt16BE(0)) || HDR_CURVES.includes(codes.readUInt16BE(2)));
    const leftOut = isWide ? ['its HDR or wide range of colours'] : undefined;
    return { ...picture, depth: hasAlpha(picture) ? 32 : 24, profile, leftOut };
  },
};

function transformed(picture: Picture, [name, data]: Box): Picture {
  // The angle counts quarter turns against the clock.
  if (name === 'irot' && data[0]! & 3) return rotate(picture, ([270, 180, 90] as const)[(data[0]! & 3) - 1]!);
  if (name === 'imir') return flip(picture, data[0]! & 1 ? 'x' : 'y');
  if (name !== 'clap') return picture;
  const fraction = (index: number): number => data.readInt32BE(index * 8) / data.readInt32BE(index * 8 + 4);
  const [width, height] = [Math.round(fraction(0)), Math.round(fraction(1))];
  const [x, y] = [(picture.width - width) / 2 + fraction(2), (picture.height - height) / 2 + fraction(3)];
  return crop(picture, { x: Math.floor(x), y: Math.floor(y), width, height });
}

function find(boxes: Box[], wanted: string): Buffer | undefined {
  return boxes.find(([name]) => name === wanted)?.[1];
}

function boxesIn(body: Buffer = Buffer.alloc(0)): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= body.length;) {
    const stated = body.readUInt32BE(at);
    const [head, size] = stated === 1 ? [16, Number(body.readBigUInt64BE(at + 8))] : [8, stated || body.length - at];
    boxes.push([body.toString('latin1', at + 4, at + 8), slice(body, at + head, size - head)]);
    at += size;
  }
  return boxes;
}

/** In the order in which they apply. The other items are the alpha plane, tiles and thumbnails. */
function primaryProperties(file: Buffer): Box[] {
  const meta = boxesIn(find(boxesIn(file), 'meta')?.subarray(4));
  const lists = boxesIn(find(meta, 'iprp'));
  const [primary, links, all] = [find(meta, 'pitm'), find(lists, 'ipma'), boxesIn(find(lists, 'ipco'))];
  if (!primary || !links) return [];
  const [idBytes, linkBytes] = [links[0] ? 4 : 2, links[3]! & 1 ? 2 : 1];
  for (let at = 8; at < links.length;) {
    const [id, count] = [links.readUIntBE(at, idBytes), links.readUInt8(at + idBytes)];
    const start = at + idBytes + 1;
    at = start + count * linkBytes;
    if (id !== primary.readUIntBE(4, primary[0] ? 4 : 2)) continue;
    // A link's highest bit only says whether the property is essential.
    const numberAt = (index: number): number =>
      links.readUIntBE(start + index * linkBytes, linkBytes) % 2 ** (linkBytes * 8 - 1);
    return Array.from({ length: count }, (_, index) => all[numberAt(index) - 1]).filter((box) => box !== undefined);
  }
  return [];
}
