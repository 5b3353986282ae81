import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../support/basics';
import { condaPackage, describeWithConda } from '../support/conda';

const FOLDER = join(ROOT, '.github', 'workflows');

describeWithConda('The workflows', () => {
  let actionlint;
  before(async () => {
    const programs = [await condaPackage('actionlint'), await condaPackage('shellcheck')];
    const PATH = [...programs.map((prefix) => join(prefix, 'bin')), process.env.PATH].join(delimiter);
    actionlint = (input) => spawnSync('actionlint', ['-'], { input, env: { ...process.env, PATH }, encoding: 'utf8' });
  });

  for (const name of readdirSync(FOLDER)) {
    const workflow = readFileSync(join(FOLDER, name), 'utf8');

    it(`${name} passes actionlint, which also checks its shell commands`, () => {
      const { status, stdout, stderr } = actionlint(workflow);
      assert.deepEqual([status, stdout, stderr], [0, '', '']);
      assert.match(actionlint(workflow.replace('run: npm ci', 'run: npm ci $HOME')).stdout, /SC2086/);
    });

    it(`${name} names only scripts and test files that exist`, () => {
      const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
      for (const [, script] of workflow.matchAll(/npm run (\S+)/g)) assert.ok(script in scripts, script);
      for (const [file] of workflow.matchAll(/\btest\/\S+/g)) assert.ok(readFileSync(join(ROOT, file)).length > 0);
    });
  }
});
