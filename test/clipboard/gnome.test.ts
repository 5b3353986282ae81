import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { filesHolding, scratch, stop, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { X11Desktop } from '../support/x11';
import { sessionBus } from './session-bus';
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
    const skipped = (reason) => until(() => watcher.events.some((event) => event.reason === reason));
    await wlCopy('before the pause');
    setPause(history, true);
    const application = inner.peer();
    await application.copy([{ name: TEXT, text: 'said in private' }]);
    await skipped('recording is paused');
    await until(async () => (await application.requests()).includes(TEXT));
    await buffer(inner.launch('wl-paste', ['--type', TEXT]).stdout);
    setPause(history, false);
    history.close();
    await application.quit();
    await skipped('it may repeat a copy that was not kept');
    assert.deepEqual(filesHolding(cli.store, 'said in private'), []);
  });

  it('does not record a password that mutter offers again without its marker', async () => {
    await wlCopy('before');
    const manager = inner.peer();
    await manager.copy([
      { name: TEXT, text: 'correct horse' },
      { name: 'x-kde-passwordManagerHint', text: 'secret' },
    ]);
    const marked = () => watcher.events.filter((event) => event.reason === MARKED.reason).length;
    await until(async () => marked() === 1 && (await manager.requests()).includes(TEXT));
    // mutter needs a moment to take its own copy. This paste goes through it, and so comes after.
    await buffer(inner.launch('wl-paste', ['--type', TEXT]).stdout);
    await manager.quit();
    await until(async () => (await inner.names()).join() === `${TEXT},UTF8_STRING`);
    assert.equal(await inner.text(), 'correct horse');
    await until(() => marked() === 2);

    // A window that opens only now, on another store, has not seen the marker.
    const { XAUTHORITY } = process.env;
    process.env.XAUTHORITY = inner.env.XAUTHORITY;
    const window = await startWindow(inner).finally(() =>
      XAUTHORITY ? (process.env.XAUTHORITY = XAUTHORITY) : delete process.env.XAUTHORITY,
    );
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
