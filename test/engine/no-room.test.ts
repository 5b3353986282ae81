import assert from 'node:assert/strict';
import { MEGABYTE } from '../../src/engine/settings';
import { openStore } from '../../src/engine/store/open';
import { MASKED, withDesk } from '../privacy/desk';
import { fakeToken, noise, scratch, until } from '../support/basics';

describe('With no room', () => {
  const desk = withDesk();

  describe('on the disk', () => {
    it('Keep on Disk fails and leaves the miniclip in memory, and works once there is room', async () => {
      const window = await desk.open();
      window.fillDisk();
      const ids = [(await window.copy('stranded')).id, (await window.copy(fakeToken())).id];
      assert.match(window.messages('fault')[0], /stay in memory/);
      for (const id of ids) await assert.rejects(window.call('keep', [id]), /disk/);
      assert.deepEqual(await window.labels(), [MASKED, 'stranded']);
      assert.deepEqual(await Promise.all(ids.map((id) => window.call('text', id))), ['stranded', fakeToken()]);

      window.freeDisk();
      await window.call('keep', ids);
      assert.deepEqual([await window.cli.labels(), await window.call('find', ids)], [[fakeToken(), 'stranded'], []]);
    });

    it('a closing window stores the copies that had to wait, but no secret and no deleted one', async () => {
      const window = await desk.open();
      window.fillDisk();
      await window.call('pin', [(await window.copy('first')).id], true);
      await window.call('delete', [(await window.copy('regretted')).id]);
      for (const text of [fakeToken(), 'last']) await window.copy(text);
      assert.deepEqual(desk.traces('first'), []);
      window.freeDisk();
      await window.quit();
      assert.deepEqual(
        (await window.cli.list()).map(({ label, pinned }) => [label, pinned]),
        [
          ['last', false],
          ['first', true],
        ],
      );
      assert.deepEqual([fakeToken(), 'regretted'].flatMap(desk.traces), []);
    });

    it('a pause and its end still reach the other windows', async () => {
      const [full, other] = [await desk.open(), await desk.open()];
      full.fillDisk();
      await full.call('pause', true);
      assert.equal((await other.copy('private')).reason, 'recording is paused');
      await full.call('pause', false);
      await other.copy('public');
      assert.deepEqual(await other.labels({ allWorkspaces: true }), ['public']);
    });
  });

  it('in memory, which holds 256 MB, the oldest miniclips go', () => {
    const store = openStore(desk.store, scratch(), () => undefined, { isWindow: true });
    try {
      store.configure({ memoryOnly: true, detectSecrets: false });
      const ids = [1, 2, 3, 4, 5].map((seed) =>
        store.intake.add({ system: 'portable', formats: [{ name: 'x/large', bytes: noise(60 * MEGABYTE, seed) }] }),
      );
      assert.deepEqual(store.history.ids({}), ids.slice(1).reverse());
    } finally {
      store.close();
    }
  });

  describe('beside the pins', () => {
    const settings = { maxStoreBytes: 4 * MEGABYTE };
    const addBytes = (window, megabytes, seed) =>
      window.call('addFile', noise(Math.round(megabytes * MEGABYTE), seed), `${seed}.bin`);
    const pinBytes = async (window, megabytes) => window.call('pin', [await addBytes(window, megabytes, 99)], true);

    it('the limit counts only the other miniclips, and the user is told once', async () => {
      const bystander = await desk.open(settings);
      for (let index = 0; index < 30; index++) await bystander.call('join', [`note ${index}`], '');
      const window = await desk.open(settings);
      await pinBytes(window, 3.7);
      for (const seed of [1, 2, 3]) await window.copy(`copy ${seed}`, { name: 'x/own', bytes: noise(200_000, seed) });
      assert.deepEqual([await bystander.call('count', {}), await window.call('count', {})], [30, 4]);
      assert.deepEqual(
        window.messages('warning').map((message) => /^Pinned miniclips fill .* 4 MB/.test(message)),
        [true],
      );

      const ids = [];
      for (const seed of [4, 5, 6, 7, 8]) ids.push(await addBytes(window, 1.2, seed));
      await until(async () => (await window.call('count', {})) === 4);
      assert.deepEqual(await window.call('ids', { pinned: false }), ids.slice(2).reverse());
    });

    it('pins that leave room count towards the limit, with no warning', async () => {
      const window = await desk.open(settings);
      await pinBytes(window, 2);
      const ids = [await addBytes(window, 1.2, 1), await addBytes(window, 1.2, 2)];
      assert.deepEqual([await window.call('ids', { pinned: false }), window.messages('warning')], [[ids[1]], []]);
    });

    it('a miniclip that cannot fit costs no older one', async () => {
      const window = await desk.open(settings);
      await pinBytes(window, 2);
      await window.copy('older');
      await addBytes(window, 3, 1);
      assert.match(window.messages('warning').join(), /goes at the next copy/);
      await window.copy('newer');
      assert.deepEqual(await window.labels({ pinned: false }), ['newer', 'older']);
    });

    it('an import that cannot fit is refused, and changes nothing', async () => {
      const giver = await desk.open({}, { store: scratch() });
      await giver.call('pin', [await addBytes(giver, 1.2, 1), await addBytes(giver, 1.2, 2)], true);
      const { path } = await giver.exported();
      const window = await desk.open(settings);
      await pinBytes(window, 2);
      await window.copy('mine');
      const before = await window.call('list', {});
      await assert.rejects(window.imported(path), /does not fit, beside what is pinned, in the limit of 4 MB/);
      assert.deepEqual(await window.call('list', {}), before);
    });
  });
});
