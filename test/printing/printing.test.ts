import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LAYOUT } from '../../src/print/layout';
import { uprightUpdate } from '../../src/print/upright';
import { fakeToken, noise, scratch, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { magick } from '../support/pictures';
import { assertNear, inkOf, pagesOf, paperOf } from './poppler';

const plain = (colour, size, type = 'png', ...more) => magick(['-size', size, `xc:${colour}`, ...more, `${type}:-`]);

describe('A printout', () => {
  let window;
  before(async () => (window = await startWindow()));
  after(() => window.close());

  const print = async (item, layout = {}) => {
    const pdf = join(scratch(), 'out.pdf');
    await window.call('setPrintSetup', { layout: { ...DEFAULT_LAYOUT, ...layout } });
    const id = typeof item === 'string' ? await window.call('join', [item], '') : { picture: item };
    return { pdf, ...(await window.finish(window.call('printPages', [id], pdf))) };
  };

  it('fits a picture between the margins, on the chosen paper', async () => {
    const { pdf, pages } = await print(plain('red', '200x100'), {
      paper: 'A5',
      orientation: 'landscape',
      marginsMm: [10, 20, 30, 40],
    });
    assert.deepEqual([pages, paperOf(pdf)], [1, [210, 148]]);
    assertNear(inkOf(pdf), [40, 26.5, 150, 75]);
  });

  it('can have its landscape pages turned onto portrait paper, as macOS needs', async () => {
    const { pdf } = await print(plain('red', '200x100'), {
      paper: 'A5',
      orientation: 'landscape',
      marginsMm: [10, 20, 30, 40],
    });
    appendFileSync(pdf, uprightUpdate(readFileSync(pdf)));
    assert.deepEqual(paperOf(pdf), [148, 210]);
    assertNear(inkOf(pdf), [26.5, 20, 75, 150]);
    assert.equal(uprightUpdate(readFileSync((await print('upright')).pdf)).length, 0);
  });

  it('prints at actual size by the picture’s resolution, at the chosen position', async () => {
    const { pdf } = await print(plain('red', '600x300', 'png', '-units', 'PixelsPerInch', '-density', '300'), {
      scale: 'actual',
      position: 'bottom-right',
    });
    assertNear(inkOf(pdf), [210 - 15 - 50.8, 297 - 15 - 25.4, 50.8, 25.4]);
  });

  it('stretches on each axis, and never prints in the margins', async () => {
    assertNear(
      inkOf(
        (await print(plain('red', '10x10'), { scale: 'stretch', stretchPercent: [50, 100], position: 'left' })).pdf,
      ),
      [15, 15, 90, 267],
    );
    assertNear(inkOf((await print(plain('red', '2000x2000'), { scale: 'actual' })).pdf), [15, 15, 180, 267]);
  });

  it('wraps text inside the margins, runs over pages, and loses no word', async () => {
    const text = Array.from({ length: 150 }, (_, line) => `line${line}\t${'word '.repeat(line % 40)}end`).join('\r\n');
    const { pdf, pages } = await print(text, { font: 'DejaVu Serif', fontSize: 12 });
    assert.ok(pages > 3);
    assert.equal(pagesOf(pdf).length, pages);
    assert.deepEqual(pagesOf(pdf).join(' ').trim().split(/\s+/), text.split(/\s+/));
    const [left, top, width, height] = inkOf(pdf);
    assert.ok(
      left >= 14.5 && top >= 14.5 && left + width <= 195.5 && top + height <= 282.5 && width > 160 && height > 255,
    );
  });

  it('breaks a word that is longer than a line, and starts a page at a form feed', async () => {
    const pages = pagesOf((await print(`\f${'x'.repeat(300)}\fsecond`)).pdf);
    assert.deepEqual(
      pages.map((page) => page.replace(/\s/g, '')),
      ['x'.repeat(300), 'second'],
    );
  });

  it('prints other scripts, and reports a letter that no font has', async () => {
    const { pdf, missing } = await print('Ελληνικά Привет ┌─┐\nשלום עולם\n\u{10fffd}');
    for (const words of ['Ελληνικά Привет ┌─┐', 'שלום עולם']) assert.ok(pagesOf(pdf)[0].includes(words), words);
    assert.deepEqual(missing, ['\u{10fffd}']);
  });

  it('refuses a layout that cannot be, and names a font that is not there', async () => {
    await assert.rejects(print('a', { marginsMm: [10, 100, 10, 100] }), /margins leave less than 20 mm/);
    await assert.rejects(print('a', { font: 'No Such Font' }), /"No Such Font" is not installed/);
  });

  it('can be cancelled, and leaves an existing file whole', async () => {
    await window.call('setPrintSetup', { layout: DEFAULT_LAYOUT });
    const folder = scratch();
    writeFileSync(join(folder, 'out.pdf'), 'old');
    const handle = await window.call(
      'printPages',
      [await window.call('join', ['many lines\n'.repeat(1e6)], '')],
      join(folder, 'out.pdf'),
    );
    await until(async () => (await window.call('taskState', handle.task)).done > 0);
    await window.call('cancelTask', handle.task);
    await assert.rejects(window.finish(handle), /Cancelled/);
    assert.deepEqual([readdirSync(folder), readFileSync(join(folder, 'out.pdf'), 'utf8')], [['out.pdf'], 'old']);
  });

  it('shows nothing of a secret on a proof sheet', async () => {
    const pdf = join(scratch(), 'sheet.pdf');
    await window.finish(window.call('sheetOfMiniclips', [await window.call('join', [fakeToken()], '')], pdf));
    assert.match(pagesOf(pdf)[0], /Secret/);
    assert.doesNotMatch(pagesOf(pdf)[0], /ghp_/);
  });
});

describe('A proof sheet', () => {
  const cli = new Cli({ ...new Cli().env, LC_PAPER: 'en_GB' });

  it('shows every format of a folder, titles each page, and marks and reports what it cannot read', async () => {
    const folder = join(scratch(), 'Fotos é');
    mkdirSync(join(folder, 'inner'), { recursive: true });
    const files = {
      '1.png': plain('red', '40x40'),
      '2.JPG': plain('lime', '400x200', 'jpeg'),
      '10.pcx': plain('blue', '40x40', 'pcx'),
      'broken.png': noise(99),
      'notes.txt': 'some words',
      'inner/wrong.gif': plain('red', '9x9', 'tiff'),
      '.hidden': 'no',
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const pdf = join(folder, 'sheet.pdf');
    const { code, stdout, stderr } = await cli.attempt(['sheet', pdf, folder, '--grid', '2x2']);
    assert.deepEqual([code, stdout.toString()], [0, 'Wrote 3 pages.\n']);
    assert.match(stderr, /^clipdeck: Fotos é\/broken\.png: [^\n]+\n$/);
    assert.deepEqual(
      pagesOf(pdf).map((page) => page.trim().replace(/\s+/g, ' ')),
      [
        'Fotos é Page 1 1.png 2.JPG 10.pcx broken.png',
        'Fotos é Page 2 some words notes.txt',
        'Fotos é/inner Page 3 wrong.gif',
      ],
    );
    // Two cells of 88.5 mm with a gap of 3 mm lie between the margins.
    const [red, green, blue] = ['red', 'lime', 'blue'].map((colour) => inkOf(pdf, colour));
    assertNear(
      [red[0], red[2], red[3], green[0], green[2], green[3], blue[0]],
      [15, 88.5, 88.5, 106.5, 88.5, 44.25, 15],
    );
    assert.ok(blue[1] > red[1] + red[3]);
  });

  it('shows the history when no file is named', async () => {
    const [file, pdf] = [join(scratch(), 'logo.png'), join(scratch(), 'sheet.pdf')];
    writeFileSync(file, plain('red', '40x40'));
    await cli.run('add', file);
    await cli.add('copied words');
    await cli.run('sheet', pdf);
    for (const words of ['logo.png', 'copied words']) assert.ok(pagesOf(pdf)[0].includes(words), words);
  });

  it('refuses wrong usage and a missing file, and writes nothing', async () => {
    const folder = scratch();
    const codes = [];
    for (const args of [
      ['a.png', 'b.png'],
      ['s.pdf', '--grid', '0x3'],
      [join(folder, 's.pdf'), join(folder, 'none.png')],
      [join(folder, 's.pdf'), folder],
    ])
      codes.push((await cli.attempt(['sheet', ...args])).code);
    assert.deepEqual([codes, readdirSync(folder)], [[2, 2, 1, 1], []]);
  });
});
