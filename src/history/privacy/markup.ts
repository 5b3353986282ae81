// Takes markup and escapes out of a text. The results are only searched, so they need not be fit to show.

const ENTITIES: Record<string, string> = {
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', colon: ':', semi: ';', equals: '=', commat: '@', sol: '/',
  lowbar: '_', period: '.', plus: '+', num: '#', excl: '!', quest: '?', dollar: '$', percnt: '%', shy: '',
}; // prettier-ignore

const ESCAPES = new RegExp(
  [
    `&(?:#\\d{1,7}|#[xX][\\da-fA-F]{1,6}|${Object.keys(ENTITIES).join('|')});`,
    '%[\\da-fA-F]{2}',
    String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[nrtbf"'/\\])`,
    // A terminal's colours, the shifts of ISO 2022, and the invisible characters that let a long word wrap.
    String.raw`\x1b(?:\[[\d;]{0,40}m|[($][@-J])|[\u00ad\u200b\u2060]`,
  ].join('|'),
  'g',
);

const character = (code: number): string => (code <= 0xffff ? String.fromCharCode(code) : ' ');

function meaningOf(escape: string): string {
  if (escape[0] === '%') return character(parseInt(escape.slice(1), 16));
  if (escape.startsWith('&#')) return character(Number(`0${escape.slice(2, -1)}`));
  if (escape[0] === '&') return ENTITIES[escape.slice(1, -1)]!;
  if (escape[0] !== '\\') return '';
  if (escape.length > 2) return character(parseInt(escape.slice(2), 16));
  return 'nrtbf'.includes(escape[1]!) ? '\n' : escape[1]!;
}

/** Undoes one layer of HTML entities, percent-encoding and the escapes of JSON. */
export function unescaped(text: string): string {
  return text.replace(ESCAPES, meaningOf);
}

/** The tags of HTML, OpenDocument and Office Open XML that part words. */
const PARTING_TAGS = /<\/?(?:\w{1,8}:)?(?:p|div|br|li|t[dhr]|h[1-6]?|pre|tab|line-break|si|text)(?:[\s/][^<>]*)?>/gi;
const TAGS = /<[/!]?[A-Za-z-][^<>]*>/g;

function withoutTags(text: string): string {
  return text.replace(PARTING_TAGS, '\n').replace(TAGS, '');
}

/** A line break means nothing in RTF. A `\u` is followed by a stand-in for readers that lack Unicode. */
const RTF_MARKUP =
  /\\(?:'([\da-f]{2})|u(-?\d{1,5}) ?(?:\\'[\da-f]{2}|[^\\{}])?|([a-z]{1,32})(?:-?\d{1,10})? ?|([^]))|[{}\r\n]+/gi;

function withoutRtf(text: string): string {
  return text.replace(RTF_MARKUP, (_, hex?: string, unit?: string, word?: string, symbol?: string) => {
    if (hex) return character(parseInt(hex, 16));
    if (unit) return character(Number(unit) & 0xffff);
    if (word) return /^(?:par|line|tab|cell|row|sect|page|fldrslt)$/.test(word) ? '\n' : '';
    if (symbol === '_') return '-';
    return symbol === undefined || '*-'.includes(symbol) ? '' : symbol;
  });
}

/** What a reader of the RTF, HTML or XML would see. Undefined for a text that is none of them. */
export function withoutMarkup(text: string): string | undefined {
  if (text.includes('{\\rtf')) return withoutRtf(text);
  return /<\/[A-Za-z]|<w?br\b/.test(text) ? withoutTags(text) : undefined;
}
