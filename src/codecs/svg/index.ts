import type { Picture } from '../../imaging/picture';
import build from '../build.json';
import type { Codec } from '../codec';
import { loadBundle, onDemand } from '../on-demand';
import { encodePng } from '../png/write';
import { loadRasteriser } from '../resvg';
import { withFonts } from './fonts';

/** `decodeEmbedded` reads the pictures inside a drawing. */
export const svg = (decodeEmbedded: (bytes: Buffer) => Promise<Picture>): Codec => ({
  async decode(bytes) {
    const { simplify }: typeof import('./simplify') = loadBundle(build.node, 'svg-styles');
    const { drawing, background, fonts, leftOut } = await simplify(
      onDemand.text().decodeTextFile(bytes)?.text ?? '',
      async (embedded) => encodePng(await decodeEmbedded(embedded), {}),
    );
    return { ...(await drawSvg(drawing, background, fonts)), leftOut };
  },
});

/** Draws at the size that the drawing states, at 96 dpi. */
export async function drawSvg(source: string, background?: string, fonts: Buffer[] = []): Promise<Picture> {
  const rasterise = await loadRasteriser();
  // A drawing that was cut from a web page has no namespaces.
  const complete = source.trimStart().replace(/<svg(?=[\s>])[^>]*/, (root) => {
    const missing = Object.entries({ xmlns: '2000/svg', 'xmlns:xlink': '1999/xlink' }).filter(
      ([name]) => !new RegExp(`\\s${name}\\s*=`).test(root),
    );
    return `<svg${missing.map(([name, path]) => ` ${name}="http://www.w3.org/${path}"`).join('')}${root.slice(4)}`;
  });
  if (!/<(\w+:)?text[\s>]/.test(complete)) return rasterise(complete, { background });
  const { lettered, font } = withFonts(complete, fonts);
  return rasterise(lettered, { background, font });
}
