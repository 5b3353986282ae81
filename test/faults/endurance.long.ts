import assert from 'node:assert/strict';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import fc from 'fast-check';
import { usage } from '../../bench/measure';
import { openStore } from '../../src/engine/store/open';
import { withKeyFile } from '../encryption/stores';
import { digest, noise, scratch, sleep, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';

const strain = (isEncrypted) => () => {
  withKeyFile();
  let desktop, peer, cli;
  beforeEach(async () => {
    desktop = await X11Desktop.start();
    [peer, cli] = [desktop.peer(), new Cli(desktop.env)];
    if (isEncrypted) await cli.run('encrypt');
  });
  afterEach(() => desktop.stop());

  const inStore = (look) => {
    const store = openStore(cli.store, cli.workspace, (event) => assert.notEqual(event.event, 'fault', event.message));
    try {
      return look(store);
    } finally {
      store.close();
    }
  };

  it('200 kills at random moments lose no copy that was acknowledged', async () => {
    const sizes = [10, 5000, 300_000, 2_000_000];
    const files = sizes.map((size, index) => {
      const file = join(scratch(), 'payload');
      writeFileSync(file, noise(size, index));
      return file;
    });
    let [sent, acknowledged] = [0, 0];
    for (const delay of fc.sample(fc.noBias(fc.nat(150)), { seed: 8, numRuns: 200 })) {
      const watcher = await cli.watch();
      const killed = sleep(delay).then(() => watcher.stop('SIGKILL'));
      while (watcher.child.signalCode === null) {
        await peer.copy([
          { name: 'UTF8_STRING', text: String(++sent) },
          { name: 'x/payload', file: files[sent % sizes.length] },
        ]);
        await sleep(12);
      }
      await killed;
      inStore(({ history }) => {
        for (const { id } of watcher.events.filter(({ event }) => event === 'stored')) {
          const [text, payload] = history.formats(id);
          const kind = Number(Buffer.from(text.bytes)) % sizes.length;
          // A copy that the next one overtook says so.
          if (payload) assert.equal(digest(payload.bytes), digest(noise(sizes[kind], kind)));
          else assert.equal(history.get(id).omissions.length, 1);
          acknowledged++;
        }
      });
    }
    assert.ok(acknowledged > 400, `only ${acknowledged} copies were acknowledged`);
    assert.equal(
      inStore(({ history }) => history.shelves.disk.db.value('PRAGMA integrity_check')),
      'ok',
    );
    console.log(`      ${acknowledged} acknowledged copies checked`);
  });

  it('four windows and the command line lose and double nothing, while each recorder in turn is killed', async () => {
    const windows = [];
    for (let count = 0; count < 4; count++)
      windows.push(await startWindow(desktop, { store: cli.store, focused: false }));
    for (const window of windows) await window.call('focus');
    const watcher = await cli.watch();
    const texts = Array.from({ length: 400 }, (_, index) => `copy ${index}`);
    const added = Array.from({ length: 15 }, (_, index) => `added ${index}`);

    const killing = async () => {
      for (const victim of [
        watcher.child,
        ...windows
          .toReversed()
          .slice(0, 3)
          .map(({ client }) => client.child),
      ]) {
        await sleep(7013);
        victim.kill('SIGKILL');
      }
    };
    const adding = async () => {
      for (const text of added) await sleep(2000).then(() => cli.add(text));
    };
    await Promise.all([peer.burst(texts, 100), killing(), adding()]);

    const all = await until(async () => {
      const miniclips = await windows[0].call('list', { allWorkspaces: true, order: 'newest' });
      return miniclips[0].label === texts.at(-1) && miniclips;
    });
    const labels = all.map(({ label }) => label).reverse();
    assert.deepEqual(
      [labels.filter((label) => label.startsWith('copy')), labels.filter((label) => label.startsWith('added'))],
      [texts, added],
    );
    assert.equal(new Set(all.map(({ workspace }) => workspace)).size, 5);
    windows.forEach((window) => window.close());
  });

  it('50,000 mixed copies leave memory, handles and disk flat', async () => {
    inStore((store) => store.configure({ maxMiniclips: 1000 }));
    const { child } = await cli.watch();
    const events = createInterface(child.stdout)[Symbol.asyncIterator]();
    const [picture, large] = [join(scratch(), 'picture'), join(scratch(), 'large')];
    writeFileSync(picture, samplePng(200, 150));
    const formatsFor = (index) => {
      const text = { name: 'UTF8_STRING', text: `copy ${index} ${digest(String(index)).repeat(index % 7)}` };
      if (index % 500 === 0)
        return (writeFileSync(large, noise(1e6 + index, index % 256)), [text, { name: 'x/large', file: large }]);
      if (index % 50 === 0)
        return [
          { name: 'image/png', file: picture },
          { name: 'x/serial', text: String(index) },
        ];
      if (index % 20 === 0) return [{ name: 'text/uri-list', text: `file:///files/${index}.txt\r\n` }];
      return index % 5 === 0 ? [text, { name: 'text/html', text: `<b>${index}</b>` }] : [text];
    };
    const samples = [];
    for (let index = 1; index <= 50_000; index++) {
      await peer.copy(formatsFor(index));
      assert.match((await events.next()).value, /"stored"/);
      if (index % 10_000 !== 0) continue;
      await sleep(4000);
      const disk = readdirSync(cli.store).reduce((sum, name) => sum + statSync(join(cli.store, name)).size, 0);
      samples.push({ ...usage(child.pid), disk });
      console.log(
        `      after ${index}: ${samples.at(-1).rss >> 20} MB of memory, ${samples.at(-1).handles} handles, ${(disk / 2 ** 20).toFixed(1)} MB on disk`,
      );
    }
    const [early, last] = [samples[1], samples.at(-1)];
    assert.ok(last.rss < early.rss * 1.2 && last.disk < early.disk * 1.2 && last.handles === early.handles);
    assert.equal((await cli.list()).length, 1000);
    child.kill();
  });
};

describe('A plain store under long strain', strain(false));
describe('An encrypted store under long strain', strain(true));
