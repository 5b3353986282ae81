// KaTeX, MathJax and Wikipedia show a formula as a picture or as placed glyphs, and keep its TeX beside that.
import { attribute, findAll, hasClass, textIn, type Element } from './tree';

export interface Formula {
  tex: string;
  standsAlone: boolean;
}

const WRAPPERS = /^(katex|katex-display|mwe-math-element|mwe-math-fallback-image-\w+)$/;

export function formulaIn(element: Element): Formula | undefined {
  if (!/^(math|mjx-container)$/.test(element.tagName) && !hasClass(element, WRAPPERS)) return undefined;
  const first = (test: (each: Element) => boolean): Element | undefined =>
    test(element) ? element : findAll(element, test)[0];
  const math = first(({ tagName }) => tagName === 'math');
  const source = first((each) => attribute(each, 'encoding') === 'application/x-tex');
  const picture = first(({ tagName }) => tagName === 'img');
  const tex = (
    source ? textIn(source) : ((math && attribute(math, 'alttext')) ?? (picture && attribute(picture, 'alt')))
  )
    ?.replace(/\s+/g, ' ')
    .trim()
    .replace(/^\{\\(?:display|text)style (.*)\}$/, '$1')
    // A viewer without formulas would take these for the start of a tag, a link or the formula's end.
    .replace(/<(?=\S)/g, '< ')
    .replaceAll('](', '] (')
    .replace(/(?<!\\)\$/g, '\\$')
    .trim();
  if (!tex) return undefined;
  const standsAlone = !!first(
    (each) => attribute(each, 'display') === 'block' || hasClass(each, /^(katex|mwe-.*)-display$/),
  );
  return { tex, standsAlone };
}
