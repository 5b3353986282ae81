import assert from 'node:assert/strict';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { flatpakTrap } from '../../src/engine/desktop/traps';
import { ModelPasteboard } from '../clipboard/pasteboard';
import { Sway } from '../clipboard/sway';
import { digest, eventually, filesHolding, noise, scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { X11Desktop } from '../support/x11';

const PASSED = /^Self-test: +passed\nCopy: +ok.*\nRecord: +ok.*\nRestore: +ok.*\nCompare: +ok.*\nPut back: +ok.*\n$/m;
const PASSWORD_MARKER = { name: 'x-kde-passwordManagerHint', text: 'secret' };
const GENERAL_MARKER = { name: 'ExcludeClipboardContentFromMonitorProcessing', text: '1' };
const text = (words) => ({ name: 'UTF8_STRING', text: words });

describe('On a real X server', () => {
  let desktop, peer, window;
  before(async () => (peer = (desktop = await X11Desktop.start()).peer()));
  beforeEach(() => peer.clear());
  afterEach(() => window?.close());
  after(() => desktop.stop());

  /** X11 names a program by the file that was started. */
  function peerNamed(name) {
    const program = join(scratch(), name);
    symlinkSync('/usr/bin/python3', program);
    const launch = (_, ...rest) => desktop.launch(program, ...rest);
    return Object.assign(Object.create(desktop), { launch }).peer();
  }

  describe('the self-test', () => {
    it('puts every format back, outlives its process, and leaves the history as it was', async () => {
      const temporary = scratch();
      const cli = new Cli({ ...desktop.env, TMPDIR: temporary });
      const watcher = await cli.watch();
      const bytes = noise(400_000);
      await peer.copy([text('private words'), { name: 'x/private-name', bytes }]);
      await watcher.stored();
      const before = await cli.list();

      const report = String(await cli.run('doctor', '--self-test'));
      assert.match(report, PASSED);
      assert.doesNotMatch(report, /private|python/);
      assert.deepEqual(await desktop.names(), ['UTF8_STRING', 'x/private-name']);
      assert.deepEqual(
        [await desktop.text(), digest(await desktop.paste('x/private-name'))],
        ['private words', digest(bytes)],
      );
      await watcher.stop();
      assert.deepEqual(await cli.list(), before);
      assert.deepEqual(
        [
          filesHolding(cli.store, 'self-test'),
          readdirSync(temporary).filter((name) => name.startsWith('clipdeck-scratch')),
        ],
        [[], []],
      );
    });

    it('puts a password back with its marker, and no history stores it or the sample', async () => {
      window = await startWindow(desktop);
      const other = new Cli(desktop.env);
      const watcher = await other.watch();
      await window.outcomeOf(() => peer.copy([text('marked walrus'), PASSWORD_MARKER]));

      const { text: report, problem } = await window.call('diagnose', { selfTest: true });
      assert.match(report, PASSED);
      assert.deepEqual([problem, /walrus|x-kde/.test(report)], [undefined, false]);
      assert.deepEqual(await desktop.names(), ['UTF8_STRING', PASSWORD_MARKER.name]);
      assert.deepEqual(
        [await desktop.text(), String(await desktop.paste(PASSWORD_MARKER.name))],
        ['marked walrus', 'secret'],
      );
      await window.call('focus');
      await assert.rejects(window.call('addCurrent'), /password manager/);
      assert.equal((await window.call('status')).withheld, 'a password manager marked it');

      await peer.copy([text('afterwards')]);
      await eventually(async () =>
        assert.deepEqual([await window.labels(), await other.labels()], [['afterwards'], ['afterwards']]),
      );
      await watcher.stop();
      for (const store of [window.store, other.store])
        assert.deepEqual([filesHolding(store, 'walrus'), filesHolding(store, 'self-test')], [[], []]);
    });

    it('leaves a copy from a pause unrecorded, a recorded one current, and an empty clipboard empty', async () => {
      window = await startWindow(desktop);
      const test = async () => assert.match((await window.call('diagnose', { selfTest: true })).text, PASSED);
      await test();
      assert.deepEqual(await desktop.names(), []);
      const { id } = await window.outcomeOf(() => peer.copy([text('recorded')]));
      await test();
      assert.equal(await window.call('clipboardMiniclip'), id);
      await window.call('pause', true);
      await window.outcomeOf(() => peer.copy([text('in a pause')]));
      await window.call('pause', false);
      await test();
      await window.call('focus');
      assert.deepEqual([await desktop.text(), await window.labels()], ['in a pause', ['recorded']]);
    });

    it('does not touch a copy that it could not put back whole', async () => {
      window = await startWindow(desktop, { settings: { maxFormatBytes: 1000 } });
      await window.outcomeOf(() => peer.copy([text('small'), { name: 'x/large', bytes: noise(2000) }]));
      const { code, stdout, stderr } = await new Cli(desktop.env, window.store).attempt(['doctor', '--self-test']);
      assert.match(
        String(stdout),
        /^Self-test: +did not run: your copy could not be put back whole \(it is over the limit/m,
      );
      assert.deepEqual([code, /^clipdeck: The self-test did not run/.test(stderr)], [1, true]);
      assert.deepEqual(await desktop.paste('x/large'), noise(2000));
    });

    it('does not run beside a window that cannot see markers', async () => {
      window = await startWindow();
      assert.match((await window.call('diagnose', { selfTest: true })).problem, /it needs the system clipboard/);
      const { stderr } = await new Cli(desktop.env, window.store).attempt(['doctor', '--self-test']);
      assert.match(stderr, /a window that records only text is open/);
    });
  });

  describe('a marked copy', () => {
    it('from a remote desktop is named as such, and recorded without its marker once that is trusted', async () => {
      window = await startWindow(desktop);
      const remote = peerNamed('xfreerdp');
      const { reason } = await window.outcomeOf(() => remote.copy([text('from afar'), GENERAL_MARKER]));
      assert.equal(reason, 'a remote desktop or virtual machine marked it, as it may mark every copy');
      assert.deepEqual(
        (await remote.requests()).filter((name) => name !== 'TARGETS'),
        [],
      );
      assert.equal(await window.call('applicationToTrust'), 'xfreerdp');

      await window.outcomeOf(() => peer.copy([text('clipdeck doctor')]));
      const cli = new Cli(desktop.env, window.store);
      assert.match(
        String(await cli.run('doctor')),
        /^Cause: +Copies from xfreerdp .*\nRemedy: +Add "xfreerdp" to .*trustedApplications/m,
      );

      await window.call('configure', { readPictures: false, trustedApplications: ['XFreeRDP.exe'] });
      const { id } = await window.outcomeOf(() => remote.copy([text('from afar'), GENERAL_MARKER]));
      assert.deepEqual(
        (await window.call('get', id)).formats.map(({ name }) => name),
        ['UTF8_STRING'],
      );
      assert.doesNotMatch(String(await cli.run('doctor')), /Cause/);
    });

    it('is never read if its marker names a password, or its program is a password manager or not trusted', async () => {
      window = await startWindow(desktop, { settings: { trustedApplications: ['xfreerdp', 'keepassxc'] } });
      for (const [program, markers, toTrust] of [
        [peerNamed('xfreerdp'), [GENERAL_MARKER, PASSWORD_MARKER], undefined],
        [peerNamed('keepassxc'), [GENERAL_MARKER], undefined],
        [peer, [GENERAL_MARKER], 'python3'],
      ]) {
        const { reason } = await window.outcomeOf(() => program.copy([text('walrus'), ...markers]));
        assert.deepEqual([reason, await window.call('applicationToTrust')], ['a password manager marked it', toTrust]);
        await assert.rejects(window.call('addCurrent'), /password manager/);
        assert.ok(!(await program.requests()).includes('UTF8_STRING'));
      }
    });
  });
});

describe('The self-test elsewhere', () => {
  it('passes on sway, and puts the copy back @slow', async () => {
    const sway = await Sway.start();
    try {
      const cli = sway.cli();
      await cli.run('copy', await cli.add('on sway'));
      assert.match(String(await cli.run('doctor', '--self-test')), PASSED);
      await until(async () => String(await sway.paste('text/plain')) === 'on sway');
      assert.deepEqual(await cli.labels(), ['on sway']);
    } finally {
      await sway.stop();
    }
  });

  it('marks a password again whose marker stood outside its formats, on the model of macOS @slow', async () => {
    const board = new ModelPasteboard();
    board.copyItems([[{ name: 'public.utf8-plain-text', bytes: Buffer.from('walrus') }]], {
      ownTypes: ['com.agilebits.onepassword'],
    });
    assert.match(String(await board.cli().run('doctor', '--self-test')), PASSED);
    assert.deepEqual(
      [board.names(), String(board.paste('public.utf8-plain-text'))],
      [['public.utf8-plain-text', 'org.nspasteboard.ConcealedType', 'org.clipdeck.tag'], 'walrus'],
    );
  });

  it('names the step at which a clipboard loses data, and still puts the copy back @slow', async () => {
    const board = new ModelPasteboard();
    board.copyItems([[{ name: 'public.utf8-plain-text', bytes: Buffer.from('mine') }]]);
    const { code, stdout } = await new Cli({ ...board.env, PASTEBOARD_MOST_BYTES: '1000' }).attempt([
      'doctor',
      '--self-test',
    ]);
    assert.match(
      String(stdout),
      /^Self-test: +failed at “Record”: 1 of 3 formats came back changed[^]*^Put back: +ok/m,
    );
    assert.deepEqual([code, String(board.paste('public.utf8-plain-text'))], [1, 'mine']);
  });
});

describe('The doctor', () => {
  const report = async (env) => String((await new Cli({ ...new Cli().env, ...env }).attempt(['doctor'])).stdout);
  const flatpak = { FLATPAK_ID: 'com.visualstudio.code', WAYLAND_DISPLAY: 'absent', XDG_RUNTIME_DIR: scratch() };

  it('gives the remedy for Flatpak that suits the desktop', async () => {
    assert.match(
      await report({ ...flatpak, XDG_CURRENT_DESKTOP: 'ubuntu:GNOME' }),
      /^Cause: .*Flatpak.*\nRemedy: .*flatpak override --user --nosocket=fallback-x11 --socket=x11 com\.visualstudio\.code/m,
    );
    assert.match(flatpakTrap('x11', { ...flatpak, DISPLAY: ':0', XDG_CURRENT_DESKTOP: 'KDE' }).remedy, /\.deb/);
    assert.equal(flatpakTrap('x11', { ...flatpak, DISPLAY: ':0', XDG_CURRENT_DESKTOP: 'GNOME' }), undefined);
    assert.equal(flatpakTrap('wayland', flatpak), undefined);
    assert.equal(flatpakTrap(undefined, { ...flatpak, FLATPAK_ID: undefined }), undefined);
  });

  it('says that the clipboard is on the user’s own computer, in a remote shell and on a window’s remote side', async () => {
    assert.match(
      await report({ WSL_DISTRO_NAME: 'Debian' }),
      /^Cause: .*your own computer\.\nRemedy: +Install ClipDeck there/m,
    );
    const window = await startWindow(undefined, { records: false });
    const { text: lines } = await window.call('diagnose', { isRemoteSide: true }).finally(window.close);
    assert.match(lines, /^Cause: .*only on the remote machine.*\nRemedy: .*Install Locally/m);
  });
});
