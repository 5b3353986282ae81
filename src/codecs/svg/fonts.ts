// resvg leaves out text whose font it lacks, so each list of families is made to end in one that is bundled.
import { readFileSync } from 'node:fs';
import type { ResvgRenderOptions } from '@resvg/resvg-wasm';
import { readAsset, type Asset } from '../assets';
import { filesNamedLike, lookalikeOf } from '../fonts/installed';
import { onDemand } from '../on-demand';

const BUNDLED: Asset[] = [
  'DejaVuSans.ttf',
  'DejaVuSans-Bold.ttf',
  'DejaVuSerif.ttf',
  'DejaVuSerif-Italic.ttf',
  'DejaVuSansMono.ttf',
];
export const GENERIC = { 'sans-serif': 'DejaVu Sans', serif: 'DejaVu Serif', monospace: 'DejaVu Sans Mono' };
/** Style sheets and tags. What lies between them is text to show. */
const MARKUP = /<(?:\w+:)?style[\s>][^]*?(?:<\/(?:\w+:)?style|$)|<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>/g;
const FAMILIES =
  /(font-family\s*=\s*)(?:"([^"]*)"|'([^']*)')|(font-family\s*:\s*)((?:&#?\w+;|'[^'<>;]*'|"[\w -]*"(?=\s*[,;}])|[^;"'<>}])+)/g;

/** The drawing with families that resvg will find, and the fonts to give it. */
export function withFonts(drawing: string, embedded: Buffer[]): { lettered: string; font: ResvgRenderOptions['font'] } {
  const paths = new Set<string>();
  const listOf = (given: string): string => {
    const names = given
      .replace(/&#?\w+;|["']|!important/g, '')
      .split(',')
      .map((name) => name.trim());
    const own = names.filter((name) => name && !Object.hasOwn(GENERIC, name));
    const installed = own.flatMap((name) => lookalikeOf(name) ?? []);
    for (const path of installed.flatMap(filesNamedLike)) paths.add(path);
    return [...own, ...installed, GENERIC[genericOf(names.join())]].join(',');
  };
  const complete = (whole: string, attribute?: string, ...groups: (string | undefined)[]): string => {
    const [double, single, property, declared] = groups;
    const given = double ?? single ?? declared!;
    if (/^\s*inherit\b/.test(given)) return attribute ? '' : whole;
    return attribute ? `${attribute}"${listOf(given)}"` : `${property}${listOf(given)}`;
  };
  const lettered = drawing.replace(MARKUP, (markup) => markup.replace(FAMILIES, complete));

  if (/[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]/u.test(lettered)) {
    const { faceNamed, withFallbacks } = onDemand.faces();
    for (const { path } of withFallbacks([faceNamed(GENERIC['sans-serif'])], lettered).slice(1)) paths.add(path);
  }
  const fontBuffers = [...embedded, ...BUNDLED.map(readAsset), ...[...paths].map((path) => readFileSync(path))];
  return { lettered, font: { fontBuffers, defaultFontFamily: GENERIC['sans-serif'], defaultFontSize: 16 } };
}

export function genericOf(names: string): keyof typeof GENERIC {
  if (/mono|courier|consol|fixed|terminal/i.test(names)) return 'monospace';
  return /(?<!sans.)serif|times|roman|georgia|garamond|cambria|symbol/i.test(names) ? 'serif' : 'sans-serif';
}
