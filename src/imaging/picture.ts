/** Rows from the top, four bytes a pixel: red, green, blue and straight (not premultiplied) alpha. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
  /** Bits per pixel of the file it came from. */
  depth?: number;
  /** Pixels per inch, if the file said so. */
  dpi?: Resolution;
  /** The ICC profile that says which colours the numbers stand for. */
  profile?: Uint8Array;
  /** What the file holds that these pixels do not show, as phrases for a warning. */
  leftOut?: string[];
}

export interface Resolution {
  x: number;
  y: number;
}

/** The bits per pixel that a picture can be saved with. Up to 8 they index a palette, and 32 has alpha. */
export type Depth = 1 | 4 | 8 | 24 | 32;

export const MAX_PIXELS = 150_000_000;

/** Called with a header's claim, before anything is allocated for it. */
export function checkSize(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new Error(`${width} × ${height} is not a picture's size`);
  }
  if (width * height > MAX_PIXELS)
    throw new Error(`${width} × ${height} is over the limit of ${MAX_PIXELS / 1e6} million pixels`);
}

export function createPicture(width: number, height: number): Picture {
  checkSize(width, height);
  return { width, height, data: new Uint8Array(width * height * 4) };
}

/** One number a pixel, with red in the lowest byte: every platform that VS Code runs on is little-endian. */
export function coloursOf({ data }: Picture): Uint32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** The same memory. V8 works faster on signed numbers, where an opaque colour would not fit an integer. */
export function signed({ buffer, byteOffset, length }: Uint32Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length);
}

/** A colour as `coloursOf` holds it. */
export function colour(red: number, green: number, blue: number, alpha = 255): number {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

export const BLACK = colour(0, 0, 0);
export const WHITE = colour(255, 255, 255);

export function channelsOf(value: number): [red: number, green: number, blue: number, alpha: number] {
  return [value & 255, (value >>> 8) & 255, (value >>> 16) & 255, value >>> 24];
}
