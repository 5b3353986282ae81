import type { Picture } from '../../imaging/picture';
import type { Codec } from '../codec';
import { onDemand } from '../on-demand';
import { loadRasteriser } from '../resvg';
import { withFonts } from './fonts';

export const svg: Codec = {
  decode(bytes) {
    return drawSvg(onDemand.text().decodeTextFile(bytes)?.text ?? '');
  },
};

/** Draws at the size that the drawing states, at 96 dpi. */
export async function drawSvg(source: string, background?: string): Promise<Picture> {
  const rasterise = await loadRasteriser();
  // A drawing that was cut from a web page has no namespaces.
  const complete = source.trimStart().replace(/<svg(?=[\s>])[^>]*/, (root) => {
    const missing = Object.entries({ xmlns: '2000/svg', 'xmlns:xlink': '1999/xlink' }).filter(
      ([name]) => !new RegExp(`\\s${name}\\s*=`).test(root),
    );
    return `<svg${missing.map(([name, path]) => ` ${name}="http://www.w3.org/${path}"`).join('')}${root.slice(4)}`;
  });
  if (!/<(\w+:)?text[\s>]/.test(complete)) return rasterise(complete, { background });
  const { lettered, font } = withFonts(complete);
  return rasterise(lettered, { background, font });
}
