// How text looks, whether a tag or CSS says so.
import type { Styles } from './styles';
import { attribute, type Element } from './tree';

export interface Look {
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  script?: 'sup' | 'sub';
  /** `font` if only the typeface says that it is code, as in a word processor. */
  code?: 'tag' | 'font';
  link?: { url: string; title?: string };
  /** Line breaks in the source are shown. */
  keepsLines?: boolean;
}

const BY_TAG = new Map<string, Look>(
  Object.entries<Look>({
    'b strong': { bold: true },
    'i em cite dfn var': { italic: true },
    's strike del': { struck: true },
    'code kbd samp tt': { code: 'tag' },
    sup: { script: 'sup' },
    sub: { script: 'sub' },
    textarea: { keepsLines: true },
  }).flatMap(([tags, look]) => tags.split(' ').map((tag) => [tag, look])),
);
const FIXED_WIDTH = /mono(?!type|ton)|courier|consol|menlo|monaco|\bcode\b|cascadia|typewriter/i;
/** Following one of these would run code. */
const SCRIPTED = /^(javascript|vbscript|data|command):/i;

export function lookOf(element: Element, outer: Look, styles: Styles): Look {
  const { tagName } = element;
  const style = styles.of(element);
  const look = { ...outer, ...BY_TAG.get(tagName) };
  const font = /\d/.test(style.font ?? '') ? style.font : undefined;

  const weight = style['font-weight'] ?? (font && (/\bbold|\b[6-9]00\s/.test(font) ? 'bold' : 'normal'));
  if (weight && /^(bold|normal|lighter|\d)/.test(weight))
    look.bold = weight.startsWith('bold') || Number(weight) >= 600;
  const slant = style['font-style'] ?? (font && (/\b(italic|oblique)\b/.test(font) ? 'italic' : 'normal'));
  if (slant && /^(italic|oblique|normal)/.test(slant)) look.italic = slant !== 'normal';
  if (/line-through/.test(`${style['text-decoration']} ${style['text-decoration-line']}`)) look.struck = true;

  const spacing = style['white-space-collapse'] ?? style['white-space'];
  if (spacing && spacing !== 'inherit') look.keepsLines = /^(pre|break-spaces)/.test(spacing);

  const isBlock = styles.isBlock(element);
  if (!isBlock && style['vertical-align'] === 'super') look.script = 'sup';
  if (!isBlock && style['vertical-align'] === 'sub') look.script = 'sub';

  const family = style['font-family'] ?? font ?? (tagName === 'font' ? attribute(element, 'face') : undefined);
  if (family && family !== 'inherit' && look.code !== 'tag') {
    // Some sites set all their prose in such a typeface, so a block also has to keep its white space.
    const isCode =
      (FIXED_WIDTH.test(family.split(',')[0]!) || family.endsWith('monospace')) && (!isBlock || look.keepsLines);
    look.code = isCode ? 'font' : undefined;
  }

  const url = tagName === 'a' ? addressIn(element, 'href') : undefined;
  if (url && !SCRIPTED.test(url)) look.link = { url, title: attribute(element, 'title')?.replace(/\s+/g, ' ') };
  return look;
}

/** Browsers ignore control characters in an address. */
export function addressIn(element: Element, name: string): string | undefined {
  return attribute(element, name)
    ?.replace(/\p{Cc}/gu, '')
    .trim();
}
