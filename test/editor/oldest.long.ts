import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { owned, ROOT } from '../support/basics';
import { condaPackage, describeWithConda } from '../support/conda';

/** The oldest that conda-forge has of those that `engines.vscode` allows. It runs on Node 22, the oldest that is claimed. */
const VERSION = '4.109.2';
const CORE = ['editor/history', 'editor/updating', 'pasting/pasting', 'gallery/gallery', 'privacy/editor'];
/** These choose a theme by an id that it has only in later versions. */
const EXCEPT = ['--invert', '--grep', 'in any theme|in the theme’s own colours'];

describeWithConda(`The core of the editor suite in code-server ${VERSION}`, () => {
  let command;
  before(async () => {
    const prefix = await condaPackage(`code-server=${VERSION}`);
    const server = join(prefix, 'share', 'code-server');
    const { version } = JSON.parse(readFileSync(join(server, 'lib', 'vscode', 'package.json'), 'utf8'));
    assert.equal(version, VERSION.replace(/^4/, '1'));
    command = [join(prefix, 'bin', 'node'), join(server, 'out', 'node', 'entry.js')];
  });

  for (const name of CORE)
    it(`passes ${name}.e2e.ts`, async () => {
      const env = { ...process.env, CLIPDECK_CODE_SERVER: JSON.stringify(command) };
      const args = [require.resolve('mocha/bin/mocha.js'), '--fail-zero', ...EXCEPT, `test/${name}.e2e.ts`];
      const mocha = owned(spawn(process.execPath, args, { cwd: ROOT, env, stdio: 'inherit' }));
      assert.deepEqual(await once(mocha, 'exit'), [0, null]);
    });
});
