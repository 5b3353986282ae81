import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { family } from '../../bench/measure';
import { decodePicture } from '../../src/codecs/registry';
import { matchesIn } from '../../src/engine/reading/findings';
import { readPicture } from '../../src/engine/reading/read';
import { openStore } from '../../src/engine/store/open';
import { holdLock } from '../../src/history/processes/lock';
import { eventually, fakeToken, filesHolding, scratch, throughout, until } from '../support/basics';
import { Cli } from '../support/cli';
import { startWindow } from '../support/engine';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import { X11Desktop } from '../support/x11';
import { CODE, MARGIN, ROW, screenshot } from './pictures';

const read = async (file) => readPicture(await decodePicture(file));
const textIn = async (file) => (await read(file)).text;
const token = fakeToken(5);
const LEAK = ['deploy the staging cluster', token, 'write to ada@shop.invalid', 'finished without errors'];

describe('Reading a picture', () => {
  it('gives code back with its indentation and blank lines, dark or light', async () => {
    assert.equal(await textIn(screenshot(CODE)), CODE.join('\n'));
    assert.equal(await textIn(screenshot(CODE, { ink: '#333333', ground: 'white' })), CODE.join('\n'));
  });

  it('reads text on a clear ground, large text, and a JPEG', async () => {
    const rows = ['Quarterly report'];
    const font = 'DejaVu-Sans';
    for (const style of [
      { ink: 'black', ground: 'none' },
      { ink: 'white', ground: 'none' },
      { size: 48 },
      { size: 120 },
    ])
      assert.equal(await textIn(screenshot(rows, { font, ...style })), rows[0], JSON.stringify(style));
    assert.equal(await textIn(magick(['-', '-quality', '60', 'jpg:-'], screenshot(rows, { font }))), rows[0]);
  });

  it('keeps two rows apart beside a tall icon, and reads the text on a button', async () => {
    const rows = screenshot(['    first message here', '    second message too', '', '    Save Changes']);
    const icon = ['-fill', 'gray70', '-draw', 'circle 24,33 24,47'];
    const button = ['-region', '126x24+40+76', '-fill', '#0078d4', '-opaque', '#1f1f1f'];
    assert.match(
      await textIn(magick(['-', ...icon, ...button, 'png:-'], rows)),
      /first message here\n[^]*second message too\s+Save Changes$/,
    );
  });

  it('finds no text in noise, in clouds or in one pixel', async () => {
    const noise = magick(['-size', '300x200', '-seed', '1', 'xc:', '+noise', 'Random', '-depth', '8', 'png:-']);
    for (const file of [noise, samplePng(300, 200), samplePng(1, 1)]) assert.equal(await textIn(file), '');
  });

  it('finds sought text in any case, across spaces and letters that look alike', async () => {
    const reading = await read(screenshot(['Invoice 1005 for Ada Lovelace', 'sent to ADA  LOVELACE']));
    const rowsOf = (sought) => matchesIn(reading, sought).map(({ areas }) => Math.floor(areas[0].y / ROW));
    assert.deepEqual(['ada lovelace', 'lOO5', 'Babbage', ' '].map(rowsOf), [[0, 1], [0], [], []]);
  });
});

describe('clipdeck index', () => {
  it('comes to an end with a damaged picture, and with two pictures under one name', async () => {
    const cli = new Cli();
    const store = openStore(cli.store, cli.workspace, () => undefined);
    for (const files of [[samplePng().subarray(0, 200)], [samplePng(8, 8), samplePng(9, 9)]])
      store.intake.add({ system: 'portable', formats: files.map((bytes) => ({ name: 'image/png', bytes })) });
    store.close();
    assert.match(String(await cli.run('index')), /^Read 2 pictures/);
  });

  it('makes pictures searchable once, and keeps a token out of the store and of catalogs', async () => {
    const cli = new Cli();
    const [code, leak] = [await cli.add(screenshot(CODE)), await cli.add(screenshot(LEAK))];
    await cli.add(samplePng());
    const found = async (query) => JSON.parse(await cli.run('find', query, '--json')).map(({ id }) => id);
    assert.deepEqual(await found('price return'), []);
    assert.match(String(await cli.run('index')), /^Read 3 pictures/);
    assert.match(String(await cli.run('index')), /^Read 0 pictures/);
    assert.deepEqual([await found('price return'), await found('staging')], [[code], []]);
    const labels = new Map((await cli.list()).map(({ id, label }) => [id, label]));
    assert.match(labels.get(code), /^function totalPrice\(items\)/);
    assert.match(labels.get(leak), /^Picture /);
    assert.deepEqual([filesHolding(cli.store, 'ghp_'), filesHolding(cli.store, 'staging')], [[], []]);
    const { stdout, stderr } = await cli.attempt(['export', join(scratch(), 'all.clipdeck')]);
    assert.match(`${stdout}${stderr}`, /Left out 1 secret/);
  });
});

