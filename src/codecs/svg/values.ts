// CSS values of today, worked out to the plain ones that resvg reads.
import { formatRgb, interpolateWithPremultipliedAlpha, parse as parseColour } from 'culori';
import parseValue, { type Node } from 'postcss-value-parser';

export interface Surroundings {
  variable(name: string): string | undefined;
  isDark: boolean;
  /** What `currentColor` stands for in a mixture. */
  colour: string;
}

const COLOUR_FUNCTIONS = /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color)$/;
const MIXING_SPACES = {
  srgb: 'rgb',
  'srgb-linear': 'lrgb',
  hsl: 'hsl',
  hwb: 'hwb',
  lab: 'lab',
  lch: 'lch',
  oklch: 'oklch',
} as const;
/** Variables that double each other reach any length in a few lines. */
const LONGEST_VALUE = 2 ** 16;
const PIXELS: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  rem: 16,
};
const DEGREES: Record<string, number> = { '': 1, deg: 1, turn: 360, grad: 0.9, rad: 180 / Math.PI, '%': 3.6 };

/** Undefined if the value needs a variable that is not set. */
export function resolveValue(value: string, surroundings: Surroundings): string | undefined {
  if (!value.includes('(')) return value;
  let isValid = true;
  const all = (nodes: Node[]): string => nodes.map(one).join('').trim();
  const one = (node: Node): string => {
    if (node.type === 'comment') return '';
    if (node.type !== 'function') return parseValue.stringify(node);
    const name = node.value.toLowerCase();
    if (name === 'url') return `url(${node.nodes[0]?.value ?? ''})`;
    const comma = node.nodes.findIndex(({ type, value }) => type === 'div' && value === ',');
    const [first, rest] = comma < 0 ? [node.nodes] : [node.nodes.slice(0, comma), node.nodes.slice(comma + 1)];
    if (name === 'light-dark') return all(surroundings.isDark && rest ? rest : first);
    if (name === 'var') {
      const found = surroundings.variable(all(first)) ?? (rest && all(rest));
      if (found === undefined || found.length > LONGEST_VALUE) isValid = false;
      return isValid ? found! : '';
    }
    const inner = all(node.nodes);
    const whole = `${node.value}(${inner})`;
    if (name === 'calc' || name === '') return calculate(inner) ?? whole;
    if (name === 'color-mix') return mix(inner.replace(/currentcolor/gi, surroundings.colour)) ?? whole;
    return (COLOUR_FUNCTIONS.test(name) && plainColour(whole)) || whole;
  };
  const resolved = all(parseValue(value).nodes);
  return isValid ? resolved : undefined;
}

/** As rgb() or rgba(), if it is a colour. */
export function plainColour(value: string): string | undefined {
  try {
    // The parser takes hexadecimal digits without their sign, which browsers do not.
    return /^[\da-f]+$/i.test(value) ? undefined : formatRgb(parseColour(value.toLowerCase()));
  } catch {
    return undefined;
  }
}

/** Splits at the commas or the spaces that lie outside brackets and quotes. */
export function partsOf(value: string, separator: ',' | ' '): string[] {
  const parts = [''];
  for (const node of parseValue(value).nodes) {
    if (separator === ' ' ? node.type === 'space' : node.type === 'div' && node.value === ',') parts.push('');
    else parts[parts.length - 1] += parseValue.stringify(node);
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** In pixels. `whole` is what 100% stands for. */
export function lengthOf(value: string | undefined, em = 16, whole = NaN): number | undefined {
  const { number, unit = '' } = parseValue.unit(value?.trim() ?? '') || {};
  const length = Number(number) * (PIXELS[unit] ?? { em, ex: em / 2, '%': whole / 100 }[unit] ?? NaN);
  return Number.isFinite(length) ? length : undefined;
}

export function degreesOf(value: string): number {
  const { number, unit = '' } = parseValue.unit(value) || {};
  return Number(number) * (DEGREES[unit] ?? NaN);
}

/** Sums and products of numbers that have one unit between them. Inner brackets have been worked out already. */
function calculate(expression: string): string | undefined {
  const units = new Set(expression.match(/(?<=\d)[a-z%]+/gi));
  if (units.size > 1) return undefined;
  const terms = expression.replace(/\s-\s/g, ' + -1 * ').split(/\s\+\s/);
  const product = (term: string): number =>
    term.split(/(?=[*/])/).reduce((result, factor) => {
      const number = parseFloat(factor.replace(/^[*/]/, ''));
      return factor.startsWith('/') ? result / number : result * number;
    }, 1);
  const sum = terms.reduce((total, term) => total + product(term), 0);
  return Number.isFinite(sum) ? `${sum}${[...units].join('')}` : undefined;
}

function mix(list: string): string | undefined {
  const parts = partsOf(list, ',').map((part) => partsOf(part, ' '));
  const space = parts[0]?.[0] === 'in' ? parts.shift()![1] : undefined;
  const colours = parts.flatMap((words) => words.flatMap((word) => plainColour(word) ?? []));
  if (colours.length !== 2) return undefined;
  const [first, second] = parts.map((words) =>
    lengthOf(
      words.find((word) => word.endsWith('%')),
      0,
      1,
    ),
  );
  const a = first ?? 1 - (second ?? 0.5);
  const b = second ?? 1 - a;
  const mode = MIXING_SPACES[space as keyof typeof MIXING_SPACES] ?? 'oklab';
  const mixed = interpolateWithPremultipliedAlpha(colours, mode)(b / (a + b));
  return formatRgb({ ...mixed, alpha: (mixed.alpha ?? 1) * Math.min(1, a + b) });
}
