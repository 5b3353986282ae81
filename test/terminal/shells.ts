import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quoted } from '../../src/ui/terminal/quoting';
import { scratch } from '../support/basics';
import { Cli } from '../support/cli';

export const AWKWARD_NAMES = [
  ...[
    'plain.png',
    'two words',
    "it's",
    'say "hi"',
    '$(touch made)',
    '`touch made`',
    '$HOME',
    '%PATH%',
    'a;b&c|d>e',
    '*',
  ],
  ...[
    '!!',
    '{a,b}',
    '(x)',
    'back\\slash\\',
    "\\'",
    '‘curly’ “quotes”',
    'é 日本 😀',
    '#~@',
    "line\nbreak's $x!",
    'a\r\t\x1b[201~\x7f\x85%1',
  ],
].map((name) => `/tmp/${name}`);

/** Has the shell pass the quoted names to a program, which must get them as they are. */
export function assertNamesStayText(shell, run) {
  const words = AWKWARD_NAMES.map((name) => quoted(name, shell));
  assert.doesNotMatch(words.join(), /\p{Cc}/u);
  const script = join(scratch(), 'arguments.js');
  writeFileSync(script, 'console.log(JSON.stringify(process.argv.slice(2)))');
  assert.deepEqual(JSON.parse(run(`${process.execPath} ${script} ${words.join(' ')}`)), AWKWARD_NAMES);
}

/** `complete(script, line)` returns what the shell offers at the end of the line. */
export async function assertCompletes(shell, complete) {
  const script = join(scratch(), 'completions.ps1');
  writeFileSync(script, await new Cli().run('completions', shell));
  const cases = {
    'clipdeck p': ['pause', 'pin'],
    'clipdeck --store x un': ['unpin'],
    'clipdeck find --a': ['--all-workspaces'],
    'clipdeck list --s': ['--search', '--store'],
    'clipdeck get 1 --as json-p': ['json-pretty'],
    'clipdeck completions fi': ['fish'],
  };
  for (const [line, expected] of Object.entries(cases)) {
    const offered = String(complete(script, line))
      .split('\n')
      .map((row) => row.split('\t')[0]);
    // fish also offers near misses.
    assert.deepEqual(offered.filter((word) => word.startsWith(line.split(' ').pop())).sort(), expected, line);
  }
}

export const runIn =
  (program, ...flags) =>
  (command) =>
    execFileSync(program, [...flags, command], {
      cwd: scratch(),
      env: { ...process.env, HOME: scratch(), LC_ALL: 'C.UTF-8' },
      encoding: 'utf8',
    });
