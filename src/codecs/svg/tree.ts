// A drawing as a tree of elements, and back as text.
import { Element, isCDATA, isTag, isText, Text, type AnyNode } from 'domhandler';
import { parseDocument } from 'htmlparser2';
import { cutShort } from '../bytes';

const MOST_ENTITY_GROWTH = 2 ** 24;

/** The root element. Mermaid writes its labels as HTML, with `<br>` and `&nbsp;`, so this is more lenient than XML. */
export function parseDrawing(source: string): Element {
  const text = withoutEntities(source);
  const root = parseDocument(text, { xmlMode: true }).children.find(isTag);
  if (!root || (root.children.length > 0 ? !text.includes(`</${root.name}`) : !/\/(\w+:)?(svg)?\s*>/.test(text)))
    throw cutShort();
  const prefix = root.name.slice(0, -'svg'.length);
  for (const element of descendants(root))
    if (element.name.startsWith(prefix)) element.name = element.name.slice(prefix.length);
  return root;
}

/** Illustrator declares its namespaces and styles as entities. */
function withoutEntities(source: string): string {
  const entities = new Map([['nbsp', '\u00a0']]);
  let growth = 0;
  const expand = (text: string): string =>
    text.replace(/&([\w.-]+);/g, (whole, name: string) => {
      const value = entities.get(name) ?? whole;
      if ((growth += value.length - whole.length) > MOST_ENTITY_GROWTH) throw new Error('its entities are too large');
      return value;
    });
  return expand(
    source.replace(/<!DOCTYPE[^[>]*\[([^]*?)\]\s*>/, (_, declarations: string) => {
      for (const [, name, , value] of declarations.matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^]*?)\2/g))
        entities.set(name!, expand(value!));
      return '';
    }),
  );
}

/** The element and all within it, in the order of the text. */
export function descendants(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  for (const child of element.children) if (isTag(child)) descendants(child, found);
  return found;
}

export function textIn(node: AnyNode): string {
  if (isText(node)) return node.data;
  return isTag(node) || isCDATA(node) ? node.children.map(textIn).join('') : '';
}

export function create(
  name: string,
  attributes: Record<string, string | number>,
  children: Element[] | string = [],
): Element {
  const attribs = Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, String(value)]));
  return new Element(name, attribs, typeof children === 'string' ? [new Text(children)] : children);
}

export function serialise(node: AnyNode): string {
  const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  if (!isTag(node)) return escaped(textIn(node));
  const attributes = Object.entries(node.attribs).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  return `<${node.name}${attributes.join('')}>${node.children.map(serialise).join('')}</${node.name}>`;
}
