import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noise, scratch, sleep, until } from '../support/basics';
import { Cli } from '../support/cli';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';
import { clipboardContract } from './contract';
import { unicode, WindowsDesktop, windowsPath } from './windows-desktop';

const SYNTHESISED = ['CF_LOCALE', 'CF_TEXT', 'CF_OEMTEXT', 'ClipDeck Tag'];
const text = (value) => ({ name: 'CF_UNICODETEXT', bytes: unicode(value) });
const opaque = (name) => ({ name, bytes: noise(16) });
const withAlpha = () =>
  magick(['-', '-alpha', 'set', '-channel', 'A', '-fx', 'i/w', '-depth', '8', '-strip', 'png32:-'], samplePng());
const dibOf = (png, type) => magick(['-', `${type}:-`], png).subarray(14);
/** ImageMagick reads a DIB once it has a file header again. */
function bmpOf(dib) {
  const header = Buffer.from('BM'.padEnd(14, '\0'));
  header.writeUInt32LE(14 + dib.length, 2);
  header.writeUInt32LE(14 + dib.readUInt32LE(0), 10);
  return Buffer.concat([header, dib]);
}

/** For what needs an X server beside Windows. */
const underWine = process.platform === 'win32' ? it.skip : it;

describe('Windows', function () {
  this.timeout(90_000);
  let desktop;
  before(async function () {
    this.timeout(600_000);
    desktop = await WindowsDesktop.start();
  });
  after(() => desktop?.stop());

  describe('The clipboard contract', () => {
    clipboardContract({
      backend: 'windows',
      text: 'CF_UNICODETEXT',
      encode: unicode,
      marker: 'ExcludeClipboardContentFromMonitorProcessing',
      synthesised: SYNTHESISED,
      start: () => Object.assign(Object.create(desktop), { stop() {} }),
    });
  });

  describe('Formats', () => {
    let cli, peer, watcher;
    before(async () => {
      cli = desktop.cli();
      [peer, watcher] = await Promise.all([desktop.peer(), cli.watch()]);
    });
    after(() => watcher.stop());
    const record = async (formats, options?) => (
      await peer.copy(formats, options),
      await watcher.stored(),
      (await cli.list())[0]
    );
    const namesOf = ({ formats }) => formats.map(({ name }) => name);
    /** Runs `work` with the store as it would be after a move to Linux. */
    async function onX11(work) {
      await watcher.stop();
      const x11 = await X11Desktop.start();
      try {
        await work(new Cli(x11.env, cli.store, cli.workspace), x11);
      } finally {
        await x11.stop();
        watcher = await cli.watch();
      }
    }

    it('names the source, and stores nothing that Windows synthesises', async () => {
      const miniclip = await record([text('wide')]);
      assert.deepEqual([miniclip.source, namesOf(miniclip)], ['node', ['CF_UNICODETEXT']]);
      assert.deepEqual(await peer.requests(), ['CF_UNICODETEXT']);
    });

    it('reads narrow text in the code page of its locale', async () => {
      const russian = { name: 'CF_LOCALE', bytes: Buffer.of(0x19, 4, 0, 0) };
      const miniclip = await record([{ name: 'CF_TEXT', bytes: Buffer.of(0xc4, 0xe0, 0) }, russian], { atOnce: true });
      assert.deepEqual([miniclip.label, namesOf(miniclip)], ['Да', ['CF_TEXT', 'CF_LOCALE']]);
    });

    it('obeys the other password markers, and CanIncludeInClipboardHistory only when it is 0', async () => {
      const history = (value) => ({ name: 'CanIncludeInClipboardHistory', bytes: Buffer.of(value, 0, 0, 0) });
      for (const marker of [opaque('Clipboard Viewer Ignore'), history(0)]) {
        await peer.copy([text('hunter2'), marker]);
        assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'a password manager marked it' });
        assert.ok(!(await peer.requests()).includes('CF_UNICODETEXT'));
      }
      assert.equal((await record([text('allowed'), history(1)])).label, 'allowed');
    });

    it('keeps a document’s OLE formats in order, and never asks for its picture', async () => {
      const kept = ['Native', 'CF_UNICODETEXT', 'Embed Source', 'Object Descriptor', 'Link Source', 'ObjectLink'];
      const offered = ['CF_ENHMETAFILE', 'CF_METAFILEPICT', 'CF_BITMAP', ...kept, 'Ole Private Data'];
      const miniclip = await record(
        offered.map((name) => (name === 'CF_UNICODETEXT' ? text('1\t2\r\n') : opaque(name))),
      );
      assert.deepEqual([miniclip.kind, namesOf(miniclip)], ['text', kept]);
      assert.deepEqual((await peer.requests()).toSorted(), kept.toSorted());
      await cli.run('copy', miniclip.id);
      assert.deepEqual(
        (await desktop.names()).filter((name) => !SYNTHESISED.includes(name)),
        kept,
      );
    });

    for (const name of ['CF_ENHMETAFILE', 'CF_METAFILEPICT']) {
      it(`draws a ${name}, and restores it as the same metafile`, async () => {
        const miniclip = await record([{ name, text: '', width: 40, height: 20 }], { atOnce: true });
        const original = await desktop.paste(name);
        assert.deepEqual([miniclip.kind, namesOf(miniclip)], ['picture', [name]]);
        await cli.run('copy', miniclip.id);
        assert.deepEqual(await desktop.paste(name), original);
        const centre = pixelsOf(await desktop.paste('PNG'), '-gravity', 'center', '-crop', '1x1+0+0');
        assert.deepEqual([...centre], [255, 0, 0, 255]);
      });
    }

    it('keeps the alpha of a DIBV5, and restores it as PNG too', async () => {
      const miniclip = await record([{ name: 'CF_DIBV5', bytes: dibOf(withAlpha(), 'bmp') }], { atOnce: true });
      assert.deepEqual(namesOf(miniclip), ['CF_DIBV5']);
      await cli.run('copy', miniclip.id);
      assert.deepEqual(pixelsOf(await desktop.paste('PNG')), pixelsOf(withAlpha()));
    });

    it('takes the picture from the PNG when a DIB has lost the alpha', async () => {
      const { id } = await record([
        { name: 'CF_DIB', bytes: dibOf(samplePng(), 'bmp3') },
        { name: 'PNG', bytes: withAlpha() },
      ]);
      assert.deepEqual(pixelsOf(await cli.run('get', id)), pixelsOf(withAlpha()));
    });

    it('offers a PNG file as PNG, as DIBV5 with its alpha, and as DIB on white', async () => {
      const file = join(scratch(), 'alpha.png');
      writeFileSync(file, withAlpha());
      await cli.run('copy', Number(await cli.run('add', windowsPath(file))));
      assert.deepEqual(await desktop.paste('PNG'), withAlpha());
      assert.deepEqual(pixelsOf(bmpOf(await desktop.paste('CF_DIBV5'))), pixelsOf(withAlpha()));
      assert.deepEqual([...pixelsOf(bmpOf(await desktop.paste('CF_DIB'))).subarray(0, 4)], [255, 255, 255, 255]);
    });

    underWine('records a screenshot as an opaque picture, which X11 gets with the same pixels', async () => {
      // As with Print Screen, the fourth byte of each pixel is 0 and means nothing.
      const bytes = magick(['-', '-alpha', 'transparent', '-depth', '8', 'bgra:-'], samplePng(64, 48));
      const miniclip = await record([{ name: 'CF_BITMAP', bytes, width: 64, height: 48 }], { atOnce: true });
      assert.deepEqual([miniclip.kind, namesOf(miniclip)], ['picture', ['CF_DIB']]);
      await onX11(async (linux, x11) => {
        await linux.run('copy', miniclip.id);
        assert.deepEqual(await x11.names(), ['image/png']);
        assert.deepEqual(pixelsOf(await x11.paste('image/png')), pixelsOf(samplePng(64, 48)));
      });
    });

    underWine('pastes files, HTML and text that were copied on X11', async () => {
      let id;
      await onX11(async (linux, x11) => {
        const recorder = await linux.watch();
        await x11.peer().copy([
          { name: 'text/uri-list', text: 'file:///C:/a%20b/%C3%A9.txt\r\nfile://host/share/c\r\n' },
          { name: 'text/html', text: '<b>é</b>' },
          { name: 'UTF8_STRING', text: 'é' },
        ]);
        id = await recorder.stored();
        await recorder.stop();
      });
      await cli.run('copy', id);
      assert.deepEqual(await peer.send('files'), ['C:\\a b\\é.txt', '\\\\host\\share\\c']);
      assert.deepEqual(await desktop.paste('CF_UNICODETEXT'), unicode('é'));
      const html = await desktop.paste('HTML Format');
      const [start, end] = ['Start', 'End'].map((edge) => Number(new RegExp(`${edge}Fragment:(\\d+)`).exec(html)[1]));
      assert.equal(html.toString('utf8', start, end), '<b>é</b>');
    });

    it('waits while another program holds the clipboard, and names one that never lets go', async () => {
      const { id } = await record([text('patient')]);
      await record([text('other')]);
      await peer.send('hold');
      const { code, stderr } = await cli.attempt(['copy', id]);
      assert.deepEqual([code, stderr], [1, 'clipdeck: The clipboard is held open by node.\n']);
      const restoring = cli.run('copy', id);
      await sleep(2000);
      await peer.send('call', 'CloseClipboard');
      await restoring;
      assert.deepEqual(await desktop.paste('CF_UNICODETEXT'), unicode('patient'));
    });
  });

  describe('From any application', () => {
    let peer;
    before(async () => (peer = await desktop.peer()));

    it('cycles at the hotkey, and says so when a key is taken', async () => {
      const cli = desktop.cli();
      await peer.send('call', 'RegisterHotKey', 0, 1, 3, 0x54);
      const { code, stderr } = await cli.attempt(['watch', '--hotkey', 'ctrl+alt+t']);
      assert.deepEqual(
        [code, stderr],
        [1, 'clipdeck: The hotkey ctrl+alt+t is taken by another application. Choose another.\n'],
      );

      const { spawn } = cli;
      cli.spawn = (args) => spawn([...args, '--hotkey', 'ctrl+alt+v']);
      const watcher = await cli.watch();
      for (const value of ['older', 'newer']) await peer.copy([text(value)], { atOnce: true }).then(watcher.stored);
      for (const up of [0, 2])
        for (const key of [0x11, 0x12, 0x56]) await peer.send('call', 'keybd_event', key, 0, up, 0);
      await until(async () => (await desktop.paste('CF_UNICODETEXT')).equals(unicode('older')));
      await watcher.stop();
    });

    it('captures the screen, the active window and the cursor', async () => {
      const cli = desktop.cli();
      const capture = async (...flags) => cli.run('get', Number(await cli.run('capture', ...flags)));
      await peer.send('showWindow', 100, 80, 200, 120);
      await peer.send('call', 'SetCursorPos', 150, 120);
      const window = await capture('--window');
      assert.equal(String(magick(['-', '-format', '%wx%h %k %[hex:p{9,9}]', 'info:'], window)), '200x120 1 FFFFFF');
      const withCursor = await capture('--window', '--cursor');
      // The arrow's tip is its hot spot.
      assert.match(String(magick(['-', '-format', '%@', 'info:'], withCursor)), /\+(49|50|51)\+(39|40|41|42)$/);
      if (!desktop.x11) return;
      const reference = join(scratch(), 'screen.png');
      await desktop.x11.screenshot(reference);
      assert.ok(pixelsOf(await capture()).equals(magick([reference, '-depth', '8', 'rgba:-'])));
    });
  });
});
