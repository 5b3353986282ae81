// Which of the formats that Windows lists are the copy's own.

/** Windows has no place for a tag that outlives its writer, so ClipDeck's restores end with this format. */
export const TAG_FORMAT = 'ClipDeck Tag';

/** Windows makes any of a family from any other, and lists what it can make last, in this order. */
const FAMILIES = [
  ['CF_LOCALE', 'CF_TEXT', 'CF_OEMTEXT', 'CF_UNICODETEXT'],
  ['CF_METAFILEPICT', 'CF_ENHMETAFILE'],
  ['CF_BITMAP', 'CF_DIB', 'CF_DIBV5'],
];

/** The formats that the owner placed, of those that `EnumClipboardFormats` gave. */
export function ownFormats(listed: readonly string[]): string[] {
  const placed = listed.slice(0, synthesisedFrom(listed));
  const has = (...names: string[]): boolean => names.some((name) => placed.includes(name));
  // A bitmap is a handle. Its pixels are read as the DIB that Windows makes of it.
  const names = placed.map((name) => (name === 'CF_BITMAP' && !has('CF_DIB', 'CF_DIBV5') ? 'CF_DIB' : name));
  // Narrow text means nothing without its code page.
  if (has('CF_TEXT', 'CF_OEMTEXT') && !has('CF_UNICODETEXT', 'CF_LOCALE') && listed.includes('CF_LOCALE'))
    names.push('CF_LOCALE');
  return names.filter((name) => name !== TAG_FORMAT);
}

/** Where the tail of synthesised formats begins. */
function synthesisedFrom(listed: readonly string[]): number {
  const lastRank = new Map<string[], number>();
  for (let at = listed.length - 1; at >= 0; at--) {
    const name = listed[at]!;
    if (name === 'CF_PALETTE') continue;
    const family = FAMILIES.find((members) => members.includes(name));
    if (!family) return at + 1;
    const hasOrigin = listed.slice(0, at).some((earlier) => earlier !== 'CF_LOCALE' && family.includes(earlier));
    if (!hasOrigin || family.indexOf(name) >= (lastRank.get(family) ?? Infinity)) return at + 1;
    lastRank.set(family, family.indexOf(name));
  }
  return 0;
}
