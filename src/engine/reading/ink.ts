import type { Picture } from '../../imaging/picture';
import { groundsOf } from './grounds';

/** One byte a pixel: how far it is from the background round it. So dark and light themes look the same. */
export interface Ink {
  width: number;
  height: number;
  data: Uint8Array;
}

const TILE = 8;
/** How far along its row a pixel's ground may lie. */
const REACH = 96;

/** Lays the picture on a ground that its own colours stand out from. */
export function flattened(picture: Picture): Picture {
  const { data } = picture;
  let [light, covered, isOpaque] = [0, 0, true];
  for (let at = 0; at < data.length; at += 4) {
    light += data[at + 1]! * data[at + 3]!;
    covered += data[at + 3]!;
    if (data[at + 3] !== 255) isOpaque = false;
  }
  if (isOpaque) return picture;
  const ground = light > 128 * covered ? 0 : 255;
  const flat = new Uint8Array(data.length).fill(255);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]! / 255;
    for (let channel = at; channel < at + 3; channel++) flat[channel] = data[channel]! * alpha + ground * (1 - alpha);
  }
  return { ...picture, data: flat };
}

/** Between two pixels. The strongest channel alone would thicken text that is smoothed with the screen's subpixels. */
function distance(data: Uint8Array, a: number, b: number): number {
  const red = Math.abs(data[4 * a]! - data[4 * b]!);
  const green = Math.abs(data[4 * a + 1]! - data[4 * b + 1]!);
  const blue = Math.abs(data[4 * a + 2]! - data[4 * b + 2]!);
  return (2 * Math.max(red, green, blue) + red + 2 * green + blue) / 6;
}

/** A pixel of the commonest shade in the 56 × 24 pixels round a tile. */
function commonestNear({ width, height, data }: Picture, left: number, top: number, counts: Uint16Array): number {
  counts.fill(0);
  let most = 0;
  let commonest = 0;
  for (let y = Math.max(0, top - TILE); y < Math.min(height, top + 2 * TILE); y += 2) {
    for (let x = Math.max(0, left - 3 * TILE); x < Math.min(width, left + 4 * TILE); x += 2) {
      const at = 4 * (y * width + x);
      if (++counts[(data[at]! * 77 + data[at + 1]! * 150 + data[at + 2]! * 29) >> 8]! <= most) continue;
      most++;
      commonest = at / 4;
    }
  }
  return commonest;
}

/**
 * A pixel's background is the flat ground on either side of it, which is exact up to the edge of a button. Where there
 * is none, as in a photograph, it is the commonest shade near by. The picture must be opaque.
 */
export function inkOf(picture: Picture): Ink {
  const { width, height, data } = picture;
  const grounds = groundsOf(picture);
  const ink = new Uint8Array(width * height);
  const counts = new Uint16Array(256);
  const tiles = new Int32Array(Math.ceil(width / TILE));
  for (let y = 0; y < height; y++) {
    if (y % TILE === 0) tiles.fill(-1);
    const row = y * width;
    for (let x = 0; x < width; x++) {
      if (grounds[row + x]) continue;
      const start = x;
      while (x < width && !grounds[row + x]) x++;
      const isBetweenGrounds = start > 0 && x < width && x - start <= REACH;
      for (let at = row + start; at < row + x; at++) {
        const tile = Math.floor((at - row) / TILE);
        if (!isBetweenGrounds && tiles[tile]! < 0)
          tiles[tile] = commonestNear(picture, tile * TILE, y - (y % TILE), counts);
        ink[at] = isBetweenGrounds
          ? Math.min(distance(data, at, row + start - 1), distance(data, at, row + x))
          : distance(data, at, tiles[tile]!);
      }
    }
  }
  return { width, height, data: ink };
}
