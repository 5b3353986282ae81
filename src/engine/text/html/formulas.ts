// KaTeX, MathJax and Wikipedia show a formula as a picture or as placed glyphs, and keep its TeX beside that.
import { attribute, findAll, hasClass, isElement, textIn, type Element } from './tree';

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
  const written = source
    ? textIn(source)
    : ((math && attribute(math, 'alttext')) ?? (picture && attribute(picture, 'alt')));
  const tex = (written ?? (math && texOf(math)))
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

/** For MathML that comes without TeX. What has no form here is written in a row. */
function texOf(element: Element): string {
  const children = element.childNodes.filter(isElement).filter(({ tagName }) => !tagName.startsWith('annotation'));
  if (children.length === 0) return textIn(element).replace(/[{}%#&_]/g, '\\$&');
  const parts = children.map(texOf);
  const [a, b, c] = parts.map((part) => `{${part}}`);
  switch (element.tagName) {
    case 'msup':
    case 'mover':
      return `${a}^${b ?? '{}'}`;
    case 'msub':
    case 'munder':
      return `${a}_${b ?? '{}'}`;
    case 'msubsup':
    case 'munderover':
      return `${a}_${b ?? '{}'}^${c ?? '{}'}`;
    case 'mfrac':
      return `\\frac${a}${b ?? '{}'}`;
    case 'mroot':
      return `\\sqrt[${parts[1] ?? ''}]${a}`;
    case 'msqrt':
      return `\\sqrt{${parts.join(' ')}}`;
    case 'mtable':
      return `\\begin{matrix}${parts.join(' \\\\ ')}\\end{matrix}`;
    default:
      return parts.join(element.tagName === 'mtr' ? ' & ' : ' ');
  }
}
