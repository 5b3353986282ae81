// False alarms of the secret rules, on snippets of the real code and manuals that `npm install` brings.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { looksLikeSecret } from '../src/history/privacy/secrets';
import { ROOT } from '../test/support/basics';
import { ms } from './measure';

const SNIPPETS = 20_000;

export async function run(report) {
  const top = join(ROOT, 'node_modules');
  // secretlint's own manuals are full of examples that are meant to be caught.
  const wanted = (path) => /\.([cm]?[jt]s|json|md|py|h|c|ya?ml|sh)$/.test(path) && !path.includes('secretlint');
  const files = readdirSync(top, { recursive: true })
    .filter(wanted)
    .sort()
    .filter((path) => statSync(join(top, path)).isFile());
  const picks = fc.sample(fc.noBias(fc.tuple(fc.nat(files.length - 1), fc.nat(1e6), fc.integer({ min: 1, max: 40 }))), {
    seed: 9,
    numRuns: SNIPPETS,
  });
  const alarms = [];
  let spent = 0;
  for (const [file, start, length] of picks) {
    const lines = readFileSync(join(top, files[file]), 'utf8').split('\n');
    const snippet = lines
      .slice(start % lines.length)
      .slice(0, length)
      .join('\n')
      .slice(0, 20_000);
    const before = performance.now();
    if (looksLikeSecret(snippet)) alarms.push(`${files[file]}:${(start % lines.length) + 1}`);
    spent += performance.now() - before;
  }
  report({
    what: `Alarms on ${SNIPPETS} snippets of 1 to 40 lines, from ${files.length} files`,
    measured: String(alarms.length),
    beside: alarms.join(', '),
  });
  report({ what: 'Time to check one snippet', measured: ms(spent / SNIPPETS) });
}
