// JSON is laid out token by token. Parsing and printing it would round long numbers, move keys that look like
// numbers to the front, and drop repeated keys.
import { Refusal } from './refusal';

/** Indentation grows with the square of the depth. */
const MOST_LEVELS = 1000;

export function minifiedJson(text: string): string {
  return [...tokensOf(text)].join('');
}

export function prettyJson(text: string): string {
  const parts: string[] = [];
  let depth = 0;
  let previous = '';
  for (const token of tokensOf(text)) {
    const follows = previous === '{' || previous === '[';
    const closes = token === '}' || token === ']';
    depth += Number(follows) - Number(closes);
    if (depth > MOST_LEVELS) throw new Refusal(`it is nested more than ${MOST_LEVELS} levels deep`);
    if (follows !== closes || previous === ',') parts.push(`\n${'  '.repeat(depth)}`);
    parts.push(token === ':' ? ': ' : token);
    previous = token;
  }
  return parts.join('');
}

function* tokensOf(whole: string): Generator<string> {
  const text = whole.trim();
  check(text);
  const token = /[{}[\]:,"]|[^\s{}[\]:,"]+/g;
  for (let found; (found = token.exec(text));) {
    if (found[0] === '"') {
      let at = token.lastIndex;
      while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
      token.lastIndex = at + 1;
    }
    yield text.slice(found.index, token.lastIndex);
  }
}

function check(text: string): void {
  try {
    JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the text.
    const [, line, column] = /\(line (\d+) column (\d+)\)$/.exec((error as Error).message) ?? [];
    throw new Refusal(`it is not JSON${line ? ` (line ${line}, column ${column})` : ''}`);
  }
}
