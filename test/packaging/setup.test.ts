import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { minVersion, satisfies } from 'semver';
import { owned, ROOT, scratch, stop } from '../support/basics';

describe('Setting up', () => {
  /** apt on lists of its own with no source, while another program has their lock. */
  async function lockedApt(patienceMs) {
    const lists = scratch();
    mkdirSync(join(lists, 'partial'));
    const hold =
      'import fcntl, sys; fcntl.lockf(f := open(sys.argv[1], "w"), fcntl.LOCK_EX); print(flush=True); input()';
    const holder = owned(spawn('python3', ['-c', hold, join(lists, 'lock')]));
    await once(holder.stdout, 'data');
    const settings = [
      `State::Lists=${lists}`,
      `Cache=${lists}`,
      'Etc::SourceList=/dev/null',
      `Etc::SourceParts=${scratch()}`,
    ];
    const args = ['update', '--no-list-cleanup', ...settings.map((setting) => `-oDir::${setting}`)];
    const call = `aptGet(${JSON.stringify(args)}, { sudo: false, patienceMs: ${patienceMs} })`;
    const apt = owned(
      spawn(process.execPath, ['-e', `import('./scripts/apt.mjs').then(({ aptGet }) => ${call})`], { cwd: ROOT }),
    );
    return { holder, apt, exited: once(apt, 'exit') };
  }
  const withApt = spawnSync('apt-get', ['--version']).error ? it.skip : it;

  withApt('waits for a busy apt, and says so', async () => {
    const { holder, apt, exited } = await lockedApt(60_000);
    assert.match(String((await once(apt.stdout, 'data'))[0]), /^Waiting for apt: Could not get lock/);
    await stop(holder);
    assert.deepEqual(await exited, [0, null]);
  });

  withApt('names the lock that it gave up on', async () => {
    const { holder, apt } = await lockedApt(-1);
    assert.match(await text(apt.stderr), /apt-get update failed: Could not get lock .*held by process/);
    await stop(holder);
  });

  it('needs no package that a Mac or Windows lacks, and none that warns on the Node that the manifest names', () => {
    const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
    const oldest = minVersion(packages[''].engines.node);
    const unfit = Object.entries(packages).filter(
      ([, { os, optional, engines }]) => (os && !optional) || !satisfies(oldest, engines?.node ?? '*'),
    );
    assert.deepEqual(unfit, []);
  });
});
