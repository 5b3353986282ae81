// The rules of a drawing's style sheets that hold on a light screen.
import { compile } from 'css-select';
import { parse as parseSelector, SelectorType, type Selector } from 'css-what';
import type { AnyNode, Element } from 'domhandler';
import type { Container } from 'postcss';
import parseCss from 'postcss-safe-parser';
import { lengthOf, partsOf } from './values';

export interface Declaration {
  prop: string;
  value: string;
  important?: boolean;
}

interface Rule {
  matches(element: Element): boolean;
  weight: number;
  order: number;
  declarations: Declaration[];
}

/** A rule in a layer gives way to any rule outside one. */
const UNLAYERED = 1e9;

/** A sheet can name a source map, which must not be loaded. */
const parsed = (css: string): Container => parseCss(css, { map: false }) as Container;

export function declarationsIn(container: Container | string): Declaration[] {
  const { nodes = [] } = typeof container === 'string' ? parsed(container) : container;
  return nodes
    .filter((node) => node.type === 'decl')
    .map(({ prop, value, important }) => ({
      prop: prop.startsWith('--') ? prop : prop.toLowerCase(),
      value: value.trim(),
      important,
    }));
}

export class Sheets {
  readonly fontFaces: Record<string, string | undefined>[] = [];
  /** By the class that a rule's element must have, because Illustrator writes a class for each of thousands of shapes. */
  private readonly rules = new Map<string, Rule[]>();
  private count = 0;

  constructor(
    private readonly size: { width: number; height: number },
    private readonly leftOut: Set<string>,
  ) {}

  add(css: string, media = ''): void {
    if (this.holds(media)) this.read(parsed(css), UNLAYERED);
  }

  /** The weakest first. */
  declarationsFor(element: Element): Declaration[] {
    return [...new Set(['', ...(element.attribs.class?.split(/\s+/) ?? [])])]
      .flatMap((name) => this.rules.get(name) ?? [])
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.weight - b.weight || a.order - b.order)
      .flatMap(({ declarations }) => declarations);
  }

  private read(container: Container, layer: number, outer?: string[]): void {
    for (const selector of outer ?? []) this.addRule(selector, layer, declarationsIn(container));
    for (const node of container.nodes ?? []) {
      if (node.type === 'rule') {
        const nested = (selector: string): string[] =>
          outer?.map((parent) =>
            selector.includes('&') ? selector.replaceAll('&', parent) : `${parent} ${selector}`,
          ) ?? [selector];
        this.read(node, layer, node.selectors.flatMap(nested));
      }
      if (node.type !== 'atrule') continue;
      const { name, params } = node;
      if (name === 'font-face')
        this.fontFaces.push(Object.fromEntries(declarationsIn(node).map(({ prop, value }) => [prop, value])));
      else if (name === 'import') this.leftOut.add('a style sheet or font that lies outside the file');
      else if (name === 'layer') this.read(node, 0, outer);
      else if (name === 'media' ? this.holds(params) : name === 'supports' && !/^not\b/.test(params))
        this.read(node, layer, outer);
    }
  }

  private addRule(selector: string, layer: number, declarations: Declaration[]): void {
    if (/::?(before|after)\b/.test(selector) && declarations.some(({ prop }) => prop === 'content'))
      this.leftOut.add('text that a style sheet adds');
    try {
      const parts = parseSelector(selector)[0]!;
      const last = parts.at(-1)!;
      const key =
        last.type === SelectorType.Attribute && last.name === 'class' && selector.endsWith(`.${last.value}`)
          ? last.value
          : '';
      const matches = compile<AnyNode, Element>(selector, { xmlMode: true });
      if (!this.rules.has(key)) this.rules.set(key, []);
      this.rules.get(key)!.push({ matches, weight: layer + specificity(parts), order: this.count++, declarations });
    } catch {
      // Browsers also pass over a selector that they do not know.
    }
  }

  private holds(media: string): boolean {
    const feature = (test: string): boolean => {
      const [, bound, side, length] = /(min|max)-(width|height)\s*:\s*([\w.]+)/.exec(test) ?? [];
      if (!side) return /^(all|screen)$|:\s*(light|no-preference)\b/.test(test);
      const spare = this.size[side as 'width' | 'height'] - (lengthOf(length) ?? NaN);
      return bound === 'min' ? spare >= 0 : spare <= 0;
    };
    const query = (text: string): boolean =>
      text.startsWith('not ') !==
      text
        .replace(/^(not|only)\s+/, '')
        .split(/\s+and\s+/)
        .every(feature);
    return !media.trim() || partsOf(media.toLowerCase(), ',').some(query);
  }
}

function specificity(parts: Selector[]): number {
  const weightOf = (part: Selector): number => {
    if (part.type === SelectorType.Attribute) return part.name === 'id' && part.ignoreCase === 'quirks' ? 1e6 : 1e3;
    if (part.type !== SelectorType.Pseudo) return part.type === SelectorType.Tag ? 1 : 0;
    if (part.name === 'where') return 0;
    return Array.isArray(part.data) ? Math.max(...part.data.map(specificity)) : 1e3;
  };
  return parts.reduce((sum, part) => sum + weightOf(part), 0);
}
