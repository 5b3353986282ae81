import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { filesHolding, scratch, stop, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';
import { sessionBus } from './session-bus';
import { openX11 } from '../../src/clipboard/x11';
import { setPause } from '../../src/engine/recording/pause';
import { History } from '../../src/history/history';

const TEXT = 'text/plain;charset=utf-8';
const MARKED = { event: 'skipped', reason: 'a password manager marked it' };

describe('GNOME, on a nested mutter', () => {
  let outer, inner, cli, watcher;
  before(async function () {
    this.timeout(120_000);
    outer = await X11Desktop.start(undefined, '1024x768x24');
    const home = scratch();
    const session = {
      ...outer.env,
      HOME: home,
      XDG_RUNTIME_DIR: home,
      GSETTINGS_BACKEND: 'memory',
      DBUS_SESSION_BUS_ADDRESS: await sessionBus(outer),
    };
    const mutter = outer.launch('mutter', ['--nested', '--wayland', '--wayland-display', 'gnome'], {
      env: session,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let log = '';
    mutter.stderr.on('data', (data) => (log += data));
    const DISPLAY = await until(() => /public X11 display (:\d+)[^]*Wayland display name/.exec(log)?.[1], 60_000);
    const XAUTHORITY = join(
      home,
      readdirSync(home).find((name) => name.startsWith('.mutter-Xwaylandauth')),
    );
    // The same applications, on mutter's XWayland.
    inner = Object.assign(Object.create(outer), {
      env: { ...session, DISPLAY, XAUTHORITY, WAYLAND_DISPLAY: 'gnome' },
      mutter,
    });
  });
  after(async () => {
    // Only a mutter that is asked to leave takes its display's lock files with it.
    if (inner) await stop(inner.mutter);
    await outer?.stop();
  });
  beforeEach(async () => (watcher = await (cli = new Cli(inner.env)).watch()));
  afterEach(() => watcher.stop());

  function wlCopy(text) {
    inner.launch('wl-copy', ['--foreground', text]);
    return until(async () => (await cli.labels()).includes(text));
  }

  const skipped = (reason) => until(() => watcher.events.some((event) => event.reason === reason));

  /** mutter needs a moment to take its own copy. A paste goes through it, and so comes after. */
  async function keptByMutter(application, type) {
    await until(async () => (await application.requests()).includes(type));
    await buffer(inner.launch('wl-paste', ['--type', type]).stdout);
  }

  /** Lets this process connect to mutter's XWayland. */
  function authorised(connect) {
    const { XAUTHORITY } = process.env;
    process.env.XAUTHORITY = inner.env.XAUTHORITY;
    return connect().finally(() =>
      XAUTHORITY ? (process.env.XAUTHORITY = XAUTHORITY) : delete process.env.XAUTHORITY,
    );
  }

  it('works through XWayland with Wayland applications, and says why', async () => {
    assert.equal(watcher.ready.backend, 'x11');
    assert.match(String(await cli.run('doctor')), /^Passed over: .*neither ext-data-control nor wlr-data-control/m);
    await wlCopy('first');
    await wlCopy('second');
    const { id, source } = (await cli.list()).find(({ label }) => label === 'first');
    assert.equal(source ?? undefined, undefined);
    await cli.run('copy', id);
    await until(async () => String(await buffer(inner.launch('wl-paste', ['--no-newline']).stdout)) === 'first');
  });

  it('does not record a copy from a pause that mutter offers again after it', async () => {
    const history = new History(cli.store, cli.workspace);
    await wlCopy('before the pause');
    setPause(history, true);
    const application = inner.peer();
    await application.copy([{ name: TEXT, text: 'said in private' }]);
    await skipped('recording is paused');
    await keptByMutter(application, TEXT);
    setPause(history, false);
    history.close();
    await application.quit();
    await skipped('it may repeat a copy that was not kept');
    assert.deepEqual(filesHolding(cli.store, 'said in private'), []);
  });

  it('does not record a picture from a pause that mutter offers again, but does the screenshot after it', async () => {
    const history = new History(cli.store, cli.workspace);
    setPause(history, true);
    const application = inner.peer();
    await application.copy([{ name: 'image/png', bytes: samplePng(30, 20) }]);
    await skipped('recording is paused');
    await keptByMutter(application, 'image/png');
    setPause(history, false);
    history.close();
    await application.quit();
    await skipped('it may repeat a copy that was not kept');
    const pictures = async () => (await cli.list()).filter(({ kind }) => kind === 'picture');
    assert.deepEqual(await pictures(), []);

    inner.launch('wl-copy', ['--foreground', '--type', 'image/png']).stdin.end(samplePng(40, 20));
    const { id } = await until(async () => (await pictures())[0]);
    assert.deepEqual(await cli.run('get', id), samplePng(40, 20));
  });

  it('makes no plain twin of a rich copy whose owner quits', async () => {
    const application = inner.peer();
    const rich = async () => (await cli.labels()).filter((label) => label === 'rich');
    await application.copy([
      { name: TEXT, text: 'rich' },
      { name: 'text/html', text: '<b>rich</b>' },
    ]);
    await until(async () => (await rich()).length > 0);
    await keptByMutter(application, TEXT);
    await application.quit();
    await skipped('it repeats the last copy');
    assert.deepEqual(await rich(), ['rich']);
  });

  it('clears a copy that a Wayland application made', async () => {
    await wlCopy('to be cleared');
    const clipboard = await authorised(() => openX11(inner.env.DISPLAY));
    await clipboard.write([], 'tag').finally(() => clipboard.close());
    assert.equal(String(await buffer(inner.launch('wl-paste', ['--list-types']).stdout)), '');
  });

  it('does not record a password that mutter offers again without its marker', async () => {
    await wlCopy('before');
    const manager = inner.peer();
    await manager.copy([
      { name: TEXT, text: 'correct horse' },
      { name: 'x-kde-passwordManagerHint', text: 'secret' },
    ]);
    const marked = () => watcher.events.filter((event) => event.reason === MARKED.reason).length;
    await until(() => marked() === 1);
    await keptByMutter(manager, TEXT);
    await manager.quit();
    await until(async () => (await inner.names()).join() === `${TEXT},UTF8_STRING`);
    assert.equal(await inner.text(), 'correct horse');
    await until(() => marked() === 2);

    // A window that opens only now, on another store, has not seen the marker.
    const window = await authorised(() => startWindow(inner));
    await window.call('focus');
    assert.equal((await window.call('status')).withheld, MARKED.reason);
    window.close();

    await wlCopy('after');
    assert.deepEqual(
      [cli.store, window.store].flatMap((store) => filesHolding(store, 'correct horse')),
      [],
    );
  });
});
