import { spawnSync } from 'node:child_process';
import { assertCompletes, assertNamesStayText, runIn } from './shells';

describe('In PowerShell,', () => {
  const run = runIn('pwsh', '-NoProfile', '-Command');
  before(function () {
    if (!spawnSync('pwsh', ['-Version']).error) return;
    console.log('    SKIPPED: pwsh is not on the path. conda-forge has it as "powershell".');
    this.skip();
  });

  it('a file’s name stays text', () => assertNamesStayText('pwsh', run));

  it('verbs and flags complete', () =>
    assertCompletes('powershell', (script, line) =>
      run(`. ${script}; (TabExpansion2 '${line}' ${line.length}).CompletionMatches.CompletionText`),
    ));
});
