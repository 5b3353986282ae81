import { createContext, Script, type Context } from 'node:vm';

export interface PrivacyRules {
  /** Nothing new is written to disk. */
  memoryOnly: boolean;
  detectSecrets: boolean;
  /** How long a secret stays in memory. */
  secretLifeMs: number;
  /** Globs of the files whose content is secret, whatever it looks like. */
  secretFiles: string[];
  excludedApplications: string[];
  /** Their copies are recorded in spite of a marker that does not name a password. */
  trustedApplications: string[];
  /** Regular expressions. */
  excludedPatterns: string[];
  /** A copy that its source clears within this time is dropped. Zero means never. */
  dropClearedMs: number;
}

const PATTERN_MILLISECONDS = 250;
/** Linux knows only the first 15 letters of a program's name. */
const SHORT_NAME = 15;

export function isExcludedApplication(source: string | undefined, { excludedApplications }: PrivacyRules): boolean {
  return isAmong(source, excludedApplications);
}

export function isAmong(source: string | undefined, applications: string[]): boolean {
  const plain = (name: string): string =>
    name
      .trim()
      .toLowerCase()
      .replace(/\.(exe|app)$/, '');
  if (source === undefined) return false;
  return applications.some((name) => [plain(name), plain(name).slice(0, SHORT_NAME)].includes(plain(source)));
}

let sandbox: { script: Script; context: Context } | undefined;

/** A pattern that is no regular expression is taken literally. One that runs too long counts as a match. */
export function matchesExcludedPattern(text: string, { excludedPatterns }: PrivacyRules): boolean {
  const patterns = excludedPatterns.filter(Boolean);
  if (patterns.length === 0) return false;
  // Only a script can be given a timeout.
  sandbox ??= { script: new Script('test()'), context: createContext() };
  sandbox.context.test = (): boolean => patterns.some((pattern) => matches(text, pattern));
  try {
    return sandbox.script.runInContext(sandbox.context, { timeout: PATTERN_MILLISECONDS }) as boolean;
  } catch {
    return true;
  } finally {
    sandbox.context.test = undefined;
  }
}

function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern, 'm').test(text);
  } catch {
    return text.includes(pattern);
  }
}
