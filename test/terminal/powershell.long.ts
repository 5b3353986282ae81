import { join } from 'node:path';
import { condaPackage, describeWithConda } from '../support/conda';
import { assertCompletes, assertNamesStayText, runIn } from './shells';

describeWithConda('In PowerShell,', () => {
  let run;
  before(async () => {
    const prefix = await condaPackage('powershell');
    run = runIn(
      'env',
      `DOTNET_ROOT=${join(prefix, 'lib', 'dotnet')}`,
      join(prefix, 'bin', 'pwsh'),
      '-NoProfile',
      '-Command',
    );
  });

  it('a file’s name stays text', () => assertNamesStayText('pwsh', run));

  it('verbs and flags complete', () =>
    assertCompletes('powershell', (script, line) =>
      run(`. ${script}; (TabExpansion2 '${line}' ${line.length}).CompletionMatches.CompletionText`),
    ));
});
