import { Refusal } from './refusal';

/** Marks and joiners belong to their word, as Indic scripts and Persian need. So does an apostrophe inside one. */
const WORD = /[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}]|[\u200c\u200d]|['’](?=\p{L}))*/gu;
/** Before the capital in `userId`, and before the last capital in `HTTPServer`, but not in the plural `URLs`. */
const HUMP =
  /(?=[\p{Lu}\p{Lt}])(?:(?<=[\p{Ll}\p{Lo}\p{Lm}]\p{M}*)|(?<=[\p{Lu}\p{N}]\p{M}*)(?=.\p{M}*\p{Ll})(?!.s(?!\p{Ll}))|(?<=\p{Ll}\p{N}+))/u;
/** The letters whose form at the start of a word is not their capital. */
const TITLE_FORMS: Record<string, string> = { ǆ: 'ǅ', ǉ: 'ǈ', ǌ: 'ǋ', ǳ: 'ǲ' };

function capitalised(word: string): string {
  const [first = ''] = word;
  const small = first.toLowerCase();
  // Lowering the whole word lets a Greek sigma see that it is the last letter.
  const rest = word.toLowerCase().slice(small.length);
  // Georgian has capitals only for text that is all in them.
  if (/\p{Script=Georgian}/u.test(first)) return small + rest;
  // The capital of a ligature is several letters.
  const [capital = '', ...others] = first.toUpperCase();
  return (TITLE_FORMS[small] ?? capital + others.join('').toLowerCase()) + rest;
}

/** Each line becomes a name of its own, so a column of headings becomes a column of names. */
function names(text: string, join: (words: string[]) => string): string {
  if (!/[\p{L}\p{N}]/u.test(text)) throw new Refusal('it has no letters or digits');
  return text.replace(/[^\r\n]+/g, (line) =>
    join((line.match(WORD) ?? []).flatMap((word) => word.replace(/['’]/g, '').split(HUMP))),
  );
}

const lowered = (words: string[]): string[] => words.map((word) => word.toLowerCase());

export const titleCase = (text: string): string => text.replace(WORD, capitalised);
export const snakeCase = (text: string): string => names(text, (words) => lowered(words).join('_'));
export const kebabCase = (text: string): string => names(text, (words) => lowered(words).join('-'));
export const camelCase = (text: string): string =>
  names(text, (words) => words.map((word, at) => (at === 0 ? word.toLowerCase() : capitalised(word))).join(''));
