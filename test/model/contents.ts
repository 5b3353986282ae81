// What gets copied. The pools are small, so that the same thing is often copied again.
import { digest, fakeToken, noise } from '../support/basics';

/** Tells contents apart by their bytes alone, whatever the formats are called. */
export const signatureOf = (payloads) => payloads.map(digest).join();

const names = new Map();
export const nameOf = (signature) => names.get(signature) ?? 'unknown bytes';

/**
 * `formats` are offered, and `kept` are those that a miniclip must hold. `needle` is found in any file that holds
 * the content, and `sideToken` is in a format that must be left out.
 */
function content(name, formats, { kept = formats, ...facts }) {
  const signature = signatureOf(kept.map(({ bytes }) => bytes));
  names.set(signature, name);
  const size = kept.reduce((sum, { bytes }) => sum + bytes.length, 0);
  return { name, formats, signature, size, isSecret: false, ...facts };
}

const format = (name, text) => ({ name, bytes: Buffer.from(text) });
const plainFormat = (text) => format('UTF8_STRING', text);

export function text(name) {
  const needle = `the ${name} ends here`;
  return content(name, [plainFormat(needle)], { needle, text: needle });
}

export function secret(seed) {
  const needle = fakeToken(seed);
  return content(`secret ${seed}`, [plainFormat(needle)], { needle, text: needle, isSecret: true });
}

/** The content with its side format's token, as a browser offers a link. */
function link(number) {
  const [words, sideToken] = [`clone project ${number} from here`, fakeToken(number)];
  const html = format('text/html', `<a href="https://example.com/clone?token=${sideToken}">${words}</a>`);
  const kept = [plainFormat(words)];
  return content(`link ${number}`, [...kept, html], { kept, needle: words, text: words, sideToken });
}

function rich(name) {
  const { formats, needle } = text(name);
  return content(name, [...formats, format('text/html', `<b>${needle}</b>`)], { needle, text: needle });
}

function binary(seed, size) {
  const bytes = noise(size, seed);
  const formats = [{ name: 'application/x-drawing', bytes }];
  return content(`drawing ${seed} of ${size} bytes`, formats, { needle: bytes.toString('latin1', 0, 24) });
}

export function marked(name) {
  const { formats, needle } = text(name);
  return content(name, [...formats, format('x-kde-passwordManagerHint', 'secret')], { needle, isMarked: true });
}

export const PLAIN = [text('first text'), text('second text'), text('third text'), rich('bold text')];
export const SECRETS = [secret(1), secret(2)];
export const LINKS = [link(3), link(4)];
/** One of these pinned leaves no room for another in a limit of one megabyte, and two fill that limit. */
export const LARGE = [binary(5, 540_000), binary(6, 540_000)];
export const MEDIUM = [binary(7, 200_000), binary(8, 200_000)];
/** The command line gives its formats other names, so it has contents of its own. */
export const PIPED = [text('piped text'), text('other piped text'), secret(9)];

/** Catalogs that other people wrote, with no care for secrets. */
export const GIFTS = [
  [PLAIN[0], text('shared text'), SECRETS[0], secret(10), LINKS[0], link(11)].map((each) => ({
    content: each,
    pinned: false,
  })),
  LARGE.map((each) => ({ content: each, pinned: true })),
];
