import picomatch from 'picomatch/posix';

/** The default of `clipdeck.privacy.secretFiles`, for a store that no window has configured. */
export const SECRET_FILES = [
  '.env',
  '.env.*',
  '*.env',
  '.envrc',
  '.npmrc',
  '.pypirc',
  '.netrc',
  '.pgpass',
  '.git-credentials',
  '.aws/credentials',
  '*.pem',
  '*.key',
  'id_{rsa,dsa,ecdsa,ed25519}',
  'secrets.{json,yaml,yml,toml}',
];

const MOST_MATCHERS = 8;
/** Compiling globs is slow, so the last few lists are remembered. */
const matchers = new Map<string, (path: string) => boolean>();

/** A glob may start anywhere in the path, and ignores letter case. The path may use either kind of slash. */
export function matchesGlob(path: string, list: readonly unknown[]): boolean {
  const globs = list.filter((glob): glob is string => typeof glob === 'string' && glob !== '');
  if (globs.length === 0) return false;
  const key = globs.join('\n');
  if (!matchers.has(key)) {
    if (matchers.size === MOST_MATCHERS) matchers.clear();
    const anywhere = globs.map((glob) => (glob.startsWith('/') ? glob : `**/${glob.replace(/^\.\//, '')}`));
    matchers.set(key, picomatch(anywhere, { dot: true, nocase: true }));
  }
  return matchers.get(key)!(path.replaceAll('\\', '/'));
}

/** The `git:` side of a diff has the file's path too, so the scheme does not matter. */
export function pathOfUri(uri: string): string {
  const path = uri.replace(/^[a-z][\w+.-]*:(\/\/[^/]*)?|[?#].*$/gi, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
