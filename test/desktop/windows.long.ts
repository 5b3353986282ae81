// Wine prints to the CUPS queues that it finds, in PostScript. Ghostscript makes that a PDF for poppler to measure.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { buildSync } from 'esbuild';
import { DEFAULT_LAYOUT } from '../../src/print/layout';
import { unicode, WindowsDesktop, windowsPath } from '../clipboard/windows-desktop';
import { startCups } from '../printing/cups';
import { assertNear, inkOf, pagesOf, paperOf } from '../printing/poppler';
import { filesHolding, ROOT, scratch, until } from '../support/basics';
import { startWindow } from '../support/engine';
import { magick } from '../support/pictures';

describe('The Windows desktop, under Wine', () => {
  let cups, desktop, window;
  before(async () => {
    cups = await startCups();
    Object.assign(process.env, cups.env);
    desktop = await WindowsDesktop.start().finally(() => delete process.env.CUPS_SERVER);
    window = await startWindow();
  });
  after(async () => (window.close(), await desktop.stop(), await cups.stop()));

  /** Evaluates an expression in Node for Windows, with a source file as `source`. */
  async function onWindows(file, expression) {
    const script = join(desktop.dist, 'script.js');
    const contents = `import * as source from './src/${file}';
      Promise.resolve(${expression}).catch(({ message }) => ({ message })).then((value) => console.log(JSON.stringify([value])))`;
    buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: 'node', outfile: script });
    const child = desktop.spawnNode(script, []);
    const [output, errors] = await Promise.all([buffer(child.stdout), buffer(child.stderr), once(child, 'exit')]);
    assert.ok(output.length > 0, String(errors));
    return JSON.parse(output)[0];
  }
  const spooler = (call, ...args) => onWindows('print/spooler', `source.spooler.${call}(...${JSON.stringify(args)})`);

  /** The PDF that ClipDeck laid out, and what came out of the printer. */
  async function print(call, items, layout = {}) {
    const [pdf, printed] = ['made.pdf', 'printed.pdf'].map((name) => join(scratch(), name));
    await window.call('setPrintSetup', { layout: { ...DEFAULT_LAYOUT, ...layout } });
    await window.finish(window.call(call, items, pdf));
    const before = cups.printed().length;
    const job = await spooler('print', windowsPath(pdf), 'paper', layout.paper ?? 'A4');
    assert.match(job.message ?? job, /^paper-\d+$/);
    const postscript = await until(() => cups.printed()[before]);
    execFileSync('ps2pdf', ['-dAutoRotatePages=/None', postscript, printed]);
    if (process.env.CLIPDECK_SCREENSHOTS)
      execFileSync('pdftoppm', [
        '-r',
        '70',
        '-l',
        '1',
        '-png',
        printed,
        join(process.env.CLIPDECK_SCREENSHOTS, `gdi-${before}`),
      ]);
    return { pdf, printed };
  }

  /** The share of the first page's ink that lies elsewhere on the printout. */
  function misplaced({ pdf, printed }) {
    const [one, other] = [pdf, printed].map((file) => {
      const page = execFileSync('pdftoppm', ['-r', '150', '-l', '1', '-W', '1200', '-H', '1700', '-png', file], {
        maxBuffer: Infinity,
      });
      return magick(['-', '-colorspace', 'gray', '-blur', '0x2', '-depth', '8', 'gray:-'], page);
    });
    const sum = (of) => one.reduce((total, _, at) => total + of(at), 0);
    return sum((at) => Math.abs(one[at] - other[at])) / sum((at) => 255 - one[at]);
  }

  it('lists the printers, and names one that is not there', async () => {
    assert.deepEqual(await spooler('printers'), [{ name: 'paper', isDefault: true }]);
    assert.deepEqual(await spooler('waiting'), []);
    const pdf = join(scratch(), 'made.pdf');
    await window.finish(window.call('printPages', [await window.call('join', ['words'], '')], pdf));
    assert.deepEqual(await spooler('print', windowsPath(pdf), 'gone', 'A4'), {
      message: 'Windows cannot reach the printer gone.',
    });
  });

  it('prints a picture where the layout has it, the right way up, and cut at the margins', async () => {
    const picture = magick(['-size', '201x50', 'xc:red', 'xc:blue', '-append', 'png:-']);
    const { printed } = await print('printPages', [{ picture }], { position: 'top' });
    assert.deepEqual(paperOf(printed), [210, 297]);
    assertNear([...inkOf(printed, 'red'), ...inkOf(printed, 'blue')], [15, 15, 180, 45, 15, 60, 180, 45]);
    const large = magick(['-size', '1500x1500', 'xc:red', 'png:-']);
    assertNear(
      inkOf((await print('printPages', [{ picture: large }], { scale: 'actual' })).printed),
      [15, 15, 180, 267],
    );
  });

  it('prints on the chosen paper, turned', async () => {
    const picture = magick(['-size', '200x100', 'xc:red', 'png:-']);
    const { printed } = await print('printPages', [{ picture }], {
      paper: 'Letter',
      orientation: 'landscape',
      marginsMm: [10, 20, 30, 40],
      position: 'top',
    });
    assert.deepEqual(paperOf(printed), [216, 279]);
    assertNear(inkOf(printed), [10, 20, 109.7, 219.4]);
  });

  for (const font of ['DejaVu Serif', 'Nimbus Roman'])
    it(`prints every page of a text in ${font} as the PDF shows it`, async () => {
      const text = Array.from({ length: 80 }, (_, line) => `${line} AVATAR office é Привет שלום`).join('\n');
      const result = await print('printPages', [await window.call('join', [text], '')], { font, fontSize: 14 });
      assert.deepEqual([pagesOf(result.pdf).length, pagesOf(result.printed).length], [2, 2]);
      assert.ok(misplaced(result) < 0.3, String(misplaced(result)));
    });

  it('prints a proof sheet with its photographs, frames and captions', async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'photo.jpg'), magick(['-size', '600x400', 'gradient:red-blue', 'jpeg:-']));
    writeFileSync(join(folder, 'grey.png'), magick(['-size', '90x90', 'gradient:', 'png:-']));
    writeFileSync(join(folder, 'notes.txt'), 'some words');
    writeFileSync(join(folder, 'broken.png'), Buffer.of(0, 1, 2));
    const result = await print('sheetOfFiles', [folder], { grid: [2, 2] });
    assert.ok(misplaced(result) < 0.1, String(misplaced(result)));
  });

  it('opens a file whose path is not ASCII, and reads no sign in it as a command', async () => {
    const folder = join(scratch(), 'Žofie 測試 & co');
    mkdirSync(folder);
    const [file, viewer] = [join(folder, 'a.opened'), join(scratch(), 'viewer.js')];
    writeFileSync(file, '');
    writeFileSync(
      viewer,
      `require('fs').writeFileSync(process.argv[2] + '.seen', String(process.env.ELECTRON_RUN_AS_NODE))`,
    );
    const node = await onWindows('system/windows-start', 'process.execPath');
    for (const [key, value] of [
      ['.opened', 'opened'],
      ['opened\\shell\\open\\command', `"${node}" "${windowsPath(viewer)}" "%1"`],
    ])
      spawnSync('wine', ['reg', 'add', `HKCR\\${key}`, '/ve', '/d', value, '/f'], {
        env: desktop.env,
        stdio: 'ignore',
      });
    const opening = `(process.env.ELECTRON_RUN_AS_NODE = '1', source.startOnWindows(${JSON.stringify(windowsPath(file))}))`;
    assert.equal(await onWindows('system/windows-start', opening), true);
    assert.equal(await until(() => existsSync(`${file}.seen`) && readFileSync(`${file}.seen`, 'utf8')), 'undefined');
  });

  it('passes the self-test, and puts a password back with its marker', async () => {
    const [cli, peer] = [desktop.cli(), await desktop.peer()];
    const marker = { name: 'Clipboard Viewer Ignore', bytes: Buffer.of(1) };
    await peer.copy([{ name: 'CF_UNICODETEXT', bytes: unicode('walrus') }, marker]);
    assert.match(String(await cli.run('doctor', '--self-test')), /^Self-test: +passed$/m);
    assert.deepEqual(
      [await desktop.paste('CF_UNICODETEXT'), await desktop.paste(marker.name)],
      [unicode('walrus'), marker.bytes],
    );
    assert.deepEqual([await cli.list(), filesHolding(cli.store, unicode('walrus'))], [[], []]);
  });

  it('records the marked copies of a trusted application', async () => {
    const [cli, peer] = [desktop.cli(), await desktop.peer()];
    const editor = await startWindow(undefined, {
      store: cli.store,
      records: false,
      settings: { trustedApplications: ['node.exe'] },
    });
    editor.close();
    const watcher = await cli.watch();
    await peer.copy([
      { name: 'CF_UNICODETEXT', bytes: unicode('from afar') },
      { name: 'CanIncludeInClipboardHistory', bytes: Buffer.alloc(4) },
    ]);
    await watcher.stored();
    await watcher.stop('SIGKILL');
    assert.deepEqual(
      (await cli.list())[0].formats.map(({ name }) => name),
      ['CF_UNICODETEXT'],
    );
  });

  it('leaves a damaged history alone while another process has it open, and says what to do', async () => {
    const cli = desktop.cli();
    await cli.run('list');
    const [path, holder] = [join(cli.store, 'history.db'), join(scratch(), 'holder.js')];
    writeFileSync(
      holder,
      `globalThis.db = new (require('node:sqlite').DatabaseSync)(process.argv[2]); console.log('open'); setInterval(() => db, 1000)`,
    );
    const damaged = readFileSync(path).fill(7, 0, 100);
    writeFileSync(path, damaged);
    const child = desktop.spawnNode(holder, [windowsPath(path)]);
    await until(() => child.stdout.read());
    assert.match((await cli.attempt(['list'])).stderr, /damaged, and in use\. Close the other windows/);
    assert.ok(readFileSync(path).equals(damaged));
    child.kill('SIGKILL');
    await once(child, 'exit');
    assert.match((await cli.attempt(['list'])).stderr, /The history was damaged/);
  });
});
