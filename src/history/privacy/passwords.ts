// Tells a password from what manuals, templates and code put in its place.

/** `words` could be a weak password, or as well the name of a variable or a manual's invention. */
export type PasswordKind = 'placeholder' | 'words' | 'password';

const SHORTEST = 6;

const TEMPLATES = [
  // Variables of shells, Make and PHP.
  /\$[{(]|^\$(?:env:)?(?:[A-Z_]+\d?|[a-z_]+(?:[A-Z][a-z]+){0,3}\d?)(?:$|->|\[)|^[%@_]+[A-Za-z_]+[%@_]$/,
  /\{\{|[#%]\{|\{[\w.[\]'"()-]*\}|^%(?:\(\w+\))?[sv]|^<.*>$|^<[A-Za-z _-]+$|^\[.*\]$|^\{\$/,
  // Masks, and runs along the keyboard.
  /\*{3}|x{5}|X{5}|\.{3}|[…•●]|^(.)\1+$|^(?:abc[d-h]*|qwerty|asdf)?(?:0?123\d{0,7})?!?$/,
  // A path, as in a shell's `PWD`.
  /^~?(?:\/[\w.-]+){2,}\/?$|^\/[a-z]+$/,
  // The halves of a string that code joins.
  /["'`] ?[+.&] ?[$A-Za-z_][\w.]* ?[+.&] ?["'`]|^\s*[+.&,] /,
];

/** Long enough that random letters next to never hold one. */
const TELLING_WORDS = /passw(?:or)?d|p[a@4][s$5]{2}w[o0]rd|secret|example|changeme|changeit|placeholder|redacted/i;
const MANUAL_WORDS =
  `my your the a some new old super very top strong secure random long real not wrong bad fake dummy sample demo test
  testing dev local default db sql user name admin root guest pass word phrase pwd pw key token access api auth oauth
  basic account app client value string here goes insert enter change replace with me this hidden masked encoded foo
  bar baz hello world scott tiger oracle manager postgres mysql mariadb mongo redis rabbit rabbitmq elastic minio neo
  docker letmein welcome hunter s3cr3t s3cret null none true false undefined required optional x`.split(/\s+/);

/** Whether the value is nothing but a manual's words, with separators and a counting tail. */
function isMadeOfManualWords(value: string): boolean {
  const letters = value.toLowerCase().replace(/[_ .-]|(?:\d|123\d*)?!?$/g, '');
  const ends = new Set([0]);
  for (const end of ends)
    for (const word of MANUAL_WORDS) if (letters.startsWith(word, end)) ends.add(end + word.length);
  return ends.has(letters.length);
}

/** Whether the value reads like `dbLogin`, `settings.login` or `blue-whale`, which random letters seldom do. */
function isWords(value: string): boolean {
  if (!/^[A-Za-z_.-]+\d?$/.test(value)) return false;
  const words = value.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [];
  const unspeakable = (word: string): boolean => word.length > 15 || /[^aeiouy]{5}|^[^aeiouy]{4}/i.test(word);
  const mixesCases = /[a-z]/.test(value);
  const odd = (word: string): boolean =>
    word.length < 3 ||
    !/[aeiouy]/i.test(word) ||
    /q(?![ul])|[^aeiouy]{4}/i.test(word) ||
    (mixesCases && !/[a-z]/.test(word));
  return !words.some(unspeakable) && words.filter(odd).length < 3;
}

/** What a value is that stands where a password belongs. */
export function kindOfPassword(value: string): PasswordKind {
  if (value.length < SHORTEST || TEMPLATES.some((template) => template.test(value))) return 'placeholder';
  if (TELLING_WORDS.test(value) || isMadeOfManualWords(value)) return 'placeholder';
  return isWords(value) ? 'words' : 'password';
}
