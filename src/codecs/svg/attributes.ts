// An element's computed style, as the attributes that resvg reads.
import type { Element } from 'domhandler';
import type { Style } from './cascade';
import { degreesOf, lengthOf, partsOf } from './values';

const PRESENTATION =
  /^((fill|stroke|stop|flood|marker|clip|color|mask)(-[a-z-]+)?|font-(family|style|weight|stretch|variant)|text-(anchor|decoration|rendering)|(letter|word)-spacing|(shape|image)-rendering|(dominant|alignment)-baseline|baseline-shift|lighting-color|opacity|filter|display|visibility|overflow|direction|writing-mode|paint-order)$/;
const GEOMETRY = /^([xy]|c[xy]|r[xy]?|width|height)$/;
/** resvg takes these only from a `style` attribute. */
const STYLE_ONLY = /^(mix-blend-mode|isolation|font-kerning)$/;
const PLACES: Record<string, string> = { left: '0', top: '0', center: '50%', right: '100%', bottom: '100%' };

export function applyStyle(
  element: Element,
  { own, fontSize }: Style,
  view: { width: number; height: number },
  leftOut: Set<string>,
): void {
  const { attribs, name } = element;
  delete attribs.style;
  for (const [prop, value] of Object.entries(own)) {
    const isGeometry =
      GEOMETRY.test(prop) && /^(rect|circle|ellipse|image)$/.test(name) && lengthOf(value, 1, 1) !== undefined;
    if (value === undefined) delete attribs[prop];
    else if (prop === 'clip-path' && !/^(url|none)/.test(value)) leftOut.add('clipping to a CSS shape');
    else if (PRESENTATION.test(prop) || isGeometry)
      attribs[prop] = value.replace(/^([\d.]+)rem$/, (rems) => `${lengthOf(rems)}`);
    else if (STYLE_ONLY.test(prop)) attribs.style = `${attribs.style ?? ''}${prop}:${value};`;
    else if (prop === 'd') attribs.d = value.replace(/^path\(\s*["']|["']\s*\)$/g, '');
  }
  if (own['font-size']) attribs['font-size'] = `${fontSize}`;
  // resvg knows only the hundreds.
  if (Number(attribs['font-weight']))
    attribs['font-weight'] = `${Math.round(Number(attribs['font-weight']) / 100) * 100}`;
  if (/^(pre|break-spaces)/.test(own['white-space'] ?? '')) attribs['xml:space'] = 'preserve';
  if (own['text-shadow'] && own['text-shadow'] !== 'none') leftOut.add('shadows of text');
  if ((own['vector-effect'] ?? attribs['vector-effect']) === 'non-scaling-stroke')
    leftOut.add('the fixed width of scaled lines');

  if (own.transform) attribs.transform = svgTransform(own.transform, view);
  const origin = own['transform-origin'] ?? attribs['transform-origin'];
  delete attribs['transform-origin'];
  if (!origin || !attribs.transform) return;
  if (own['transform-box'] === 'fill-box')
    return void leftOut.add('the exact place of shapes that turn about their own box');
  const words = partsOf(origin, ' ');
  const [across = 'center', down = 'center'] = /top|bottom/.test(words[0]!) ? [words[1], words[0]] : words;
  const [x, y] = [
    lengthOf(PLACES[across] ?? across, fontSize, view.width) ?? 0,
    lengthOf(PLACES[down] ?? down, fontSize, view.height) ?? 0,
  ];
  attribs.transform = `translate(${x} ${y}) ${attribs.transform} translate(${-x} ${-y})`;
}

/** The attribute has no units, and no functions for one axis. */
function svgTransform(css: string, { width, height }: { width: number; height: number }): string {
  const steps = [...css.matchAll(/(translate|scale|rotate|skew|matrix)([XYZ]|3d)?\(([^)]*)\)/g)];
  return steps
    .map(([, kind, axis = '', list]) => {
      const numbers = list!
        .trim()
        .split(/[\s,]+/)
        .map((part, index) => {
          if (kind === 'rotate' || kind === 'skew') return degreesOf(part);
          return lengthOf(part, 16, kind === 'scale' ? 1 : index > 0 || axis === 'Y' ? height : width) ?? 0;
        });
      const neutral = kind === 'scale' ? 1 : 0;
      if (kind === 'skew') return `skew${axis || 'X'}(${numbers[0]})`;
      const pair = { X: [numbers[0], neutral], Y: [neutral, numbers[0]], '3d': numbers.slice(0, 2) }[axis];
      return `${kind}(${(pair ?? numbers).join(' ')})`;
    })
    .join(' ');
}
