import assert from 'node:assert/strict';
import { digest, noise, until } from '../support/basics';
import { Cli } from '../support/cli';
import { samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';
import { clipboardContract } from './contract';

const text = (value) => ({ name: 'UTF8_STRING', text: value });

describe('The clipboard contract on X11', () => {
  clipboardContract({
    backend: 'x11',
    text: 'UTF8_STRING',
    marker: 'x-kde-passwordManagerHint',
    async start() {
      const desktop = await X11Desktop.start();
      return Object.assign(desktop, { cli: () => new Cli(desktop.env) });
    },
  });
});

describe('X11', () => {
  let desktop, cli, peer, watcher;
  beforeEach(async () => {
    desktop = await X11Desktop.start();
    cli = new Cli(desktop.env);
    peer = desktop.peer();
    watcher = await cli.watch();
  });
  afterEach(async () => {
    await watcher.stop();
    await desktop.stop();
  });

  it('takes what Klipper offers again for a repeat, which makes no twin and brings back nothing deleted', async () => {
    const refill = (value) => peer.copy([text(value), { name: 'application/x-kde-onlyReplaceEmpty', text: '1' }]);
    await refill('missed');
    assert.equal((await watcher.next()).reason, 'it is an earlier copy that the desktop offers again');
    await peer.copy([text('rich'), { name: 'text/html', text: '<b>rich</b>' }]);
    const id = await watcher.stored();
    await refill('rich');
    assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'it repeats the last copy' });
    await cli.run('delete', id);
    await refill('rich');
    assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'it may repeat a copy that was not kept' });
    assert.deepEqual(await cli.labels(), []);
  });

  it('records a copy from CopyQ with its source, and CopyQ pastes it back', async () => {
    const copyq = await desktop.copyq();
    await copyq.command('copy', 'text/plain', 'plain', 'text/html', '<b>rich</b>');
    const [{ id, source }] = await until(
      async () => (await cli.list()).filter(({ label }) => label === 'plain')[0] && cli.list(),
    );
    assert.equal(source, 'copyq');
    await desktop.xclip('something else');
    await cli.run('copy', id);
    await until(async () => (await copyq.command('clipboard', 'text/html')) === '<b>rich</b>');
  });

  it('restores only the chosen formats', async () => {
    await peer.copy([text('plain'), { name: 'text/html', text: '<b>rich</b>' }, { name: 'x/other', text: '?' }]);
    await cli.run('copy', await watcher.stored(), '--format', 'x/other', '--format', 'text/html');
    assert.deepEqual(await desktop.names(), ['text/html', 'x/other']);
  });

  it('keeps a format’s type and width, and an empty format', async () => {
    await peer.copy([
      { name: 'NUMBERS', type: 'INTEGER', width: 32, bytes: Buffer.from([7, 0, 0, 0]) },
      { name: 'x/empty', text: '' },
    ]);
    await cli.run('copy', await watcher.stored());
    // xclip prints INTEGER values as numbers.
    assert.equal((await desktop.paste('NUMBERS')).toString(), '7\n');
    assert.deepEqual(await desktop.names(), ['NUMBERS', 'x/empty']);
  });

  it('asks a toolkit for the lossless picture and for no other encoding', async () => {
    const spare = ['image/bmp', 'image/jpeg', 'image/tiff', 'image/webp'].map((name) => ({ name, text: 'costly' }));
    await peer.copy([...spare, { name: 'image/png', bytes: samplePng() }]);
    await watcher.stored();
    assert.deepEqual(await peer.requests(), ['TARGETS', 'image/png']);
  });

  it('does not ask an office suite to draw the cells that it copied', async () => {
    const cells = {
      name: 'application/x-openoffice-embed-source-xml;windows_formatname="Star Embed Source (XML)"',
      text: 'cells',
    };
    await peer.copy([cells, { name: 'image/png', text: '', silent: true }, text('1\t2')]);
    await watcher.stored();
    assert.deepEqual(await peer.requests(), ['TARGETS', 'UTF8_STRING', cells.name]);
    assert.equal((await cli.list())[0].kind, 'text');
  });

  it('skips an owner that says nothing, and records the next copy', async () => {
    await peer.copy([text('mute')], { mute: true });
    assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'the application did not answer in time' });
    await peer.copy([text('next')]);
    await watcher.stored();
    assert.deepEqual(await cli.labels(), ['next']);
  });

  it('keeps what it has read when the owner dies half-way', async () => {
    await peer.copy([text('survivor'), { name: 'x/large', bytes: noise(1e6), stall: true }]);
    await until(async () => (await peer.requests()).includes('x/large'));
    await peer.quit();
    await watcher.stored();
    const [{ label, omitted }] = await cli.list();
    assert.deepEqual([label, omitted.map(({ name }) => name)], ['survivor', ['x/large']]);
  });

  it('makes one miniclip of a copy that is announced twice', async () => {
    await peer.copy([text('twice'), { name: 'x/slow', text: 'slow', silent: true }]);
    await until(async () => (await peer.requests()).includes('x/slow'));
    await peer.copy([text('twice'), { name: 'x/slow', text: 'slow' }]);
    await until(async () => (await cli.list())[0].formats.length === 2);
    assert.equal((await cli.list()).length, 1);
  });

  for (const [how, hint] of [
    ['declared', undefined],
    ['undeclared', 0],
  ]) {
    it(`drops a format of ${how} size over the limit, names the limit and keeps the rest`, async () => {
      await peer.copy([{ name: 'x/huge', bytes: Buffer.alloc(65 * 2 ** 20), hint }, text('small')]);
      await watcher.stored();
      const [{ label, omitted }] = await cli.list();
      assert.equal(label, 'small');
      assert.deepEqual(omitted, [{ name: 'x/huge', reason: 'it is over the limit of 64 MB for one format' }]);
    });
  }

  it('still serves others when a paste target stops reading half-way', async () => {
    const bytes = noise(2e6);
    await peer.copy([{ name: 'x/large', bytes }]);
    await cli.run('copy', await watcher.stored());
    await peer.send({ abandon: 'x/large' });
    assert.equal(digest(await desktop.paste('x/large')), digest(bytes));
  });

  it('records again when the X server goes away and comes back', async () => {
    await desktop.stop();
    await until(() => watcher.errors().includes('has gone away'));
    desktop = await X11Desktop.start(desktop.env.DISPLAY);
    assert.deepEqual(await watcher.next(), watcher.ready);
    await desktop.xclip('after the restart');
    await until(async () => (await cli.labels())[0] === 'after the restart');
  });
});
