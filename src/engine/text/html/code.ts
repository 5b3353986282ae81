// Code keeps its lines and its language, and loses the header, buttons and line numbers that a site puts round it.
import type { Code } from 'mdast';
import type { Styles } from './styles';
import { attribute, childrenOf, findAll, hasClass, isElement, type Element, type Node } from './tree';
import { isUnseen } from './unseen';

/** As highlight.js, Prism, Stack Overflow, GitHub, Wikipedia, MDN, pandoc and Sphinx name it, best first. */
const LANGUAGE_CLASSES = [
  /(?:^|\s)language-(\S+)/,
  /(?:^|\s)(?:mw-highlight-)?lang-(\S+)/,
  /(?:^|\s)highlight-(?:source|text)-([^\s-]+)/,
  /(?:^|\s)(?:brush:\s*|sourceCode\s+)([^\s;]+)/,
  /(?:^|\s)highlight-(\S+)/,
];
const LANGUAGE = /^[a-z][\w+#.-]{0,29}$/i;
const NO_LANGUAGE = /^(none|default|plain(text)?|text|undefined|auto)$/i;
/** The cells that hold lines of a file on GitHub, and the code beside a column of line numbers. */
const CODE_CELLS = /^(blob-code|js-file-line|hljs-ln-code|rouge-code)$/;

export function codeBlock(value: string, language?: string): Code {
  const lang = language && LANGUAGE.test(language) && !NO_LANGUAGE.test(language) ? language.toLowerCase() : undefined;
  return { type: 'code', lang, value: value.replaceAll('\u00a0', ' ').replace(/\n$/, '') };
}

/** Undefined for an element that is not a block of code. */
export function codeIn(element: Element, styles: Styles): Code | undefined {
  const { tagName } = element;
  if (tagName === 'table') {
    const cells = findAll(element, (each) => each.tagName === 'table' || hasClass(each, CODE_CELLS));
    if (cells.length === 0 || cells.some((cell) => cell.tagName === 'table')) return undefined;
    const lines = cells.map((cell) => shownText(cell, styles).replace(/\n$/, ''));
    return codeBlock(lines.join('\n'), languageOf(element));
  }
  const isCodeBlock =
    tagName === 'code' && styles.isBlock(element) && /^pre/.test(styles.of(element)['white-space'] ?? '');
  if (!isCodeBlock && !/^(pre|xmp|listing)$/.test(tagName)) return undefined;

  // Chat assistants put the whole panel, with its header, inside the <pre>.
  let bodies = findAll(element, (each) => each.tagName === 'pre' || hasClass(each, /^cm-content$/));
  if (bodies.length === 0) bodies = findAll(element, (each) => each.tagName === 'code');
  const body = bodies.length === 1 ? bodies[0]! : undefined;
  const isPanel = body && childrenOf(element).some((child) => isElement(child) && child.tagName === 'div');
  const header = isPanel
    ? shownText(element, styles, body)
        .replace(/Copy( code)?|Edit/g, '')
        .trim()
    : undefined;
  if (body && header !== undefined && (header === '' || LANGUAGE.test(header)))
    return codeBlock(
      shownText(body, styles),
      languageOf(findAll(body, (each) => each.tagName === 'code')[0] ?? body) ?? header,
    );
  return codeBlock(shownText(element, styles), languageOf(body ?? element));
}

function languageOf(innermost: Element): string | undefined {
  let element: Node | null = innermost;
  for (let steps = 0; steps < 4 && isElement(element) && element.tagName !== 'body'; steps++) {
    const classes = attribute(element, 'class') ?? '';
    // GitHub uses `lang` for this. A word processor means a human language by it.
    const lang = element.tagName === 'pre' ? attribute(element, 'lang') : undefined;
    const language =
      LANGUAGE_CLASSES.map((pattern) => pattern.exec(classes)?.[1]).find(Boolean) ??
      attribute(element, 'data-language') ??
      attribute(element, 'data-lang') ??
      attribute(element, 'data-tagsearch-lang') ??
      (/^(en|zxx|\w\w-\w\w)$/.test(lang ?? '') ? undefined : lang);
    if (language) return language;
    element = element.parentNode;
  }
  return undefined;
}

/** Highlighters end a line with a line feed, a `<br>` or a block of its own. */
function shownText(root: Element, styles: Styles, without?: Element): string {
  const parts: string[] = [];
  const endLine = (): unknown => parts.length > 0 && !parts.at(-1)!.endsWith('\n') && parts.push('\n');
  const visit = (node: Node): void => {
    if ('value' in node) parts.push(node.value);
    if (!isElement(node) || node === without || node.tagName === 'button' || isUnseen(node, styles)) return;
    if (node.tagName === 'br') parts.push('\n');
    const isLine = styles.isBlock(node) && node.tagName !== 'td';
    if (isLine) endLine();
    node.childNodes.forEach(visit);
    if (isLine) endLine();
  };
  root.childNodes.forEach(visit);
  return parts.join('').replace(/\r\n?/g, '\n');
}
