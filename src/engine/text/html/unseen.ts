// What a reader of the page does not see, or does not take for its content.
import type { Styles } from './styles';
import { attribute, hasClass, textIn, type Element } from './tree';

const TAGS = new Set(
  `head title script style template noscript noembed noframes iframe svg canvas select datalist rp annotation
  annotation-xml clipboard-copy`.split(/\s+/),
);
/** Firefox copies no style sheet, so the classes that sites use for this have to be known. */
const CLASSES =
  /^(sr-only|visually-?hidden|screen-reader-text|mw-editsection|mw-cite-backlink|cite-accessibility-label|headerlink|hash-link|header-anchor|copybutton|copy-button|linenos?|lnt|line-numbers-rows|(react-syntax-highlighter-)line-number|blob-num|MathJax_Preview)$/;

export function isUnseen(element: Element, styles: Styles): boolean {
  const { display, visibility, 'mso-hide': hiddenInWord } = styles.of(element);
  return (
    TAGS.has(element.tagName) ||
    display === 'none' ||
    visibility === 'hidden' ||
    hiddenInWord === 'all' ||
    attribute(element, 'hidden') !== undefined ||
    hasClass(element, CLASSES) ||
    (element.tagName === 'button' && /^\s*(copy|copied)\b/i.test(attribute(element, 'aria-label') ?? textIn(element)))
  );
}
