import type { Rectangle } from '../../imaging/geometry';
import { BLACK, coloursOf, type Picture } from '../../imaging/picture';

/** Replaces the pixels, alpha included, so nothing of them can be recovered. */
export function blackOut(picture: Picture, areas: Rectangle[]): Picture {
  const result = { ...picture, data: new Uint8Array(picture.data) };
  const colours = coloursOf(result);
  for (const { x, y, width, height } of areas) {
    const [left, right] = [Math.max(0, x), Math.min(picture.width, x + width)];
    for (let row = Math.max(0, y); row < Math.min(picture.height, y + height) && left < right; row++)
      colours.fill(BLACK, row * picture.width + left, row * picture.width + right);
  }
  return result;
}
