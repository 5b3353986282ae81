import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/support/basics';

const TOPS = [join(ROOT, 'node_modules'), '/usr/lib/python3.11'];

/** Numbers below a bound, the same on every run. */
export function seeded(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

/** Different pieces of real code and manuals: 85% single lines, 14.5% of 2 to 20 lines, and 0.5% of 500 lines. */
export function realTexts(count, seed) {
  const below = seeded(seed);
  const files = TOPS.flatMap((top) => readdirSync(top, { recursive: true }).map((path) => join(top, path)))
    .filter((path) => /\.(m?[jt]s|md|py)$/.test(path) && !path.includes('secretlint'))
    .sort()
    .filter((path) => statSync(path).isFile() && statSync(path).size < 300_000);
  const manuals = files.filter((path) => path.endsWith('.md'));
  const texts = new Set();
  while (texts.size < count) {
    const from = below(3) === 0 ? manuals : files;
    const lines = readFileSync(from[below(from.length)], 'utf8').split('\n');
    for (let taken = 0; taken < 5 && texts.size < count; taken++) {
      const [first, share] = [below(lines.length), below(200)];
      const chosen = lines.slice(first, first + (share === 0 ? 500 : share < 30 ? 2 + below(19) : 1));
      const text = chosen.join('\n').trim();
      if (text.length >= 12 && chosen.every((line) => line.length < 1000)) texts.add(text);
    }
  }
  return [...texts];
}
