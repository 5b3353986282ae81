import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import { holdsConnectionPassword } from './connection-strings';

/** The part of secretlint's rule interface that its text rules use. */
interface Rule {
  meta: { id: string };
  create(context: object, options: object): { file?(source: object): unknown };
}

/** Shapes that secretlint leaves out or reports only in whole files. */
const MORE_SHAPES = [
  // Any private key with some of its body, encrypted or cut short.
  /-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY( BLOCK)?-----[^]{0,300}?[A-Za-z0-9+/]{40}/,
  /PuTTY-User-Key-File-\d: (?:(?!PuTTY-User)[^]){0,4000}?Private-Lines: \d/,
  /\bAGE-SECRET-KEY-1[A-Z0-9]{58}\b/,
  // AWS access key ids, but for the one in AWS's manuals.
  /\b(AKIA|ASIA)(?!IOSFODNN7EXAMPLE)[A-Z2-7]{16}\b/,
  // Google API keys, PyPI tokens, signed JSON Web Tokens.
  /\bAIza[\w-]{35}(?![\w-])/,
  /\bpypi-AgEIcHlwaS5vcmc[\w-]{50}/,
  /(?<![\w-])eyJ[\w-]{10,2000}\.eyJ[\w-]{10,8000}\.[\w-]{20}/,
];

/** One rule obeys comments in the text. The two for URLs take a tutorial's `scott:tiger` for a secret. */
const UNUSED_RULES = /(filter-comments|basicauth|database-connection-string)$/;

let reported = false;
let scanners: ReturnType<Rule['create']>[] | undefined;

/**
 * Whether the text holds a private key, a well-known kind of token or a connection string with its password. It goes
 * by shapes, never by randomness alone, so hashes and UUIDs pass. The rules are called directly: secretlint's own
 * runner is asynchronous, keeps a profile of every run, and obeys `secretlint-disable` comments in the text.
 */
export function looksLikeSecret(text: string): boolean {
  if (MORE_SHAPES.some((shape) => shape.test(text)) || holdsConnectionPassword(text)) return true;
  // secretlint wants no letter of any script before a token, but Chinese and Japanese put no space there.
  const content = text.replace(/[\u0080-\uffff]+/g, ' ');
  const context = { createTranslator: () => () => '', report: () => (reported = true) };
  scanners ??= (rules as unknown as Rule[])
    .filter(({ meta }) => !UNUSED_RULES.test(meta.id))
    .map((rule) => rule.create(context, {}));
  reported = false;
  return scanners.some((scanner) => {
    scanner.file?.({ content, filePath: 'copy.txt', ext: '.txt' });
    return reported;
  });
}
