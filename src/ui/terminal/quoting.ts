// Spells a path so that a shell takes it as one word of text. The result has no control character, so typing it runs nothing.

const CONTROL = /\p{Cc}/u;
const byte = (value: number, radix: number, width: number): string => value.toString(radix).padStart(width, '0');
const escaped = (letter: string, spell: (value: number) => string): string =>
  [...Buffer.from(letter)].map(spell).join('');

const single = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`;

/** For bash, zsh and ksh. */
function bash(path: string): string {
  if (!CONTROL.test(path)) return single(path);
  return `$'${path.replace(/[\p{Cc}'\\!]/gu, (letter) => escaped(letter, (value) => `\\${byte(value, 8, 3)}`))}'`;
}

/** A plain sh has no escapes in quotes, and its command substitution drops line breaks at the end. */
function sh(path: string): string | undefined {
  if (!CONTROL.test(path)) return single(path);
  const format = path.replace(/[\p{Cc}'\\%!]/gu, (letter) => escaped(letter, (value) => `\\${byte(value, 8, 3)}`));
  return path.endsWith('\n') ? undefined : `"$(printf '${format}')"`;
}

function fish(path: string): string {
  const inner = path
    .replace(/['\\]/g, '\\$&')
    .replace(/\p{Cc}/gu, (letter) => `'\\u${byte(letter.charCodeAt(0), 16, 4)}'`);
  return `'${inner}'`;
}

/** PowerShell takes curly quotes for quotes too. */
function powershell(path: string): string {
  if (!CONTROL.test(path)) return `'${path.replace(/['‘’‚‛]/g, '$&$&')}'`;
  return `"${path.replace(/[`$"“”„]/g, '`$&').replace(/\p{Cc}/gu, (letter) => `$([char]${letter.charCodeAt(0)})`)}"`;
}

/** cmd expands variables inside quotes too, so their signs are escaped outside them. No Windows name has a quote or a line break. */
function cmd(path: string): string | undefined {
  return /["\p{Cc}]/u.test(path) ? undefined : `"${path.replace(/[%!]/g, '"^$&"')}"`;
}

const withoutEscapes = (path: string): string | undefined => (/[\p{Cc}'!]/u.test(path) ? undefined : `'${path}'`);

const SHELLS: Record<string, (path: string) => string | undefined> = {
  ...{ bash, zsh: bash, ksh: bash, gitbash: bash, wsl: bash, sh, dash: sh, ash: sh },
  ...{ fish, pwsh: powershell, powershell, cmd },
};

/** Throws if this shell has no safe way to spell the path. */
export function quoted(path: string, shell: string): string {
  const isWindowsShell = /^(pwsh|powershell|cmd)$/.test(shell);
  if ((isWindowsShell ? /^[\w/\\:.-]+$/ : /^[\w/:.@+-]+$/).test(path)) return path;
  const word = (Object.hasOwn(SHELLS, shell) ? SHELLS[shell]! : withoutEscapes)(path);
  if (word === undefined) throw new Error(`A file’s name has a character that ${shell} cannot be given safely.`);
  return word;
}

/** A Windows path as the Unix shells on Windows spell it. */
export function spelledFor(shell: string, path: string): string {
  const [, drive, rest = ''] = /^([a-z]):([\\/].*)$/is.exec(path) ?? [];
  if (!drive || (shell !== 'wsl' && shell !== 'gitbash')) return path;
  return `${shell === 'wsl' ? '/mnt' : ''}/${drive.toLowerCase()}${rest.replaceAll('\\', '/')}`;
}
