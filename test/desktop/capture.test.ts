import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sessionBus } from '../clipboard/session-bus';
import { Sway } from '../clipboard/sway';
import { digest, eventually, scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';

const capture = async (cli, ...flags) => cli.run('get', Number(await cli.run('capture', ...flags)));
const sizeOf = (png) => String(magick(['-', '-format', '%wx%h', 'info:'], png));
const failure = async (cli, ...flags) => (await cli.attempt(['capture', ...flags])).stderr;

describe('Capturing on X11', () => {
  const picture = samplePng(120, 90);
  let desktop, cli;
  before(async () => {
    desktop = await X11Desktop.start(undefined, '400x300x24');
    cli = new Cli(desktop.env);
    desktop.launch('display', ['-geometry', '+30+40', '-borderwidth', '0', '-immutable', 'png:-']).stdin.end(picture);
    await until(async () => pixelsOf(await screen(), '-crop', '120x90+30+40').equals(pixelsOf(picture)));
  });
  after(() => desktop.stop());
  const moveMouse = (x, y) => execFileSync('xdotool', ['mousemove', x, y].map(String), { env: desktop.env });
  async function screen() {
    const file = join(scratch(), 'screen.png');
    await desktop.screenshot(file);
    return readFileSync(file);
  }

  it('gets the pixels that ImageMagick sees', async () => {
    assert.equal(digest(pixelsOf(await capture(cli))), digest(pixelsOf(await screen())));
    assert.equal((await cli.list())[0].source, 'Screen capture');
  });

  it('gets the active window alone, and the cursor on request', async () => {
    moveMouse(90, 80);
    assert.equal(digest(pixelsOf(await capture(cli, '--window'))), digest(pixelsOf(picture)));
    const withCursor = await capture(cli, '--window', '--cursor');
    const part = (png, geometry) => digest(pixelsOf(png, '-crop', geometry));
    assert.notEqual(part(withCursor, '8x8+56+36'), part(picture, '8x8+56+36'));
    assert.equal(part(withCursor, '30x90+0+0'), part(picture, '30x90+0+0'));
  });

  it('says so when no window has the focus, or the delay is no number', async () => {
    moveMouse(390, 290);
    assert.equal(await failure(cli, '--window'), 'clipdeck: No window has the focus.\n');
    assert.equal((await cli.attempt(['capture', '--delay', 'soon'])).code, 2);
  });
});

describe('Capturing on Wayland', () => {
  let sway;
  before(async () => (sway = await Sway.start()));
  after(() => sway.stop());

  it('gets the screen and sway’s active window from grim', async () => {
    // An X server with a root window is the simplest Wayland application at hand.
    sway.launch('Xwayland', ['-displayfd', '1', '-retro', '-shm']);
    await eventually(async () => assert.equal(sizeOf(await capture(sway.cli(), '--window')), '540x380'));
    assert.equal(sizeOf(await capture(sway.cli())), '640x480');
  });

  it('turns to the portal without grim, and names what is missing without either', async () => {
    const cli = new Cli({ ...sway.env, PATH: '/nowhere', DBUS_SESSION_BUS_ADDRESS: await sessionBus(sway) });
    assert.equal(
      await failure(cli),
      'clipdeck: Cannot capture the screen: grim is not installed, and no screenshot portal answers (ServiceUnknown).\n',
    );
    const file = join(scratch(), 'Screenshot é.png');
    writeFileSync(file, samplePng());
    const portal = sway.launch('/usr/bin/python3', [
      join(__dirname, 'portal.py'),
      cli.env.DBUS_SESSION_BUS_ADDRESS,
      pathToFileURL(file).href,
    ]);
    await once(portal.stdout, 'data');
    assert.deepEqual(await capture(cli), samplePng());
    assert.equal(await failure(cli, '--window'), 'clipdeck: The capture was cancelled.\n');
  });

  it('goes through the portal’s dialog when it refuses, and has the doctor say how to allow it', async () => {
    const cli = new Cli({ ...sway.env, PATH: '/nowhere', DBUS_SESSION_BUS_ADDRESS: await sessionBus(sway) });
    const file = join(scratch(), 'shot.png');
    writeFileSync(file, samplePng());
    const args = [join(__dirname, 'portal.py'), cli.env.DBUS_SESSION_BUS_ADDRESS, pathToFileURL(file).href, 'refusing'];
    await once(sway.launch('/usr/bin/python3', args).stdout, 'data');
    assert.doesNotMatch(String(await cli.run('doctor')), /Cause/);
    assert.deepEqual(await capture(cli), samplePng());
    assert.match(String(await cli.run('doctor')), /^Cause: +The desktop refused.*\nRemedy: +Capture once/m);
  });

  it('does not take Spectacle’s failure for a cancelled capture', async () => {
    const tools = scratch();
    writeFileSync(join(tools, 'spectacle'), '#!/bin/sh\n', { mode: 0o755 });
    assert.match(
      await failure(new Cli({ ...sway.env, PATH: tools, XDG_CURRENT_DESKTOP: 'KDE' })),
      /spectacle made no picture, and there is no session bus/,
    );
  });

  it('gives up on a tool that hangs', async function () {
    this.timeout(60_000);
    const tools = scratch();
    writeFileSync(join(tools, 'grim'), '#!/bin/sh\nexec /bin/sleep 100\n', { mode: 0o755 });
    assert.match(
      await failure(new Cli({ ...sway.env, PATH: tools })),
      /grim did not finish in 10 s, and there is no session bus/,
    );
  });
});
