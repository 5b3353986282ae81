// utif2 misreads planes, orientation, fill order and BigTIFF, and hangs on some LZW, so only its fax tables and its JPEG decoder are used.
import { orient } from '../../imaging/geometry';
import { coloursOf, createPicture, type Picture } from '../../imaging/picture';
import { unpremultiply } from '../../imaging/tones';
import { cutShort } from '../bytes';
import { rgbProfile } from '../profile';
import { colourModel, type ColourModel } from './colours';
import { Directory, PHOTOMETRIC, TAG } from './directory';
import { pageOf } from './page';
import { rowReader } from './samples';
import { readTile } from './tiles';

const [UNSPECIFIED, PREMULTIPLIED] = [0, 1];
const RGB_MODELS = [PHOTOMETRIC.rgb, PHOTOMETRIC.palette, PHOTOMETRIC.yCbCr];

export async function decodeTiff(file: Buffer): Promise<Picture> {
  const directory = new Directory(file);
  const page = pageOf(directory);
  const { width, height, tileWidth, tileHeight, planes, channels } = page;
  const model = colourModel(page);
  if (channels < model.channels) throw new Error('it has too few samples for its colours');
  const extra = directory.number(TAG.extraSamples);
  const hasAlpha = channels > model.channels && extra !== UNSPECIFIED;
  const tilesInPlane = Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight);
  if (page.offsets.length < tilesInPlane * planes) throw cutShort();

  const readRow = rowReader(page);
  const picture = createPicture(width, height);
  const colours = coloursOf(picture);
  for (let top = 0, index = 0; top < height; top += tileHeight) {
    const rows = Math.min(tileHeight, height - top);
    for (let left = 0; left < width; left += tileWidth, index++) {
      const tiles: Uint8Array[] = [];
      for (let plane = 0; plane < planes; plane++)
        tiles.push(await readTile(page, plane * tilesInPlane + index, page.isTiled ? tileHeight : rows));
      for (let y = 0; y < rows; y++) {
        const start = (top + y) * width + left;
        const samples = merge(tiles.map((tile) => readRow(tile, y)));
        paintRow(
          colours.subarray(start, start + Math.min(tileWidth, width - left)),
          samples,
          channels,
          model,
          hasAlpha,
        );
      }
    }
  }
  if (hasAlpha && extra === PREMULTIPLIED) unpremultiply(picture.data);
  const isRgb = RGB_MODELS.includes(directory.number(TAG.photometric) ?? PHOTOMETRIC.rgb);
  const profile = rgbProfile(() => isRgb && directory.bytes(TAG.profile));
  return orient(
    { ...picture, depth: page.bits * channels, dpi: directory.resolution(), profile },
    directory.number(TAG.orientation),
  );
}

function merge(planes: ArrayLike<number>[]): ArrayLike<number> {
  if (planes.length === 1) return planes[0]!;
  const samples = new Uint16Array(planes[0]!.length * planes.length);
  planes.forEach((plane, channel) => {
    for (let x = 0; x < plane.length; x++) samples[x * planes.length + channel] = plane[x]!;
  });
  return samples;
}

function paintRow(
  row: Uint32Array,
  samples: ArrayLike<number>,
  step: number,
  { channels, colourOf }: ColourModel,
  hasAlpha: boolean,
): void {
  for (let x = 0, at = 0; x < row.length; x++, at += step) {
    const opaque =
      channels === 1
        ? colourOf(samples[at]!, 0, 0, 0)
        : colourOf(samples[at]!, samples[at + 1]!, samples[at + 2]!, samples[at + channels - 1]!);
    row[x] = hasAlpha ? (opaque & 0xffffff) | (samples[at + channels]! << 24) : opaque;
  }
}
