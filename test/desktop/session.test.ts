import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sway } from '../clipboard/sway';
import { digest, eventually, noise, scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { magick } from '../support/pictures';
import { X11Desktop } from '../support/x11';
import { processesMarked } from './processes';

const TEXT = 'text/plain;charset=utf-8';

/** A window of the editor on this desktop. Its engine, and what that starts, can be found by `mark`. */
async function windowOn({ env }, backend) {
  const before = process.env;
  const mark = scratch();
  process.env = { ...env, CLIPDECK_TEST_MARK: mark };
  const window = await startWindow(undefined, { backend }).finally(() => (process.env = before));
  return { ...window, processes: () => processesMarked(mark) };
}

for (const [backend, Desktop] of [
  ['x11', X11Desktop],
  ['wayland', Sway],
]) {
  describe(`Closing the editor on ${backend}`, () => {
    let desktop;
    before(async () => (desktop = await Desktop.start()));
    after(() => desktop.stop());

    it('leaves a restored copy on the clipboard, whole, until the next copy', async () => {
      const window = await windowOn(desktop, backend);
      const peer = desktop.peer();
      const formats = [
        { name: 'x/large', bytes: noise(3e6) },
        { name: TEXT, bytes: Buffer.from('still here') },
      ];
      const { id } = await window.outcomeOf(() => peer.copy(formats));
      await window.call('restore', id);
      window.close();
      await eventually(() => assert.deepEqual(window.processes(), ['clipdeck-keeper']));
      assert.deepEqual(await desktop.names(), ['x/large', TEXT]);
      for (const { name, bytes } of formats) assert.equal(digest(await desktop.paste(name)), digest(bytes));
      await peer.copy([{ name: TEXT, text: 'next' }]);
      await eventually(() => assert.deepEqual(window.processes(), []));
    });

    it('leaves nothing running when the copy is another application’s', async () => {
      const window = await windowOn(desktop, backend);
      const peer = desktop.peer();
      await window.call('restore', await window.call('addFile', Buffer.from('ours'), 'ours.txt'));
      await window.outcomeOf(() => peer.copy([{ name: TEXT, text: 'theirs' }]));
      assert.deepEqual(window.processes(), ['clipdeck-engine']);
      window.close();
      await eventually(() => assert.deepEqual(window.processes(), []));
      assert.equal(String(await desktop.paste(TEXT)), 'theirs');
    });
  });
}

describe('A window whose compositor goes away', () => {
  let sway;
  before(async () => (sway = await Sway.start()));
  after(() => sway.stop());

  it('falls back to text with the cause, and records everything again when it is back', async () => {
    const window = await windowOn(sway, 'auto');
    await assert.rejects(
      window.call('setHotkey', 'ctrl+alt+v', {}, true),
      /On Wayland, bind a key to the command "clipdeck next"/,
    );
    await window.call('setHotkey', '', {}, true);
    await sway.stopCompositor();
    await until(async () => (await window.call('status')).backend === 'text');
    assert.equal((await window.call('status')).trouble, 'The compositor has gone away.');
    await window.call('reportText', 'meanwhile');
    await sway.startCompositor();
    await until(async () => (await window.call('status')).backend === 'wayland');
    sway.wlCopy('afterwards');
    await eventually(async () => assert.deepEqual(await window.labels(), ['afterwards', 'meanwhile']));
    assert.deepEqual(
      window.events.filter(({ event }) => event === 'fault'),
      [],
    );
    window.close();
  });
});

describe('A window on a desktop', () => {
  let desktop;
  beforeEach(async () => (desktop = await X11Desktop.start()));
  afterEach(() => desktop.stop());

  it('records the local clipboard into a remote workspace’s own history', async () => {
    const workspace = 'vscode-remote://ssh-remote%2Bbuild/home/me/project';
    const window = await startWindow(desktop, { workspace });
    const { id } = await window.outcomeOf(() => desktop.xclip('copied locally'));
    const miniclip = await window.call('get', id);
    window.close();
    assert.deepEqual([miniclip.label, miniclip.workspace], ['copied locally', workspace]);
  });

  it('makes one miniclip of a copy from an LF file that reaches the clipboard with CRLF, as on Windows', async () => {
    const window = await startWindow(desktop);
    const origin = { uri: 'file:///c%3A/lf.txt', range: [0, 0, 1, 3], language: 'plaintext' };
    await window.call('reportOrigin', origin);
    const { id } = await window.outcomeOf(() => desktop.xclip('one\r\ntwo'));
    // The editor's word on the copy may come before or after it.
    await window.call('reportOrigin', origin);
    await window.call('reportText', 'one\ntwo');
    const [all, text] = [await window.call('list', {}), await window.call('text', id)];
    window.close();
    assert.deepEqual([all.map((miniclip) => miniclip.id), text], [[id], 'one\r\ntwo']);
  });
});

describe('The command line on a desktop', () => {
  let desktop, cli;
  before(async () => (cli = new Cli((desktop = await X11Desktop.start()).env)));
  after(() => desktop.stop());

  it('has a doctor that reports the back end and no content', async () => {
    await desktop.peer().copy([
      { name: 'UTF8_STRING', text: 'private words' },
      { name: 'x/private-name', text: '' },
    ]);
    const report = String(await cli.run('doctor'));
    assert.match(report, /^Back end: +x11\nClipboard: +answers, with 2 formats$/m);
    assert.doesNotMatch(report, /private|python/);
  });

  it('has a doctor that fails with every cause when no back end works', async () => {
    const env = { ...desktop.env, WAYLAND_DISPLAY: 'absent', XDG_RUNTIME_DIR: scratch(), DISPLAY: 'nonsense' };
    const { code, stdout, stderr } = await new Cli(env).attempt(['doctor']);
    assert.match(String(stdout), /^Back end: +none$/m);
    assert.deepEqual(
      [code, stderr],
      [
        1,
        'clipdeck: Cannot use the compositor absent: none runs there. DISPLAY is "nonsense", which names no display.\n',
      ],
    );
  });

  it('names a back end that does not exist, or is of another system', async () => {
    const complaint = async (name) =>
      (await new Cli({ ...desktop.env, CLIPDECK_BACKEND: name }).attempt(['watch'])).stderr;
    assert.equal(await complaint('amiga'), 'clipdeck: There is no clipboard back end named "amiga".\n');
    assert.equal(await complaint('windows'), 'clipdeck: The windows back end works only on Windows.\n');
  });

  it('restores a HiDPI shot, cropped and made a JPEG, as that and as a PNG of 144 dpi', async () => {
    const png = magick([
      '-size',
      '60x40',
      'gradient:red-blue',
      '-units',
      'PixelsPerInch',
      '-density',
      '144',
      'png24:-',
    ]);
    const [shot, small] = ['shot.png', 'small.jpg'].map((name) => join(cli.workspace, name));
    writeFileSync(shot, png);
    await cli.run('convert', shot, small, '--crop', '10,10,30,20');
    const jpeg = readFileSync(small);
    await cli.run('copy', await cli.add(jpeg));
    assert.deepEqual(await desktop.paste('image/jpeg'), jpeg);
    const facts = magick(
      ['png:-', '-units', 'PixelsPerInch', '-format', '%wx%h %[fx:round(resolution.x)]', 'info:'],
      await desktop.paste('image/png'),
    );
    assert.equal(String(facts), '30x20 144');
  });
});
