// Which value each property has on each element.
import { isTag, type Element } from 'domhandler';
import { declarationsIn, type Declaration, type Sheets } from './sheets';
import { lengthOf, partsOf, plainColour, resolveValue } from './values';

export type Properties = Record<string, string | undefined>;

export interface Style {
  /** What is set on the element itself. */
  own: Properties;
  /** With what it inherits. Only meaningful for properties that are inherited. */
  all: Properties;
  fontSize: number;
}

export type Styles = Map<Element, Style>;

const COLOURS = /^(fill|stroke|(stop-|flood-|lighting-|background-)?color)$/;
const STYLING_ATTRIBUTES =
  /^(fill|stroke|color|opacity|filter|display|visibility|(fill|stroke|stop|flood|lighting|font)-.*)$/;
const FONT = /^((?:[\w-]+\s+){0,4}?)([\d.]+(?:[a-z]+|%))(?:\s*\/\s*(\S+))?\s+(.+)$/s;
const FONT_SIZES: Record<string, string> = {
  'xx-small': '9',
  'x-small': '10',
  small: '13',
  medium: '16',
  large: '18',
  'x-large': '24',
  'xx-large': '32',
  smaller: '83%',
  larger: '120%',
};

/** What browsers give the HTML of labels. */
const HTML_DEFAULTS: [RegExp, string][] = [
  [
    /^(div|p|h[1-6]|[uod]l|li|d[td]|pre|hr|body|html|section|center|blockquote|table|t[rdh]|t(body|head|foot))$/,
    'display:block',
  ],
  [/^(head|style|script)$/, 'display:none'],
  [/^(b|strong|th|h[1-6])$/, 'font-weight:bold'],
  [/^(i|em)$/, 'font-style:italic'],
  [/^u$/, 'text-decoration:underline'],
  [/^(s|strike|del)$/, 'text-decoration:line-through'],
  [/^(code|pre|tt|kbd)$/, 'font-family:monospace'],
  [/^pre$/, 'white-space:pre'],
  [/^(sub|sup|small)$/, 'font-size:smaller'],
  [/^(p|[uo]l|h[3-6])$/, 'margin:1em 0'],
  [/^[uo]l$/, 'padding-left:40px'],
  [/^h1$/, 'font-size:2em;margin:.67em 0'],
  [/^h2$/, 'font-size:1.5em;margin:.83em 0'],
  [/^hr$/, 'margin:.5em 0;height:1px;background-color:gray'],
  [/^(center|th)$/, 'text-align:center'],
];

export function computeStyles(root: Element, sheets: Sheets, leftOut: Set<string>): Styles {
  const styles: Styles = new Map();
  const visit = (element: Element, parent: Style, isHtml: boolean): void => {
    const { style = '' } = element.attribs;
    const declared = [
      ...implied(element, isHtml),
      ...sheets.declarationsFor(element),
      ...(style ? declarationsIn(style) : []),
    ];
    const computed = styleOf(
      declared.sort((a, b) => Number(a.important ?? false) - Number(b.important ?? false)),
      parent,
      leftOut,
    );
    styles.set(element, computed);
    for (const child of element.children)
      if (isTag(child)) visit(child, computed, isHtml || element.name === 'foreignObject');
  };
  visit(root, { own: {}, all: {}, fontSize: 16 }, false);
  return styles;
}

/** What the element's name and attributes say. */
function implied({ name, attribs }: Element, isHtml: boolean): Declaration[] {
  const given = isHtml
    ? Object.entries({ color: attribs.color, 'font-family': attribs.face, 'text-align': attribs.align })
    : Object.entries(attribs).filter(([prop]) => STYLING_ATTRIBUTES.test(prop));
  return [
    ...(isHtml ? HTML_DEFAULTS.flatMap(([names, css]) => (names.test(name) ? declarationsIn(css) : [])) : []),
    ...given.flatMap(([prop, value]) => (value ? [{ prop, value: value.trim() }] : [])),
  ];
}

function styleOf(declared: Declaration[], parent: Style, leftOut: Set<string>): Style {
  const own: Properties = {};
  const all = Object.create(parent.all) as Properties;
  const scheme = declared.findLast(({ prop }) => prop === 'color-scheme')?.value ?? all['color-scheme'] ?? '';
  const unresolved = new Map(
    declared.filter(({ prop }) => prop.startsWith('--')).map(({ prop, value }) => [prop, value]),
  );
  const resolve = (value: string): string | undefined =>
    resolveValue(value, {
      variable,
      isDark: scheme.includes('dark') && !scheme.includes('light'),
      colour: own.color ?? all.color ?? 'black',
    });
  const variable = (name: string): string | undefined => {
    const value = unresolved.get(name);
    if (value !== undefined) {
      // One that depends on itself then finds itself unset.
      unresolved.delete(name);
      all[name] = undefined;
      all[name] = resolve(value);
    }
    return all[name];
  };
  for (const name of unresolved.keys()) variable(name);

  for (const declaration of declared.filter(({ prop }) => !prop.startsWith('--'))) {
    for (const [prop, value] of longhands(declaration.prop, resolve(declaration.value))) {
      if (!value || /^(inherit|unset|revert|initial)$/.test(value)) own[prop] = undefined;
      else if (!COLOURS.test(prop) || /^(none$|url\(|context-)/.test(value)) own[prop] = value;
      else if (/^currentcolor$/i.test(value)) own[prop] = prop === 'color' ? undefined : 'currentColor';
      else {
        const colour = plainColour(value.replace(/\s+icc-color.*/, ''));
        if (colour) own[prop] = colour;
        else if (/\(from\s|^color-mix/.test(value)) leftOut.add('colours that are derived from others');
      }
    }
  }
  for (const [prop, value] of Object.entries(own)) if (value !== undefined) all[prop] = value;
  const size = own['font-size'];
  return {
    own,
    all,
    fontSize: lengthOf(FONT_SIZES[size ?? ''] ?? size, parent.fontSize, parent.fontSize) ?? parent.fontSize,
  };
}

function longhands(prop: string, value: string | undefined): [string, string | undefined][] {
  if (prop === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  if (value && (prop === 'margin' || prop === 'padding')) {
    const [top, right = top, bottom = top, left = right] = partsOf(value, ' ');
    return Object.entries({ top, right, bottom, left }).map(([side, length]) => [`${prop}-${side}`, length]);
  }
  if (value && prop === 'background') {
    const parts = partsOf(value, ' ');
    return [
      ['background-color', parts.find(plainColour)],
      ['background-image', parts.find((part) => /(gradient|url)\(/.test(part))],
    ];
  }
  const [, keywords = '', size, height, families] = (prop === 'font' && FONT.exec(value ?? '')) || [];
  if (!size) return [[prop, value]];
  return Object.entries({
    'font-style': /italic|oblique/.exec(keywords)?.[0] ?? 'normal',
    'font-weight': /bold(er)?|lighter|\d00/.exec(keywords)?.[0] ?? 'normal',
    'font-size': size,
    'line-height': height ?? 'normal',
    'font-family': families,
  });
}
