// The secret rules: false alarms on real code and manuals, recall on connection strings, and cost.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readingsOf } from '../src/history/privacy/readings';
import { looksLikeSecret } from '../src/history/privacy/secrets';
import { CONNECTIONS, PASSWORDS } from '../test/privacy/connection-samples';
import { noise, ROOT } from '../test/support/basics';
import { ms, ratio, timed } from './measure';

const MEGABYTE = 2 ** 20;
const MODULES = join(ROOT, 'node_modules');
const SAMPLES = [
  { name: 'node_modules', top: MODULES, seed: 9, count: 20_000 },
  { name: 'node_modules, another seed', top: MODULES, seed: 10, count: 60_000 },
  { name: "Python's library", top: '/usr/lib/python3.11', seed: 11, count: 20_000 },
];
/** Each starts a pattern's search again and again, and never lets it succeed. */
const HOSTILE = [
  '://a:',
  'a:@',
  ':@tcp(',
  'password=',
  ';pwd=aB3dE5gH',
  '"jdbc:',
  'sig=',
  '<a </a',
  '%25',
  '\\',
  '{\\rtf',
  'eyJ',
  'SG.a',
  'PuTTY-User-Key-File-2: ',
];

function alarms(bytes, name = 'text/plain') {
  for (const reading of readingsOf({ name, bytes })) if (looksLikeSecret(reading)) return true;
  return false;
}

function countFalseAlarms(report, { name, top, seed, count }) {
  // secretlint's own manuals are full of examples that are meant to be caught.
  const wanted = (path) => /\.([cm]?[jt]s|json|md|py|h|c|ya?ml|sh)$/.test(path) && !path.includes('secretlint');
  const files = readdirSync(top, { recursive: true })
    .filter(wanted)
    .sort()
    .filter((path) => statSync(join(top, path), { throwIfNoEntry: false })?.isFile());
  const pick = fc.tuple(fc.nat(files.length - 1), fc.nat(1e6), fc.integer({ min: 1, max: 40 }));
  const picks = fc.sample(fc.noBias(pick), { seed, numRuns: count });
  const places = [];
  let spent = 0;
  for (const [file, inFile] of Map.groupBy(picks, ([file]) => file)) {
    const lines = readFileSync(join(top, files[file]), 'utf8').split('\n');
    for (const [, start, length] of inFile) {
      const first = start % lines.length;
      const snippet = Buffer.from(
        lines
          .slice(first, first + length)
          .join('\n')
          .slice(0, 20_000),
      );
      const before = performance.now();
      if (alarms(snippet)) places.push(`${files[file]}:${first + 1}`);
      spent += performance.now() - before;
    }
  }
  report({
    what: `Alarms on ${count} snippets from ${files.length} files: ${name}`,
    measured: `${places.length}, at ${ms(spent / count)} a snippet`,
    beside: places.join(', '),
  });
}

function measureRecall(report) {
  for (const [kind, make] of Object.entries(PASSWORDS)) {
    const passwords = Array.from({ length: 500 }, (_, index) => make(2000 + index));
    const texts = Object.values(CONNECTIONS).flatMap((write) => passwords.map(write));
    const caught = texts.filter((text) => alarms(Buffer.from(text))).length;
    report({ what: `Connection strings caught: ${kind}`, measured: `${caught} of ${texts.length}` });
  }
}

async function measureCost(report) {
  const start = (path) => readFileSync(join(MODULES, path)).subarray(0, MEGABYTE);
  const code = start('typescript/lib/typescript.js');
  const row = '<tr><td style="font-variant-ligatures: none" align="right">1,024</td><td>Nuts &amp; bolts</td></tr>\n';
  const inputs = {
    '1 MB of code': code,
    '1 MB of minified code': Buffer.alloc(MEGABYTE, start('prettier/plugins/typescript.js')),
    'A 5 MB HTML table': Buffer.alloc(5 * MEGABYTE, row),
    '20 MB of random bytes': noise(20 * MEGABYTE),
    'A 20 MB PNG': Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), noise(20 * MEGABYTE)]),
  };
  const unit = await timed(() => looksLikeSecret(code.toString()));
  report({ what: 'One pass of the rules over 1 MB of code', measured: ms(unit) });
  for (const [what, bytes] of Object.entries(inputs)) {
    const time = await timed(() => alarms(bytes, 'application/x-own'), 5);
    report({ what, measured: ms(time), beside: `${ratio(time, unit)} passes` });
  }
  const hostile = [];
  for (const piece of HOSTILE) {
    const cost = (size) => timed(() => alarms(Buffer.alloc(size, piece)), 3);
    hostile.push({ piece, quarter: await cost(MEGABYTE / 4), whole: await cost(MEGABYTE) });
  }
  const [worst] = hostile.toSorted((a, b) => b.whole - a.whole);
  report({
    what: `The slowest of ${HOSTILE.length} hostile texts of 1 MB: \`${worst.piece}\` repeated`,
    measured: ms(worst.whole),
    beside: `${ratio(worst.whole, unit)} passes; ${ratio(worst.whole, worst.quarter)} times a quarter of it`,
  });
}

export async function run(report) {
  for (const sample of SAMPLES) if (existsSync(sample.top)) countFalseAlarms(report, sample);
  measureRecall(report);
  await measureCost(report);
}
