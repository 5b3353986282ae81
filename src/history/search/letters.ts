// Which spellings count as the same, and where words begin and end.

const NOT_ASCII = /[^\t-~]/;
/** Accents, and the optional vowel marks of Hebrew and Arabic. The marks of other scripts make different letters. */
const OPTIONAL = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05c1\u05c2]|[\u064b-\u065f]|[\u00ad\u0640\u200b\u2060\ufeff]/g;
/** Letters and signs that Unicode does not take apart, and what people type for them. */
const TYPED_AS: Record<string, string> = {
  ...{ ß: 'ss', ẞ: 'SS', æ: 'ae', Æ: 'AE', œ: 'oe', Œ: 'OE', ø: 'o', Ø: 'O', ł: 'l', Ł: 'L', đ: 'd', Đ: 'D', ı: 'i' },
  ...{ '‘': "'", '’': "'", '“': '"', '”': '"', '‐': '-', '–': '-', '—': '-', '\0': ' ' },
};
const TYPED = new RegExp(`[${Object.keys(TYPED_AS).join('')}]`, 'g');
/** A regular expression that ignores case does not know the capitals beyond the first 65,536 characters. */
const ASTRAL_CAPITAL = /[\ud801\ud803\ud806\ud81b\ud83a][\udc00-\udfff]/g;

/** Text without its accents and compatibility forms. Case is kept, because it shows the parts of a camelCase name. */
export function plain(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text
    .toWellFormed()
    .normalize('NFKD')
    .replace(OPTIONAL, '')
    .normalize('NFC')
    .replace(TYPED, (letter) => TYPED_AS[letter]!)
    .replace(ASTRAL_CAPITAL, (letter) => letter.toLowerCase());
}

/** Makes every case of a letter equal, and keeps accents. Upper case comes last because it maps ß to SS and ς to Σ. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toUpperCase();
  return text
    .toWellFormed()
    .normalize('NFKC')
    .toLowerCase()
    .toUpperCase()
    .replaceAll('\u0307', '')
    .replaceAll('\0', ' ');
}

const [UNKNOWN, GAP, DIGIT, CAPITAL, SMALL] = [0, 1, 2, 3, 4];
const classes = new Uint8Array(0x10000);
/** These scripts put no spaces between words, so a word can end after any letter. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function classAt(text: string, at: number): number {
  if (at < 0 || at >= text.length) return GAP;
  const code = text.charCodeAt(at);
  if (classes[code] === UNKNOWN) classes[code] = classOf(text[at]!);
  return classes[code]!;
}

function classOf(letter: string): number {
  if (/\d/.test(letter)) return DIGIT;
  if (!/[\p{L}\p{M}]/u.test(letter) || UNSPACED.test(letter)) return GAP;
  return /\p{Lu}/u.test(letter) ? CAPITAL : SMALL;
}

export const [INSIDE, PART_EDGE, WORD_EDGE] = [0, 1, 2];

/** Whether the place before `at` lies between words, between the parts of a name such as `parseHTML5Page`, or neither. */
export function edgeAt(text: string, at: number): number {
  const before = classAt(text, at - 1);
  const after = classAt(text, at);
  if (before === GAP || after === GAP) return WORD_EDGE;
  if (before !== after) return before === CAPITAL && after === SMALL ? INSIDE : PART_EDGE;
  return after === CAPITAL && classAt(text, at + 1) === SMALL ? PART_EDGE : INSIDE;
}
