// MozJPEG takes many times as long over a screenshot, and jpeg-js cannot subsample or fit its codes.
import type { Picture } from '../../imaging/picture';
import { flatten } from '../../imaging/tones';
import { checkSides } from '../bytes';
import type { SaveOptions } from '../codec';
import { quantisers, type Quantiser } from './blocks';
import { Scan } from './huffman';
import { withProfile } from './profile';
import { MARKER, writeSegment } from './segments';
import { eachBlock } from './units';

/** From this quality on, colour keeps its full resolution. */
const FULL_CHROMA = 90;
const ALL = [0, 1, 2];

export function encodeJpeg(picture: Picture, { quality = 75, interlace }: SaveOptions): Uint8Array {
  checkSides(picture, 'JPEG', 65_500);
  const { width, height, dpi, profile } = picture;
  const sampling = quality < FULL_CHROMA ? 2 : 1;
  const tables = quantisers(quality);
  const scans = (interlace ? progressiveScans : sequentialScans)(flatten(picture), tables, sampling);
  const word = (value: number): number[] => [Math.round(value) >> 8, Math.round(value) & 255];
  const density = [dpi ? 1 : 0, ...word(dpi?.x ?? 1), ...word(dpi?.y ?? 1)];
  const components = ALL.flatMap((component) => (component === 0 ? [1, sampling * 0x11, 0] : [component + 1, 0x11, 1]));
  const head = [
    ...[0xff, 0xd8],
    ...writeSegment(MARKER.jfif, [...Buffer.from('JFIF\0'), 1, 1, ...density, 0, 0]),
    ...writeSegment(
      MARKER.steps,
      tables.flatMap(({ steps }, index) => [index, ...steps]),
    ),
    ...writeSegment(interlace ? MARKER.progressiveFrame : MARKER.frame, [
      8,
      ...word(height),
      ...word(width),
      3,
      ...components,
    ]),
  ];
  const file = Buffer.concat([Buffer.from(head), ...scans.flatMap(bytesOf), Buffer.of(0xff, 0xd9)]);
  return profile ? withProfile(file, profile) : file;
}

function sequentialScans(picture: Picture, tables: Quantiser[], sampling: number): Scan[] {
  const scan = new Scan(ALL, 0, 63);
  eachBlock(picture, tables, sampling, (component, terms, count) => scan.addBlock(component, terms, count));
  return [scan];
}

/** The blocks' means, then coarse luma, the colours, and the rest of the luma. */
function progressiveScans(picture: Picture, tables: Quantiser[], sampling: number): Scan[] {
  const [means, coarse, fine] = [new Scan(ALL, 0, 0), new Scan([0], 1, 5), new Scan([0], 6, 63)];
  const chroma = [new Scan([1], 1, 63), new Scan([2], 1, 63)];
  const addLuma = (terms: Int32Array, count = terms.length): void => {
    coarse.addBlock(0, terms, count);
    fine.addBlock(0, terms, count);
  };
  // A scan of one component goes by rows of blocks, not of units, and has none that lie outside the picture.
  const lowerRow: Int32Array[] = [];
  eachBlock(picture, tables, sampling, (component, terms, count, left, top) => {
    means.addBlock(component, terms, count);
    if (component > 0) chroma[component - 1]!.addBlock(component, terms, count);
    else if (left < picture.width && top < picture.height) {
      if (top % (8 * sampling) === 0) addLuma(terms, count);
      else lowerRow.push(terms.slice(0, count));
    }
    if (component === 2 && left + 8 * sampling >= picture.width) for (const block of lowerRow.splice(0)) addLuma(block);
  });
  return [means, coarse, ...chroma, fine];
}

function bytesOf(scan: Scan): Uint8Array[] {
  const { tables, data } = scan.finish();
  const { components, first, last } = scan;
  const selectors = components.flatMap((component) => [component + 1, component === 0 ? 0x00 : 0x11]);
  const header = writeSegment(MARKER.scan, [components.length, ...selectors, first, last, 0]);
  return [Buffer.from([...writeSegment(MARKER.codes, tables), ...header]), data];
}
