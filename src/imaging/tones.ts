import { coloursOf, signed, type Picture } from './picture';

/** Alpha stays as it is. */
export function invert(picture: Picture): Picture {
  const data = new Uint8Array(picture.data);
  const colours = new Int32Array(data.buffer);
  for (let at = 0; at < colours.length; at++) colours[at]! ^= 0xffffff;
  return { ...picture, data };
}

export function hasAlpha(picture: Picture): boolean {
  const colours = signed(coloursOf(picture));
  for (let at = 0; at < colours.length; at += picture.width)
    if (commonBits(colours, at, at + picture.width) >> 24 !== -1) return true;
  return false;
}

function commonBits(colours: Int32Array, start: number, end: number): number {
  let common = -1;
  let at = start;
  for (; at + 4 <= end; at += 4) common &= colours[at]! & colours[at + 1]! & colours[at + 2]! & colours[at + 3]!;
  for (; at < end; at++) common &= colours[at]!;
  return common;
}

/** Lays the picture on white. */
export function flatten(picture: Picture): Picture {
  if (!hasAlpha(picture)) return picture;
  const data = new Uint8Array(picture.data);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]!;
    if (alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++) data[channel] = 255.5 - ((255 - data[channel]!) * alpha) / 255;
    data[at + 3] = 255;
  }
  return { ...picture, data };
}

/** Divides the colours by their alpha, in place. */
export function unpremultiply(data: Uint8Array): void {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]!;
    if (alpha === 255 || alpha === 0) continue;
    for (let channel = at; channel < at + 3; channel++) data[channel] = Math.min(255, (data[channel]! * 255) / alpha);
  }
}

/** Brightness from 0 to 255, by the weights of Rec. 601. */
export function lumaOf(colour: number): number {
  return (77 * (colour & 255) + 150 * ((colour >>> 8) & 255) + 29 * ((colour >>> 16) & 255) + 128) >> 8;
}

/** Alpha stays as it is. */
export function greyscale(picture: Picture): Picture {
  const from = signed(coloursOf(picture));
  const to = new Int32Array(from.length);
  for (let at = 0; at < from.length; at++) to[at] = (from[at]! & (255 << 24)) | (lumaOf(from[at]!) * 0x010101);
  return { ...picture, data: new Uint8Array(to.buffer) };
}

/** From linear light to sRGB, both from 0 to 1. */
export function gammaEncode(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}
