// Small questions about parse5's tree.
import type { DefaultTreeAdapterTypes } from 'parse5';

export type Node = DefaultTreeAdapterTypes.Node;
export type Element = DefaultTreeAdapterTypes.Element;

export const isElement = (node: Node | null | undefined): node is Element => !!node && 'tagName' in node;
export const childrenOf = (node: Node): Node[] => ('childNodes' in node ? node.childNodes : []);

export function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

export function classesOf(element: Element): string[] {
  return attribute(element, 'class')?.match(/\S+/g) ?? [];
}

export function hasClass(element: Element, pattern: RegExp): boolean {
  return classesOf(element).some((name) => pattern.test(name));
}

export function wholeNumber(text: string | undefined): number | undefined {
  return /^\s*\d{1,9}\s*$/.test(text ?? '') ? Number(text) : undefined;
}

/** The outermost elements below a node that pass the test. */
export function findAll(node: Node, test: (element: Element) => boolean, found: Element[] = []): Element[] {
  for (const child of childrenOf(node)) {
    if (isElement(child) && test(child)) found.push(child);
    else findAll(child, test, found);
  }
  return found;
}

export function textIn(node: Node): string {
  return 'value' in node ? node.value : childrenOf(node).map(textIn).join('');
}
