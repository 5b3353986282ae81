// Passwords in connection strings. Each pattern starts at a fixed mark and looks a bounded way from it, so the time
// is linear in the length of the text.
import { kindOfPassword } from './passwords';

/** How far from a password the rest of its connection string is sought. */
const REACH = 300;

/** Shapes in which the password comes before the host. */
const LOGINS = [
  // A URL of any scheme. Drivers accept a bare `@` or `#` in the password, and Azure's user names hold an `@`.
  /:\/\/(?<user>[^\s:/?#"'<>[\]]{0,100}):(?<password>[^\s/"<>`]{1,256})@(?<host>[\w.[\]:%${}<-]{1,100}|\/)/g,
  // Oracle's JDBC drivers and command-line tools.
  /(?:jdbc:oracle:\w{3,4}:|\b(?:sqlplus|expdp|impdp) (?:-\w ){0,3})(?<user>[\w$#]{1,100})\/"?(?<password>[^\s"]{1,128}?)"?@(?<host>[\w./(:-]{1,100})/g,
  // Go's MySQL driver.
  /@(?=tcp|unix|cloudsql)(?<=(?<![\w.-])(?<user>[\w.-]{1,64}):(?<password>[^\s"`]{1,128})@)(?:tcp[46]?|unix|cloudsql)\((?<host>[^\s)]{0,100})/g,
  // PDO and JDBC take the login as the two arguments after the address.
  /["'](?:jdbc|mysql|pgsql|sqlsrv|oci|dblib|odbc|firebird):(?<host>[^"'\n]{1,300})["'],\s{0,40}["'](?<user>[^"'\n]{1,64})["'],\s{0,40}["'](?<password>[^"'\n]{1,128})["']/g,
];

/** Azure's keys and signatures, which are 32 or 64 bytes in Base64. */
const AZURE_KEYS = /(?:(?:Account|Access)Key|;Secret|(?<=[?&;=])(?<signature>sig))=(?<key>[A-Za-z0-9+/%]{40,130})/g;
const SIGNED_FIELDS = /[?&; =](?:sv|se|sr)=/;

const PASSWORD_KEY = /(?:password|passwd|pwd|client ?secret)(?<equals> ?= ?)(?![=>])/gi;
/** Keys that end in "password" and hold one. Others, such as `showPassword`, do not. */
const KEY_START = /(?:^|[^\w$]|proxy_?|ssl|store|auth|new)$/i;
const QUOTED_VALUE = /^(?:"((?:[^"\n]|"")+)"|'((?:[^'\n\\]|''|\\.)+)'|\{((?:[^}\n]|\}\})+)\})/;
/** The keys of ADO.NET, ODBC, JDBC, libpq and PDO that come with a password, and the marks of Kafka and Redis. */
const OTHER_KEYS =
  /(?<![\w$])(?:server|host(?:name|addr)?|data ?source|address|dsn|driver|provider|database|dbname|initial catalog|user(?: ?(?:id|name))?|uid|account|endpoint) ?=(?![=>])|jdbc:|LoginModule|\w:\d{4,5},|abortConnect=/i;
/** Calls, subscripts and members, as in `getenv("X")` or `rows[0].login`. */
const CODE =
  /^[!(*&@]?[A-Za-z_$][a-z_$]*(?:[A-Z][a-z]+)*(?:\??\.[A-Za-z_$]+|->\w+|::\w+)*(?:\($|\(\w*\)|\[$|\[\w*\]|\([a-z_.]+$)/;
const HOSTS_OF_MANUALS = /localhost|\(local|127\.0\.0\.1|example|\b(?:my|your)[\w-]{0,20}(?:host|server)/i;

function percentDecoded(value: string): string {
  return value.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function around(text: string, index: number): string {
  return text.slice(Math.max(0, index - REACH), index + REACH);
}

function isLogin({ groups }: RegExpExecArray): boolean {
  const { user, password = '', host = '' } = groups!;
  // In `http://host:8080?to=a@b` and in a list of hosts, the colon starts a port.
  if (password === user || /^\d{2,5}(?:[?#;]\w+=|,|')/.test(password)) return false;
  const kind = kindOfPassword(percentDecoded(password));
  return kind === 'password' || (kind === 'words' && /\w\.\w/.test(host) && !HOSTS_OF_MANUALS.test(host));
}

function isAzureKey(text: string, { groups, index }: RegExpExecArray): boolean {
  if (groups!.signature && !SIGNED_FIELDS.test(around(text, index))) return false;
  // The keys of the storage and Cosmos DB emulators are the same for everyone.
  return !/^(?:Eby8vdM02xNO|C2y6yDjf5)/.test(groups!.key!) && kindOfPassword(groups!.key!) === 'password';
}

/** The value at the start of `rest`. What ends a bare one depends on the separator before its key. */
function valueAt(rest: string, separator: string): { value: string; quoted: boolean } {
  const [, double, single, braced] = QUOTED_VALUE.exec(rest) ?? [];
  // Braces quote a value in ODBC, and hold an expression in a template.
  if (braced !== undefined) return { value: kindOfPassword(braced) === 'password' ? braced : '', quoted: false };
  const quoted = double ?? single;
  // A quote that closes a string in code is followed by an operator or a space.
  if (quoted !== undefined) return { value: /^[\s+.,;)&]/.test(quoted) ? '' : quoted, quoted: true };
  const end = /[?&]/.test(separator) ? /[\s"'`&;<]/ : separator === ';' ? /[\s"'`;]|<\// : /[\s"'`;,]|<\//;
  return { value: rest.split(end, 1)[0]!.replace(/[\\)]+$/, ''), quoted: false };
}

function isPasswordPair(text: string, match: RegExpExecArray): boolean {
  const before = text.slice(Math.max(0, match.index - 8), match.index);
  if (!KEY_START.test(before)) return false;
  const separator = before.trimEnd().slice(-1);
  const start = match.index + match[0].length;
  const { value, quoted } = valueAt(text.slice(start, start + 200), separator);
  if (!quoted && CODE.test(value)) return false;
  const inQuery = /[?&]$/.test(before);
  const kind = kindOfPassword(inQuery ? percentDecoded(value) : value);
  if (kind === 'placeholder') return false;
  const near = around(text, match.index);
  // The `pwd` of a web address is a meeting's passcode, which is there to be passed on.
  const inUrl = inQuery && near.includes('://') && !/^pwd/i.test(match[0]);
  if (!inUrl && !OTHER_KEYS.test(near)) return false;
  if (kind === 'password') return true;
  // Words count only where code would not be written so.
  const literal = /[;?&]$/.test(before) && match.groups!.equals === '=' && !/[._]/.test(value);
  return literal && !HOSTS_OF_MANUALS.test(near);
}

function someMatch(text: string, pattern: RegExp, counts: (match: RegExpExecArray) => boolean): boolean {
  for (const match of text.matchAll(pattern)) if (counts(match)) return true;
  return false;
}

/** Whether the text holds a connection string with a password that is no placeholder or manual's example. */
export function holdsConnectionPassword(text: string): boolean {
  return (
    LOGINS.some((login) => someMatch(text, login, isLogin)) ||
    someMatch(text, AZURE_KEYS, (match) => isAzureKey(text, match)) ||
    someMatch(text, PASSWORD_KEY, (match) => isPasswordPair(text, match))
  );
}
