import assert from 'node:assert/strict';
import { once } from 'node:events';
import fc from 'fast-check';
import { scratch, sleep } from '../support/basics';
import { addLarge, cliOn, everything, fill, hashesOf, inStore, leaks, sql, withKeyFile } from './stores';

describe('A switch of encryption', () => {
  withKeyFile();

  it('that is killed 60 times at random moments loses nothing, and leaves nothing plain in an encrypted store', async () => {
    const folder = scratch();
    const cli = cliOn(folder);
    // It is larger than SQLite's cache, so the log fills before the commit.
    const expected = await inStore(folder, (store) => (fill(store, 2000), addLarge(store, 20, 2e6), everything(store)));
    const hashes = hashesOf(expected).filter((_, index) => index % 100 === 0);
    const took = {};
    for (const verb of ['encrypt', 'decrypt']) {
      const start = Date.now();
      await cli.run(verb);
      took[verb] = Date.now() - start;
    }
    const outcomes = {};
    let isEncrypted = false;
    for (const percent of fc.sample(fc.noBias(fc.integer({ min: 10, max: 130 })), { seed: 5, numRuns: 60 })) {
      const verb = isEncrypted ? 'decrypt' : 'encrypt';
      const child = cli.spawn([verb]);
      const ended = once(child, 'exit');
      await Promise.race([ended, sleep((took[verb] * percent) / 100).then(() => child.kill('SIGKILL'))]);
      const [code] = await ended;
      const wasEncrypted = isEncrypted;
      await inStore(folder, (store) => {
        assert.deepEqual(everything(store), expected);
        isEncrypted = store.history.encryption.keyId !== undefined;
      });
      if (isEncrypted) assert.deepEqual(leaks(folder, hashes), []);
      const outcome = `${verb} ${code === 0 ? 'ended' : isEncrypted === wasEncrypted ? 'was undone' : 'was killed after its commit'}`;
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
    console.log(outcomes);
    assert.ok(outcomes['encrypt was undone'] > 0 && outcomes['decrypt was undone'] > 0);
    assert.deepEqual(Object.values(sql(folder, 'PRAGMA integrity_check')[0]), ['ok']);
  });
});
