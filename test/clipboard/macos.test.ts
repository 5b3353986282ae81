import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openMacos } from '../../src/clipboard/macos';
import { Script } from '../../src/clipboard/macos/script';
import { Cli } from '../support/cli';
import { samplePng } from '../support/pictures';
import { clipboardContract } from './contract';
import { ModelPasteboard, RealPasteboard } from './pasteboard';

const isMac = process.platform === 'darwin';
const format = (name, text) => ({ name, bytes: Buffer.from(text) });

describe(`The clipboard contract on ${isMac ? 'macOS' : 'a model of the macOS pasteboard'}`, () => {
  clipboardContract({
    backend: 'macos',
    text: 'public.utf8-plain-text',
    marker: 'org.nspasteboard.ConcealedType',
    custom: (word) => `org.example.${word}`,
    synthesised: ['org.clipdeck.tag'],
    seesRequests: !isMac,
    start: () => (isMac ? new RealPasteboard() : new ModelPasteboard()),
  });
});

describe('macOS, on a model of its pasteboard', () => {
  let board;
  beforeEach(() => (board = new ModelPasteboard()));

  it('keeps every item of a copy from Finder, and shows and restores the files by their paths', async () => {
    const cli = board.cli();
    const watcher = await cli.watch();
    const [one, two] = ['file:///.file/id=1.2', 'file:///.file/id=1.3'];
    const items = [
      [format('public.file-url', one), format('public.utf8-plain-text', 'é')],
      [format('public.file-url', two)],
    ];
    const paths = { [one]: 'file:///Users/me/a%20b.txt', [two]: 'file:///Users/me/c.txt' };
    board.copyItems(items, { paths });
    const id = await watcher.stored();
    await watcher.stop();
    const [{ kind, label, source }] = await cli.list();
    assert.deepEqual([kind, label, source], ['files', '2 files: a b.txt, c.txt', 'Notes']);
    board.copyItems([]);
    await cli.run('copy', id);
    assert.deepEqual(
      [0, 1].map((item) => String(board.paste('public.file-url', item))),
      Object.values(paths),
    );
  });

  it('obeys a transient marker on any item', async () => {
    const watcher = await board.cli().watch();
    board.copyItems([[format('public.utf8-plain-text', 'hunter2')], [format('org.nspasteboard.TransientType', '')]]);
    assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'a password manager marked it' });
    await watcher.stop();
    assert.deepEqual(board.peer().requests(), []);
  });

  it('obeys a marker that only the pasteboard itself lists', async () => {
    const watcher = await board.cli().watch();
    board.copyItems([[format('public.utf8-plain-text', 'expanded')]], { ownTypes: ['Pasteboard generator type'] });
    assert.deepEqual(await watcher.next(), { event: 'skipped', reason: 'a password manager marked it' });
    await watcher.stop();
    assert.deepEqual(board.peer().requests(), []);
  });

  it('never asks Word for what makes it add a bookmark, and takes text from another device for text', async () => {
    const cli = board.cli();
    const watcher = await cli.watch();
    const kept = ['public.utf8-plain-text', 'public.rtf'];
    const links = ['com.microsoft.Link-Source', 'com.microsoft.ObjectLink', 'com.microsoft.ole.source.1', 'dyn.ah62d4'];
    board.copyItems([[...kept, 'com.adobe.pdf', ...links].map((type) => format(type, 'Heading'))]);
    await watcher.stored();
    assert.deepEqual(board.peer().requests(), kept);
    board.copyItems([
      [
        format('public.utf8-plain-text', 'from the phone'),
        format('public.file-url', 'file:///Users/me/Library/shared-pasteboard/a.txt'),
        format('com.apple.is-remote-clipboard', '1'),
      ],
    ]);
    await watcher.stored();
    await watcher.stop();
    const [phone, word] = await cli.list();
    assert.deepEqual([phone.kind, phone.label], ['text', 'from the phone']);
    assert.deepEqual(
      word.omitted,
      links.map((name) => ({ name, reason: 'asking for it can add a bookmark to the document' })),
    );
  });

  it('lists the types of each item once for a copy, and not to watch or to read', async () => {
    const clipboard = await openMacos(board.env);
    try {
      const changed = new Promise<void>((resolve) => clipboard.onChange(resolve));
      board.copyItems(Array.from({ length: 30 }, (_, index) => [format('public.file-url', `file:///${index}`)]));
      await changed;
      const offer = await clipboard.inspect(10_000);
      for (const [index, name] of offer.names.entries())
        assert.equal(String((await offer.read(name, { maxBytes: 99, timeoutMs: 10_000 })).bytes), `file:///${index}`);
      assert.equal(readFileSync(join(board.folder, 'listings')).length, 30);
    } finally {
      await clipboard.close();
    }
  });

  it('pastes a picture file under the name that macOS gives it', async () => {
    const cli = board.cli();
    await cli.run('copy', await cli.add(samplePng()));
    assert.deepEqual([board.names(), board.paste('public.png')], [['public.png', 'org.clipdeck.tag'], samplePng()]);
  });

  it('captures with screencapture, and takes a missing file for a cancelled capture', async () => {
    const cli = board.cli();
    writeFileSync(join(board.folder, 'screen.png'), samplePng());
    board.install(
      'screencapture',
      'case "$*" in "-x -t png -C "*) cp "$PASTEBOARD/screen.png" "$5";; *) exit 1;; esac',
    );
    assert.deepEqual(await cli.run('get', Number(await cli.run('capture', '--cursor'))), samplePng());
    assert.equal((await cli.attempt(['capture', '--window'])).stderr, 'clipdeck: The capture was cancelled.\n');
  });

  it('makes a miniclip of each screen, and gives the main one', async () => {
    const cli = new Cli({ ...board.env, SCREENS: '2' });
    const screens = [samplePng(), samplePng(20, 10)];
    screens.forEach((png, index) => writeFileSync(join(board.folder, `${index}.png`), png));
    board.install('screencapture', 'cp "$PASTEBOARD/0.png" "$4" && cp "$PASTEBOARD/1.png" "$5"');
    const main = Number(await cli.run('capture'));
    const ids = (await cli.list()).map(({ id }) => id);
    assert.deepEqual([ids[0], await Promise.all(ids.map((id) => cli.run('get', id)))], [main, screens]);
  });

  it('says how to grant the permission to capture, and stores no wallpaper', async () => {
    const cli = new Cli({ ...board.env, SCREEN_DENIED: '1' });
    writeFileSync(join(board.folder, 'wallpaper.png'), samplePng());
    board.install('screencapture', 'cp "$PASTEBOARD/wallpaper.png" "$4"');
    assert.match(
      (await cli.attempt(['capture'])).stderr,
      /^clipdeck: Cannot capture the screen: macOS .*System Settings.*terminal\.\n$/,
    );
    assert.deepEqual(await cli.list(), []);
    assert.match(String(await cli.run('doctor')), /^Cause: +macOS does not let.*\nRemedy: .*Screen Recording/m);
    assert.doesNotMatch(String(await board.cli().run('doctor')), /Cause/);
  });

  it('replaces a script that has only been polled for a long time @slow', async () => {
    const script = new Script(board.env);
    for (let look = 0; look < 2200; look++) await script.call('glance', {}, 10_000);
    await script.close();
    assert.equal(readFileSync(join(board.folder, 'starts'), 'utf8'), '..');
  });

  it('starts no script for a copy that is still being read when the clipboard is closed', async () => {
    board.copyItems([[format('public.utf8-plain-text', 'late')]]);
    const clipboard = await openMacos(board.env);
    const offer = await clipboard.inspect(10_000);
    await clipboard.close();
    await assert.rejects(offer.read(offer.names[0], { maxBytes: 99, timeoutMs: 10_000 }), { fault: 'replaced' });
  });

  it('says so when osascript is missing', async () => {
    const { code, stderr } = await new Cli({ ...board.env, PATH: '/nowhere' }).attempt(['watch']);
    assert.deepEqual([code, stderr], [1, 'clipdeck: Cannot reach the macOS pasteboard: osascript was not found.\n']);
  });
});
