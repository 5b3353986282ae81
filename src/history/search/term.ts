// Finds one word or phrase of a query in a plain text, as typed or as a near miss.
import { edgeAt, INSIDE, WORD_EDGE } from './letters';

export interface Hit {
  start: number;
  end: number;
  quality: number;
}

/** How well a hit matches. From `INNER` up, the letters are there as typed. */
export const [WHOLE_WORD, WHOLE_PART, BEGINNING, INNER, NEAR_WORD, NEAR_PART, NEAR_BEGINNING] = [
  4, 3.5, 3, 2, 1.5, 1.25, 0.75,
];

const VOWELS = 'aeiouyаеиоуыэюяαεηιουω';
const VOWEL = new RegExp(`[${VOWELS}]`, 'i');
/** A NUL separates the texts of a page. */
const ANY = '[^\\s\\0]';
const LONGEST_NEAR = 64;

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export class Term {
  /** Finds the letters as typed. */
  readonly typed: RegExp;
  /** Finds those too, and all that may be a near miss. */
  readonly loose: RegExp;
  private readonly typo?: RegExp;
  private readonly abridged?: RegExp;
  /** Only so many occurrences in one text are compared. */
  private readonly tries: number;

  constructor(
    readonly letters: string,
    { isExact }: { isExact: boolean },
  ) {
    const typed = letters.split(/\s+/).map(escape).join('\\s+');
    // A number with one digit changed is another number.
    const mayMiss = !isExact && letters.length <= LONGEST_NEAR && /\p{L}.*\p{L}/u.test(letters);
    const typo = mayMiss && letters.length >= 3 ? withOneError([...letters]) : undefined;
    const abridged = mayMiss ? withVowels([...letters]) : undefined;
    this.typed = new RegExp(typed, 'gi');
    this.typo = typo ? new RegExp(typo, 'gi') : undefined;
    this.abridged = abridged ? new RegExp(abridged, 'gi') : undefined;
    this.loose = new RegExp([typed, typo, abridged].filter(Boolean).join('|'), 'gi');
    this.tries = letters.length < 3 ? 3 : 64;
  }

  /** The best occurrence, and the first of equally good ones. */
  find(text: string, orNear: boolean): Hit | undefined {
    const hit = this.best(this.typed, text, judgeTyped, WHOLE_WORD, this.tries);
    if (hit || !orNear) return hit;
    const { length } = this.letters;
    const abridged =
      this.abridged && this.best(this.abridged, text, (each) => judgeAbridged(each, text, length), NEAR_WORD);
    if (abridged?.quality === NEAR_WORD || !this.typo) return abridged;
    const typo = this.best(this.typo, text, (each) => judgeTypo(each, text, length), NEAR_WORD);
    // A word that is typed without vowels is more likely abridged than mistyped.
    if (typo && !VOWEL.test(this.letters.slice(1))) typo.quality /= 2;
    return typo && typo.quality > (abridged?.quality ?? 0) ? typo : abridged;
  }

  /** Whether the text has this as a word of its own. A flag such as the `-la` of `ls -la` does not count. */
  isWordOf(text: string): boolean {
    const judge = (hit: Hit): number =>
      /(^|\s)-$/.test(text.slice(Math.max(0, hit.start - 2), hit.start)) || judgeTyped(hit, text) < WHOLE_PART ? 0 : 1;
    return this.best(this.typed, text, judge, 1) !== undefined;
  }

  private best(
    regex: RegExp,
    text: string,
    judge: (hit: Hit, text: string) => number,
    enough: number,
    tries = Infinity,
  ): Hit | undefined {
    let best: Hit | undefined;
    regex.lastIndex = 0;
    for (let match; tries-- > 0 && (match = regex.exec(text)); regex.lastIndex = match.index + 1) {
      const hit = { start: match.index, end: regex.lastIndex, quality: 0 };
      hit.quality = judge(hit, text);
      if (hit.quality > (best?.quality ?? 0)) best = hit;
      if (hit.quality >= enough) break;
    }
    return best;
  }
}

function judgeTyped({ start, end }: Hit, text: string): number {
  const first = edgeAt(text, start);
  if (first === INSIDE) return INNER;
  const last = edgeAt(text, end);
  if (last === INSIDE) return BEGINNING;
  return first === WORD_EDGE && last === WORD_EDGE ? WHOLE_WORD : WHOLE_PART;
}

/** Widens the hit to its word's first letter, where that letter is the one that was mistyped. */
function judgeTypo(hit: Hit, text: string, typedLength: number): number {
  if (edgeAt(text, hit.start) === INSIDE && hit.end - hit.start < typedLength) hit.start--;
  return judgeNear(hit, text, typedLength >= 5);
}

/** Widens the hit over the vowels at its ends. */
function judgeAbridged(hit: Hit, text: string, typedLength: number): number {
  for (let most = 2; most-- > 0 && edgeAt(text, hit.start) === INSIDE && VOWEL.test(text[hit.start - 1]!);) hit.start--;
  for (let most = 3; most-- > 0 && edgeAt(text, hit.end) === INSIDE && VOWEL.test(text[hit.end]!);) hit.end++;
  return judgeNear(hit, text, typedLength >= 4);
}

/** A few letters are near the beginning of too many words, so they must be near a whole one. */
function judgeNear(hit: Hit, text: string, mayBegin: boolean): number {
  const fit = judgeTyped(hit, text);
  if (fit >= WHOLE_PART) return fit === WHOLE_WORD ? NEAR_WORD : NEAR_PART;
  return fit === BEGINNING && mayBegin ? NEAR_BEGINNING : 0;
}

/** A pattern for the word with one letter missing, extra or wrong, or with two swapped. It starts with a known letter, which is quick to seek. */
function withOneError(word: string[]): string {
  const [first, second, ...rest] = word.map(escape) as [string, string, ...string[]];
  const tail = rest.join('');
  // With a wrong or an extra letter, three letters would match most short words.
  if (word.length === 3)
    return `${first}(?:${tail}${second}|${ANY}${second}${tail}|${second}${ANY}${tail})|${second}${first}${tail}`;
  const from = ([letter, ...after]: string[]): string => {
    if (after.length === 0) return `(?:${ANY}?${letter}|${ANY}|)`;
    const [same, swapped] = [after.join(''), after[0]! + letter! + after.slice(1).join('')];
    return `(?:${letter}${from(after)}|${swapped}|(?:${ANY}${letter}?)?${same})`;
  };
  return `${first}${from([second, ...rest])}|${second}${first}?${tail}`;
}

/** A pattern for the word with vowels, or the dashes of a name, between its letters. No gap can take the next letter, so it never backtracks far. */
function withVowels([first, ...rest]: string[]): string {
  const gap = (next: string): string => `[${`${VOWELS}_-`.replace(next.toLowerCase(), '')}]{0,3}`;
  return escape(first!) + rest.map((letter) => gap(letter) + escape(letter)).join('');
}
