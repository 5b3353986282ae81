import type { PNG } from 'pngjs';
import type { SaveOptions } from '../../codecs/codec';
import { decodePicture, encodePicture } from '../../codecs/registry';
import { exactPalette } from '../../imaging/palette';
import { coloursOf, type Picture } from '../../imaging/picture';
import { originalJobs, resultOf, sampleOf, type Recipe } from '../editing/results';

/** A picture for a webview to show. */
export interface Rendering {
  png: Uint8Array;
  width: number;
  height: number;
}

/** Compressed for speed, and with no colour profile for the browser to apply. */
async function render(picture: Picture): Promise<Rendering> {
  const { width, height, data, depth = 32 } = picture;
  // With a palette there is a quarter as much to compress, send and decode.
  if (depth <= 8 && exactPalette(coloursOf(picture), 256))
    return { png: await encodePicture({ ...picture, profile: undefined }, 'png'), width, height };
  const { sync } = (await import('pngjs')).PNG;
  const image = { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) } as PNG;
  return { png: sync.write(image, { filterType: 2, deflateLevel: 1, deflateStrategy: 0 }), width, height };
}

export const galleryJobs = {
  ...originalJobs,
  renderPicture: async (bytes: Uint8Array): Promise<Rendering> => render(await decodePicture(bytes)),
  renderResult: async (recipe: Recipe): Promise<Rendering> => render(await resultOf(recipe)),
  async renderSample(recipe: Recipe, edge: number): Promise<Rendering> {
    const { sample, size } = await sampleOf(recipe, edge);
    return { ...(await render(sample)), ...size };
  },

  encodeResult: async (recipe: Recipe, type: string, options: SaveOptions): Promise<Uint8Array> =>
    encodePicture(await resultOf(recipe), type, options),

  /** The size of the file, and what a reader will make of it. */
  async previewFile(recipe: Recipe, type: string, options: SaveOptions): Promise<Rendering & { size: number }> {
    const file = await encodePicture(await resultOf(recipe), type, options);
    return { ...(await render(await decodePicture(file))), size: file.length };
  },

  /** As RRGGBB. */
  async resultColour(recipe: Recipe, x: number, y: number): Promise<string> {
    const { width, height, data } = await resultOf(recipe);
    if (!(x >= 0 && x < width && y >= 0 && y < height)) throw new Error(`${x}, ${y} lies outside the picture`);
    const at = (y * width + x) * 4;
    return Buffer.from(data.subarray(at, at + 3))
      .toString('hex')
      .toUpperCase();
  },
};
