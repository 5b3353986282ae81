// Secrets in text that was read from a picture. Reading gets a random token's letters wrong and breaks it with spaces,
// so these rules go by what survives: its prefix, its length and its randomness.
import { kindOfPassword } from './passwords';
import { looksLikeSecret } from './secrets';

/** A stretch of the text that the user may not want others to see. */
export interface Sighting {
  kind: 'token' | 'key' | 'password' | 'address';
  start: number;
  end: number;
}

/** What comes before a token's random part, and the fewest letters of that part that count. */
const PREFIXES: [prefix: RegExp, shortest: number][] = [
  [/(?<![a-z])(?:[gq]h[pousr]|npm|hf|gsk|shp(?:at|ss|ca|pa)|lin[_ ]api|d[o0]p[_ ]v[1l])[_ ]{1,3}/gi, 24],
  [/(?:github[_ ]*pat|dckr[_ ]*pat|(?<![a-z])[sr]k[_ ]*(?:[l1]ive|test)|whsec)[_ ]*/gi, 16],
  [/\b(?:gh[pousr]|npm)(?=[A-Za-z\d])/g, 30],
  [/(?<![a-z])(?:g[l1I]pat|x[o0]x[abeprs]|xapp|sk(?:-proj|-ant)?|pypi) ?[-—] ?/gi, 16],
  [/\b(?:A[Il1]za|SG\. ?|hv[sb]\. ?|ey[J\]3)l](?=[a-z0]))|AGE-SECRET-KEY-|hooks\. ?slack\. ?com\/services\//g, 28],
  // Any other issuer's prefix, or one that was misread.
  [/\b[A-Za-z]{2,6}_(?=[a-z\d]*[A-Z])/g, 30],
];
/** Names whose value is a secret if it is random. The name itself is none. */
const NAMED = /(?:(?:secret|token|(?:api|access|account|secret)[_ -]?key)["']? ?[:=] ?["']?|Bearer |[?&]sig=)/gi;
const SHORTEST_NAMED = 20;
const AWS_KEY_ID = /\bA[KS][I1lT]A(?! ?[I1]?[O0]SF[O0]DNN)(?: ?[A-Z\d@][a-z]?){14,20}/g;
const KEY_HEADER = /BEG[I1l]N [A-Z\d ]{0,30}PR[I1l]VATE ?KEY.*|Private-Lines: ?\d+/g;
const KEY_FOOTER = /END [A-Z\d ]{0,30}PR[I1l]VATE ?KEY/;
const LOGIN = /: ?\/ ?\/ ?[^\s:/]{0,100} ?: ?(?<value>[^\s/]{1,128}(?: [^\s/@]{1,40})?) ?[@©®](?= ?\w)/dg;
/** The `@` may have been read as a letter. What follows a name's colon is then too random for a port. */
const RUN_ON_LOGIN = /:\/\/[\w.-]{1,100}:(?<value>[^\s/@$<{]{12,200})(?![^\s/])/dg;
const PASSWORD = /(?:password|passwd|pwd)["']? ?[:=] ?["']?(?<value>[^\s;"']{1,128})/dgi;
const CODE = /^[\w$.]+[([]|^[A-Za-z_$.]+[,)]+$/;
const ADDRESS = /(?<![\w.+-])[\w.+-]{1,64} ?[@©®] ?[a-z\d-]{1,63}(?:\. ?[a-z\d-]{1,63}){0,5}\. ?[a-z]{2,24}\b/gi;

/** Random letters and digits change between cases and digits about every other letter, and names far less often. */
function isRandom(text: string): boolean {
  const changes = text.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d|[A-Z][a-z])|\d(?=[A-Za-z])/g)?.length ?? 0;
  return changes >= Math.max(1, text.length / 5);
}

/** The length of the random run at `start`. It goes on over a false space or a wrapped line. */
function randomRun(text: string, start: number, shortest: number): number {
  const rest = text.slice(start, start + 4000);
  let length = 0;
  for (const { 0: whole, 1: piece = '', index } of rest.matchAll(/(?: |\n *)?([^\s"'`]+)/gy)) {
    const fillsUp = length < shortest && !whole.startsWith('\n') && !/^[a-z]{4,}$/.test(piece);
    if (length > 0 && !fillsUp && !isRandom(piece)) break;
    length = index + whole.length;
  }
  const run = rest.slice(0, length).replace(/\s/g, '');
  // Slack's tokens begin with long numbers.
  return run.length >= shortest && isRandom(run.replace(/\d{6,}/g, '0')) ? length : 0;
}

function* tokens(text: string): Generator<Sighting> {
  for (const [prefix, shortest] of [...PREFIXES, [NAMED, SHORTEST_NAMED] as const])
    for (const { 0: found, index } of text.matchAll(prefix)) {
      const body = index + found.length;
      const length = randomRun(text, body, shortest);
      if (length > 0) yield { kind: 'token', start: prefix === NAMED ? body : index, end: body + length };
    }
  for (const { 0: found, index } of text.matchAll(AWS_KEY_ID))
    if (found.split(' ').length <= 3 && !found.startsWith('ASIA ') && !found.startsWith('ASIAN '))
      yield { kind: 'token', start: index, end: index + found.length };
}

/** The rows of Base64 below a key's header or, where that is scrolled out of sight, above its footer. */
function* keys(text: string): Generator<Sighting> {
  const rows = [...text.matchAll(/^.*\S.*$/gm)];
  const isBody = (at: number): boolean => (rows[at]?.[0].match(/\S{16,}/g) ?? []).some(isRandom);
  const sighting = (first: number, last: number): Sighting => ({
    kind: 'key',
    start: rows[first]!.index,
    end: rows[last]!.index + rows[last]![0].length,
  });
  for (const [at, [row]] of rows.entries()) {
    if (row.search(KEY_HEADER) >= 0) {
      // An encrypted key has two rows of fields first.
      let last = [1, 2, 3].map((step) => at + step).find(isBody);
      while (last !== undefined && isBody(last + 1)) last++;
      if (last !== undefined) yield sighting(at, last);
    } else if (KEY_FOOTER.test(row)) {
      // The last row of the body may be too short to judge.
      let first = [at - 1, at - 2].find(isBody);
      while (first !== undefined && isBody(first - 1)) first--;
      if (first !== undefined) yield sighting(first, at);
    }
  }
}

function* passwords(text: string, pattern: RegExp, counts: (value: string) => boolean): Generator<Sighting> {
  for (const { groups, indices } of text.matchAll(pattern)) {
    const [start, end] = indices!.groups!.value!;
    if (counts(groups!.value!)) yield { kind: 'password', start, end };
  }
}

const isPassword = (value: string): boolean => kindOfPassword(value) === 'password' && !/^\d{2,5}\b/.test(value);
const isRunOnPassword = (value: string): boolean => isPassword(value) && isRandom(value.slice(0, 12));
const withoutFalseSpaces = (text: string): string => text.replace(/ ?([:/@=;._-]) ?/g, '$1');
const looksSecretAsRead = (text: string): boolean => looksLikeSecret(text) || looksLikeSecret(withoutFalseSpaces(text));

/** Whether the text of a picture holds a secret, even a misread one. */
export function readsAsSecret(text: string): boolean {
  const sightings = [
    tokens(text),
    keys(text),
    passwords(text, LOGIN, isPassword),
    passwords(text, RUN_ON_LOGIN, isRunOnPassword),
  ];
  return sightings.some((each) => !each.next().done) || looksSecretAsRead(text);
}

/** All that is worth a look before a picture is shared, in order and without overlaps. It is more than the secrets. */
export function sightingsIn(text: string): Sighting[] {
  const found = [
    ...keys(text),
    ...tokens(text),
    ...passwords(text, LOGIN, (value) => !/^[$<{%*]|^\d{2,5}\b/.test(value) || isPassword(value)),
    ...passwords(text, RUN_ON_LOGIN, isRunOnPassword),
    ...passwords(text, PASSWORD, (value) => kindOfPassword(value) === 'password' && !CODE.test(value)),
  ];
  // The rules for copied text know more shapes, but do not say where they match.
  for (const { 0: row, index: start } of text.matchAll(/\S.*/g)) {
    const end = start + row.length;
    if (!found.some((each) => each.start < end && each.end > start) && looksSecretAsRead(row))
      found.push({ kind: 'token', start, end });
  }
  for (const { 0: address, index } of text.matchAll(ADDRESS))
    found.push({ kind: 'address', start: index, end: index + address.length });

  const merged: Sighting[] = [];
  for (const next of found.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && next.start < last.end) last.end = Math.max(last.end, next.end);
    else merged.push(next);
  }
  return merged;
}
