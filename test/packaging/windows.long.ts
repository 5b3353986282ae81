import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { WindowsDesktop, windowsPath } from '../clipboard/windows-desktop';
import { ROOT, scratch } from '../support/basics';

describe('The project’s scripts on Node for Windows, with no VS Code', () => {
  let desktop;
  before(async () => {
    desktop = await WindowsDesktop.start();
    desktop.env = { ...desktop.env, CLIPDECK_CACHE: windowsPath(scratch()) };
  });
  after(() => desktop?.stop());

  async function outcomeOf(script, ...args) {
    const child = desktop.spawnNode(join(ROOT, 'scripts', script), args);
    const [[code], errors] = await Promise.all([once(child, 'exit'), text(child.stderr)]);
    return [code, errors];
  }

  it('say in one line that the tests need Linux', async () =>
    assert.deepEqual(await outcomeOf('setup.mjs', '--tools'), [
      1,
      'The tests need Linux. On this system, run `npm run check` and `npm run test:electron`.\n',
    ]));

  it('say in one line what `npm start` needs', async () =>
    assert.deepEqual(await outcomeOf('start.mjs'), [
      1,
      'On Windows, `npm start` needs VS Code with its `code` command on the PATH.\n',
    ]));
});
