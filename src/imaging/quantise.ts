import { nearestIn } from './nearest';
import { exactPalette, optimalPalette, webPalette, webSafe } from './palette';
import { BLACK, colour, coloursOf, createPicture, signed, WHITE, type Depth, type Picture } from './picture';
import { flatten, greyscale, lumaOf } from './tones';

/** One byte a pixel, which indexes at most 256 colours. */
interface Indexed {
  palette: number[];
  indexes: Uint8Array;
}

export interface QuantiseOptions {
  palette?: 'optimal' | 'web';
  dither?: boolean;
}

/** Reduces a picture to `most` colours. With the optimal palette, one that has no more than that loses nothing. */
export function quantise(picture: Picture, most: number, { palette: kind, dither }: QuantiseOptions = {}): Indexed {
  const colours = coloursOf(picture);
  const exact = exactPalette(colours, most);
  if (exact && (kind !== 'web' || exact.every((entry) => entry >>> 24 === 0 || entry === webSafe(entry)))) {
    return remap(
      picture,
      exact.sort((a, b) => lumaOf(a) - lumaOf(b)),
      false,
    );
  }
  const hole = firstHole(colours);
  const room = hole === undefined ? most : most - 1;
  let palette = kind === 'web' && room >= 216 ? webPalette() : optimalPalette(colours, room);
  if (kind === 'web') palette = [...new Set(palette.map(webSafe))];
  return remap(picture, hole === undefined ? palette : [...palette, hole], dither ?? false);
}

/** A typed array's `find` takes many times as long. */
function firstHole(colours: Uint32Array): number | undefined {
  for (let at = 0; at < colours.length; at++) if (colours[at]! >>> 24 === 0) return colours[at];
  return undefined;
}

/** Black and white, unless the picture has only two colours anyway. The darker colour comes first. */
function monochrome(picture: Picture, dither = false): Indexed {
  if (exactPalette(coloursOf(picture), 2)) return quantise(picture, 2);
  const grey = greyscale(flatten(picture));
  // Parting the picture's own dark from its own light keeps faint text, which a fixed threshold would lose.
  const tones = dither ? [] : optimalPalette(coloursOf(grey), 2).sort((a, b) => a - b);
  return { ...remap(grey, tones.length === 2 ? tones : [BLACK, WHITE], dither), palette: [BLACK, WHITE] };
}

export function toIndexed(picture: Picture, depth: 1 | 4 | 8, options: QuantiseOptions = {}): Indexed {
  const isMonochrome = depth === 1 && options.palette !== 'web';
  return isMonochrome ? monochrome(picture, options.dither) : quantise(picture, 2 ** depth, options);
}

/** The picture with no more colours than `depth` bits can tell apart. */
export function reduceDepth(picture: Picture, depth: Depth, options?: QuantiseOptions): Picture {
  if (depth === 24 || depth === 32) return { ...(depth === 24 ? flatten(picture) : picture), depth };
  const { palette, indexes } = toIndexed(picture, depth, options);
  const result = createPicture(picture.width, picture.height);
  lookUp(indexes, Int32Array.from(palette), signed(coloursOf(result)));
  return { ...picture, ...result, depth };
}

function lookUp(indexes: Uint8Array, palette: Int32Array, colours: Int32Array): void {
  for (let at = 0; at < colours.length; at++) colours[at] = palette[indexes[at]!]!;
}

function remap(picture: Picture, palette: number[], dither: boolean): Indexed {
  const colours = signed(coloursOf(picture));
  const indexes = new Uint8Array(colours.length);
  const nearest = nearestIn(palette);
  const hole = palette.findIndex((entry) => entry >>> 24 === 0);
  const indexOf = (value: number): number => {
    const index = nearest(value);
    return value >>> 24 === 0 && palette[index]! >>> 24 !== 0 ? hole : index;
  };
  if (dither) diffuse(picture, { palette, indexes }, indexOf);
  else match(colours, indexes, indexOf);
  return { palette, indexes };
}

function match(colours: Int32Array, indexes: Uint8Array, indexOf: (colour: number) => number): void {
  for (let at = 0, last = ~colours[0]!, index = 0; at < colours.length; at++) {
    if (colours[at] !== last) index = indexOf((last = colours[at]!));
    indexes[at] = index;
  }
}

/** Floyd–Steinberg dithering: each pixel's error is shared among the neighbours still to come. */
function diffuse({ width, height, data }: Picture, to: Indexed, indexOf: (colour: number) => number): void {
  let errors = new Float32Array((width + 2) * 3);
  let below = new Float32Array(errors.length);
  const wanted = new Uint8ClampedArray(3);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let at = 3; at <= width * 3; at += 3, pixel++) {
      const alpha = data[pixel * 4 + 3]!;
      for (let channel = 0; channel < 3; channel++)
        wanted[channel] = data[pixel * 4 + channel]! + errors[at + channel]!;
      const index = (to.indexes[pixel] = indexOf(colour(wanted[0]!, wanted[1]!, wanted[2]!, alpha) | 0));
      for (let channel = 0; channel < 3 && alpha > 0; channel++) {
        const error = (wanted[channel]! - ((to.palette[index]! >>> (channel * 8)) & 255)) / 16;
        errors[at + 3 + channel]! += error * 7;
        below[at - 3 + channel]! += error * 3;
        below[at + channel]! += error * 5;
        below[at + 3 + channel]! += error;
      }
    }
    [errors, below] = [below, errors.fill(0)];
  }
}