describe('get --as text', () => {
  it('prints the text of a picture that was not read yet, and says when there is none', async () => {
    const cli = new Cli();
    assert.equal(String(await cli.run('get', await cli.add(screenshot(CODE)), '--as', 'text')), CODE.join('\n'));
    const { code, stderr } = await cli.attempt(['get', await cli.add(samplePng()), '--as', 'text']);
    assert.equal(code, 1);
    assert.match(stderr, /no text in it/);
  });
});

describe('convert --redact-secrets', () => {
  const folder = scratch();
  const convert = (content, input, output, ...flags) => {
    writeFileSync(join(folder, input), content);
    return new Cli().attempt(['convert', join(folder, input), join(folder, output), '--redact-secrets', ...flags]);
  };

  it('leaves no pixel of a token or an address, and changes no other row', async () => {
    const original = magick(['-', '-set', 'comment', token, 'png:-'], screenshot(LEAK));
    const { code, stdout, stderr } = await convert(original, 'leak.png', 'safe.png');
    assert.equal(code, 0, stderr);
    assert.match(String(stdout), /^Blacked out 2 secrets: 1 token, 1 e-mail address\./);
    const safe = readFileSync(join(folder, 'safe.png'));
    const row = (file, at, left = 0) => pixelsOf(file, '-crop', `999x${ROW}+${left}+${MARGIN + at * ROW}`);
    const shades = (pixels) => [...new Set(pixels.filter((_, at) => at % 4 === 1))].sort((a, b) => a - b);
    assert.deepEqual([shades(row(safe, 1)), shades(row(safe, 2, 88))], Array(2).fill([0, 0x1f]));
    for (const at of [0, 3]) assert.deepEqual(row(safe, at), row(original, at));
    assert.ok(original.includes(token) && !safe.includes(token));
  });

  it('warns of what a drawing is shown without', async () => {
    const drawing = '<svg width="9" height="9"><image href="logo.png"/></svg>';
    const { code, stderr } = await convert(drawing, 'plan.svg', 'plan.png');
    assert.match(stderr, /plan\.svg: it is drawn without pictures that lie outside the file\.\n$/);
    assert.equal(code, 0);
  });

  it('refuses what is no picture, and writes nothing', async () => {
    const text = await convert(token, 'leak.txt', 'text.png');
    assert.deepEqual([text.code, existsSync(join(folder, 'text.png'))], [1, false]);
    assert.match(text.stderr, /holds no picture/);
    assert.equal((await convert(samplePng(), 'a.png', 'a.txt')).code, 2);
  });
});

describe('Pictures in idle time', () => {
  const settings = { readPictures: true };
  const windows = [];
  const open = async (options) => (windows.push(await startWindow(undefined, options)), windows.at(-1));
  afterEach(() => Promise.all(windows.splice(0).map((window) => window.close())));

  it('are read by `watch`, newest first, in a process of low priority that then ends', async () => {
    const desktop = await X11Desktop.start();
    const cli = new Cli(desktop.env);
    for (const words of ['older picture', 'newer picture']) await cli.add(screenshot([words]));
    const watcher = await cli.watch({ readsPictures: true });
    try {
      const workers = () => family(watcher.child.pid).slice(1);
      await until(() => workers().some((pid) => getPriority(Number(pid)) === 19));
      const first = await until(async () => (await cli.labels()).find((label) => !label.startsWith('Picture')), 60_000);
      assert.equal(first, 'newer picture');
      await eventually(async () => assert.deepEqual(await cli.labels(), ['newer picture', 'older picture']), 90_000);
      await until(() => workers().length === 0);
    } finally {
      await watcher.stop();
      await desktop.stop();
    }
  }).timeout(180_000);

  it('wait while the setting is off or another process reads', async () => {
    const window = await open();
    await new Cli(undefined, window.store, window.workspace).add(screenshot(['waiting words']));
    const isUnread = async () => assert.match((await window.labels())[0], /^Picture /);
    await throughout(isUnread, 2500);
    const lock = holdLock(window.store, 'reading.lock');
    await window.call('configure', settings);
    await throughout(isUnread, 2500);
    lock.close();
    await window.call('configure', settings);
    await eventually(async () => assert.deepEqual(await window.labels(), ['waiting words']), 60_000);
  }).timeout(90_000);

  it('give the user a secret’s text on request, as a masked miniclip', async () => {
    const window = await open({ settings });
    const id = await new Cli(undefined, window.store, window.workspace).add(screenshot(LEAK));
    assert.match(await window.call('pictureText', id), /^deploy the staging cluster\nghp_/);
    const { masked, keptIn } = await window.call('get', await window.call('addPictureText', id));
    assert.deepEqual([masked, keptIn, filesHolding(window.store, 'staging')], [true, 'memory', []]);

    await window.call('holdOriginal', 'editor', id);
    const verdictAfter = async (steps) =>
      (await window.call('get', await window.call('addResult', 'editor', steps))).verdict;
    const { findings } = await window.call('findInResult', 'editor', [], '');
    assert.equal(await verdictAfter([{ kind: 'invert' }]), 'made from a secret');
    assert.equal(await verdictAfter([{ kind: 'blackOut', areas: findings.flatMap(({ areas }) => areas) }]), 'ordinary');
  });
});
