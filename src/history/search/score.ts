// How well a text matches the words of a query. Steps are coarse, so that of two like matches the newer comes first.
import { INNER, WHOLE_WORD, type Hit, type Term } from './term';

export interface Match {
  score: number;
  /** One for each term, in the terms' order. */
  hits: Hit[];
}

/** A text that holds every word as typed scores at least this, and no near miss does. */
export const REAL = 1000;
const PER_QUALITY = 10;
const BONUS = { wholeText: 8, halfText: 5, quarterText: 3, together: 6, inCaption: 4, asPhrase: 3, short: 2 };
/** The most that a text can score by words that lie beyond its beginning. */
export const BEST_DEEP = REAL + WHOLE_WORD * PER_QUALITY + BONUS.together + BONUS.asPhrase;

const SHORT_LETTERS = 200;
const NEIGHBOURHOODS = 32;

/** The most that a text of this length can score. `covered` is the length of the terms with a blank after each. */
export function bestPossible(length: number, covered: number, terms: number, hasCaption: boolean): number {
  if (covered === 0) return REAL;
  return (
    BEST_DEEP +
    shareBonus(covered, length, terms) +
    (hasCaption ? BONUS.inCaption : 0) +
    (length <= SHORT_LETTERS ? BONUS.short : 0)
  );
}

/** The first `captionEnd` letters of `text` are the miniclip's title and note. */
export function match(terms: Term[], text: string, orNear: boolean, captionEnd = 0): Match | undefined {
  let hits = hitsIn(terms, text, orNear);
  if (!hits) return undefined;
  if (hits.length === 0) return { score: REAL, hits };
  if (hits.length > 1 && spanOf(hits) > SHORT_LETTERS) hits = closerHits(terms, text, hits) ?? hits;

  let [quality, covered, isReal, isPhrase] = [0, 0, true, true];
  for (let index = 0; index < hits.length; index++) {
    const hit = hits[index]!;
    const gap = index === 0 ? 0 : hit.start - hits[index - 1]!.end;
    quality += hit.quality;
    covered += terms[index]!.letters.length + 1;
    isReal &&= hit.quality >= INNER;
    isPhrase &&= gap === 0 || gap === 1;
  }
  const score =
    (isReal ? REAL : 0) +
    (quality / hits.length) * PER_QUALITY +
    shareBonus(covered, text.length, terms.length) +
    (spanOf(hits) <= SHORT_LETTERS ? BONUS.together : 0) +
    (hits[0]!.start < captionEnd ? BONUS.inCaption : 0) +
    (isPhrase ? BONUS.asPhrase : 0) +
    (text.length <= SHORT_LETTERS ? BONUS.short : 0);
  return { score, hits };
}

/** Several words that make up much of a text are likely to mean that very text. One word says too little for that. */
function shareBonus(covered: number, length: number, terms: number): number {
  if (covered >= length) return BONUS.wholeText;
  if (terms === 1 || covered * 4 < length) return 0;
  return covered * 2 < length ? BONUS.quarterText : BONUS.halfText;
}

function hitsIn(terms: Term[], text: string, orNear: boolean): Hit[] | undefined {
  const hits: Hit[] = [];
  for (const term of terms) {
    const hit = term.find(text, orNear);
    if (!hit) return undefined;
    hits.push(hit);
  }
  return hits;
}

function spanOf(hits: Hit[]): number {
  let [start, end] = [Infinity, 0];
  for (const hit of hits) [start, end] = [Math.min(start, hit.start), Math.max(end, hit.end)];
  return end - start;
}

/** Looks for a line that holds all the terms, each as well as the text does anywhere. */
function closerHits(terms: Term[], text: string, hits: Hit[]): Hit[] | undefined {
  const orNear = hits.some(({ quality }) => quality < INNER);
  // The term that is met last is likely the rarest.
  const rarest = hits.reduce((last, hit, index) => (hit.start > hits[last]!.start ? index : last), 0);
  let hit: Hit | undefined = hits[rarest]!;
  for (let tries = NEIGHBOURHOODS, from = 0; hit && tries > 0; tries--) {
    const [start, end] = lineAround(text, from + hit.start, from + hit.end);
    const found = hitsIn(terms, text.slice(start, end), orNear);
    if (found?.every(({ quality }, index) => quality >= hits[index]!.quality))
      return found.map((each) => ({ ...each, start: start + each.start, end: start + each.end }));
    from = end;
    hit = terms[rarest]!.find(text.slice(from), hits[rarest]!.quality < INNER);
  }
  return undefined;
}

/** The line that holds a range, or as much of a long line as lies near it. */
export function lineAround(text: string, start: number, end: number): [start: number, end: number] {
  const from = Math.max(0, start - SHORT_LETTERS);
  const after = text.slice(end, end + SHORT_LETTERS);
  const lineEnd = after.search(/[\r\n]/);
  return [from + text.slice(from, start).search(/[^\r\n]*$/), end + (lineEnd < 0 ? after.length : lineEnd)];
}
