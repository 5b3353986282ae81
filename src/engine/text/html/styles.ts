// The CSS that applies to an element. Browsers write it into each element, and Word, Excel and LibreOffice write
// style sheets with simple selectors.
import { attribute, classesOf, findAll, textIn, type Element, type Node } from './tree';

export type Style = Partial<Record<string, string>>;

/** Chromium writes some thirty properties into each element, and few of them matter. */
const DECLARATION =
  /(?:^|;)\s*(font(?:-weight|-style|-family)?|text-decoration(?:-line)?|text-align|vertical-align|white-space(?:-collapse)?|display|visibility|list-style(?:-type)?|mso-list|mso-hide)\s*:([^;!]*)/g;

const BLOCKS = new Set(
  `address article aside blockquote body caption center dd details dialog dir div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p pre section summary table tbody td tfoot
  th thead tr ul xmp`.split(/\s+/),
);

function declarations(css: string): Style {
  const style: Style = {};
  for (const [, name, value] of css.toLowerCase().matchAll(DECLARATION)) style[name!] = value!.trim();
  return style;
}

export class Styles {
  private readonly rules = new Map<string, Style>();
  private readonly known = new Map<Element, Style>();

  constructor(document: Node) {
    for (const sheet of findAll(document, ({ tagName }) => tagName === 'style'))
      if (attribute(sheet, 'media') !== 'print') this.read(textIn(sheet));
  }

  of(element: Element): Style {
    let style = this.known.get(element);
    if (style) return style;
    const { tagName } = element;
    const classes = this.rules.size > 0 ? classesOf(element).map((name) => `.${name.toLowerCase()}`) : [];
    style = {};
    for (const selector of [tagName, ...classes, ...classes.map((name) => tagName + name)])
      Object.assign(style, this.rules.get(selector));
    this.known.set(element, Object.assign(style, declarations(attribute(element, 'style') ?? '')));
    return style;
  }

  isBlock(element: Element): boolean {
    const { display = '' } = this.of(element);
    return (
      /^(block|flex|grid|list-item|table(-row)?)$/.test(display) ||
      (BLOCKS.has(element.tagName) && display !== 'inline')
    );
  }

  /** Rules inside `@media` and the like are passed over. */
  private read(sheet: string): void {
    let [depth, selectors, previous] = [0, '', ''];
    for (const part of sheet.replace(/\/\*[^]*?(\*\/|$)|<!--|-->/g, '').split(/([{}])/)) {
      if (part === '{' && depth++ === 0) selectors = previous.slice(previous.lastIndexOf(';') + 1);
      if (part === '}' && depth > 0 && --depth === 0 && !selectors.includes('@')) {
        const style = declarations(previous);
        for (const selector of selectors.split(',').map((each) => each.trim().toLowerCase()))
          this.rules.set(selector, { ...this.rules.get(selector), ...style });
      }
      previous = part;
    }
  }
}
