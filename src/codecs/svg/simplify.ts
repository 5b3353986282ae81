// From a drawing that was written for browsers to the static SVG 1.1 that resvg draws.
import { isTag, type Element } from 'domhandler';
import { applyStyle } from './attributes';
import { computeStyles } from './cascade';
import { Labels } from './labels';
import { Sheets } from './sheets';
import { create, descendants, parseDrawing, serialise, textIn } from './tree';
import { Typefaces } from './typefaces';
import { lengthOf } from './values';

export interface Simplified {
  drawing: string;
  background?: string;
  fonts: Buffer[];
  leftOut: string[];
}

const UNDRAWN: [RegExp, string][] = [
  [/^script$/, 'what its script draws'],
  [/^(animate(Transform|Motion)?|set)$/, 'its animation'],
  [/^(flowRoot|meshgradient|hatch)$/, 'Inkscape’s flowed text, meshes or hatches'],
];

/** `asPng` turns an embedded picture that resvg does not read into one that it does. */
export async function simplify(source: string, asPng: (bytes: Buffer) => Promise<Uint8Array>): Promise<Simplified> {
  const root = parseDrawing(source);
  const leftOut = new Set<string>();
  const view = viewOf(root);
  const sheets = new Sheets(view, leftOut);
  for (const element of descendants(root))
    if (element.name === 'style') sheets.add(textIn(element), element.attribs.media);
  const typefaces = new Typefaces(leftOut);
  for (const rule of sheets.fontFaces) await typefaces.add(rule);
  const styles = computeStyles(root, sheets, leftOut);
  const labels = new Labels(styles, typefaces, leftOut);

  const visit = (element: Element): void => {
    const { name, attribs } = element;
    const style = styles.get(element)!;
    applyStyle(element, style, view, leftOut);
    for (const [names, phrase] of UNDRAWN) if (names.test(name)) leftOut.add(phrase);
    for (const condition of ['requiredFeatures', 'requiredExtensions', 'systemLanguage']) delete attribs[condition];
    if (/^(text|tspan|textPath)$/.test(name)) {
      const family = typefaces.embeddedFor(style.all, textIn(element))?.family;
      if (family) attribs['font-family'] = family;
    }
    if (name === 'foreignObject') {
      element.children = [labels.draw(element, view)];
      element.name = 'g';
      return;
    }
    element.children = element.children.filter((child) => !isTag(child) || applies(child));
    if (name === 'switch') element.children = element.children.filter(isTag).slice(0, 1);
    for (const child of element.children) if (isTag(child)) visit(child);
  };
  visit(root);

  const drawn = descendants(root);
  for (const element of drawn) if (/^(image|feImage|use)$/.test(element.name)) await mendLink(element, asPng, leftOut);
  const text = drawn.flatMap((element) => (element.name === 'text' ? textIn(element) : [])).join('');
  if (/[^\s -\u017f]/.test(text)) typefaces.check(text);
  // Excalidraw's dark theme is a filter on the root, where resvg takes none.
  if (root.attribs.filter) {
    root.children = [create('g', { filter: root.attribs.filter }, root.children.filter(isTag))];
    delete root.attribs.filter;
  }
  const background = styles.get(root)!.own['background-color'];
  return {
    drawing: serialise(root),
    background: background?.startsWith('rgb') ? background : undefined,
    fonts: typefaces.files,
    leftOut: [...leftOut],
  };
}

function viewOf({ attribs }: Element): { width: number; height: number } {
  const [, , width, height] =
    attribs.viewBox
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  return { width: width ?? lengthOf(attribs.width) ?? 100, height: height ?? lengthOf(attribs.height) ?? 100 };
}

/** As in an English browser, which takes every required feature for granted. */
function applies({ name, attribs: { requiredExtensions, systemLanguage } }: Element): boolean {
  return (
    !/^(style|metadata|title|desc)$/.test(name) &&
    (requiredExtensions === undefined || /xhtml|MathML/.test(requiredExtensions)) &&
    (systemLanguage === undefined || /(^|,)\s*en\b/.test(systemLanguage))
  );
}

async function mendLink(
  { attribs }: Element,
  asPng: (bytes: Buffer) => Promise<Uint8Array>,
  leftOut: Set<string>,
): Promise<void> {
  const key = 'href' in attribs ? 'href' : 'xlink:href';
  const link = attribs[key]?.trim() ?? '';
  if (/^(#|$|data:image\/(png|jpe?g|gif|svg))/i.test(link)) return;
  if (!link.startsWith('data:')) return void leftOut.add('pictures that lie outside the file');
  try {
    const png = await asPng(Buffer.from(link.slice(link.indexOf(',') + 1), 'base64'));
    attribs[key] = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
  } catch {
    leftOut.add('an embedded picture that cannot be read');
  }
}
