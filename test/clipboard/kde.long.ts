import assert from 'node:assert/strict';
import { filesHolding, until } from '../support/basics';
import { samplePng } from '../support/pictures';
import { clipboardContract } from './contract';
import { startKlipper } from './klipper';
import { KWin } from './kwin';
import { Sway } from './sway';

const TEXT = 'text/plain;charset=utf-8';
const MARKER = 'x-kde-passwordManagerHint';
const REFILL = 'application/x-kde-onlyReplaceEmpty';
const REPEAT = { event: 'skipped', reason: 'it repeats the last copy' };
const NOT_KEPT = { event: 'skipped', reason: 'it may repeat a copy that was not kept' };
const EARLIER = { event: 'skipped', reason: 'it is an earlier copy that the desktop offers again' };
const text = (value) => ({ name: TEXT, text: value });

function klipperTests(Compositor) {
  let desktop, klipper, cli, watcher, application;
  beforeEach(async () => {
    desktop = await Compositor.start();
    klipper = await startKlipper(desktop);
    watcher = await (cli = desktop.cli()).watch();
    application = desktop.peer();
  });
  afterEach(async () => {
    await watcher?.stop();
    await desktop?.stop();
  });

  async function copy(value, ...others) {
    await application.copy([text(value), ...others]);
    await klipper.holds(value);
  }
  /** Ends the application that copied, and resolves with what the watcher makes of Klipper's refill. */
  async function refill() {
    await application.quit();
    await until(async () => (await desktop.names()).includes(REFILL));
    application = desktop.peer();
    return watcher.next();
  }

  it('makes no plain twin of a rich copy whose application quits, which is then restored whole', async () => {
    await copy('rich', { name: 'text/html', text: '<b>rich</b>' });
    const id = await watcher.stored();
    assert.deepEqual([await refill(), await cli.labels()], [REPEAT, ['rich']]);
    await cli.run('copy', id);
    assert.deepEqual(await desktop.names(), [TEXT, 'text/html']);
    assert.equal(String(await desktop.paste('text/html')), '<b>rich</b>');
  });

  it('does not store a copy that was made in a pause', async () => {
    await cli.run('pause');
    await copy('made in a pause');
    assert.equal((await watcher.next()).reason, 'recording is paused');
    await cli.run('resume');
    assert.deepEqual(await refill(), NOT_KEPT);
    assert.equal(String(await desktop.paste(TEXT)), 'made in a pause');
    assert.deepEqual(filesHolding(cli.store, 'made in a pause'), []);
  });

  it('does not store a copy from a pause that Klipper offers in place of a later picture', async () => {
    await cli.run('pause');
    await copy('made in a pause');
    assert.equal((await watcher.next()).reason, 'recording is paused');
    await cli.run('resume');
    await application.copy([{ name: 'image/png', bytes: samplePng() }]);
    await watcher.stored();
    assert.deepEqual(await refill(), EARLIER);
    assert.equal(String(await desktop.paste(TEXT)), 'made in a pause');
    assert.deepEqual(filesHolding(cli.store, 'made in a pause'), []);
  });

  it('makes no twin of copied files, to which Klipper adds formats', async () => {
    await application.copy([{ name: 'text/uri-list', text: 'file:///notes.txt\r\n' }]);
    await klipper.holds('file:///notes.txt');
    await watcher.stored();
    assert.deepEqual([await refill(), await cli.labels()], [EARLIER, ['notes.txt']]);
  });

  it('does not bring back a deleted miniclip', async () => {
    await copy('deleted');
    await cli.run('delete', await watcher.stored());
    assert.deepEqual([await refill(), await cli.labels()], [NOT_KEPT, []]);
  });

  it('stores nothing when a password’s owner quits', async () => {
    await copy('ordinary');
    await watcher.stored();
    await application.copy([text('correct horse'), { name: MARKER, text: 'secret' }]);
    assert.equal((await watcher.next()).event, 'skipped');
    assert.deepEqual([await refill(), await cli.labels()], [NOT_KEPT, ['ordinary']]);
  });
}

describe('Beside Klipper, on sway, ClipDeck', () => klipperTests(Sway));

describe('On KWin', () => {
  describe('The clipboard contract', () =>
    clipboardContract({ backend: 'wayland', text: TEXT, marker: MARKER, start: () => KWin.start() }));
  describe('Beside Klipper, ClipDeck', () => klipperTests(KWin));
});
