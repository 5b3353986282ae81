import type { Depth, Picture } from '../imaging/picture';

/** How a picture is written. Each format reads the options that its `PictureType` lists, and no others. */
export interface SaveOptions {
  /** `auto` is the depth of the file that the picture came from, or the next that loses nothing. */
  depth?: Depth | 'auto';
  palette?: 'optimal' | 'web';
  dither?: boolean;
  /** Adam7 in PNG, interlaced rows in GIF, progressive scans in JPEG. */
  interlace?: boolean;
  /** RRGGBB, or empty for none. */
  transparent?: string;
  quality?: number;
  lossless?: boolean;
  compression?: 'auto' | 'none' | 'packbits' | 'lzw' | 'deflate';
  /** `auto` is 8 KB, or 256 KB with deflate. */
  strip?: 'auto' | '8k' | '16k';
}

export type OptionValue = string | number | boolean;

/** An option as data, from which a dialog can be built. */
export type OptionSpec<Key extends string = keyof SaveOptions> = { key: Key; title: string } & (
  | { type: 'choice'; default: string | number; choices: { value: string | number; title: string }[] }
  | { type: 'boolean'; default: boolean }
  | { type: 'number'; default: number; min: number; max: number }
  | { type: 'colour'; default: string }
  /** Any name will do; the choices are the usual ones. */
  | { type: 'text'; default: string; choices: { value: string; title: string }[] }
);

/** A picture file format, as plain JSON. */
export interface PictureType {
  id: string;
  title: string;
  mime: string;
  /** Without the dot; the first is the one suggested. */
  extensions: string[];
  /** False for the formats that are only read, or written as the bytes that were stored. */
  writable: boolean;
  options: OptionSpec[];
}

export interface Codec {
  decode(bytes: Buffer): Picture | Promise<Picture>;
  encode?(picture: Picture, options: SaveOptions): Uint8Array | Promise<Uint8Array>;
}
