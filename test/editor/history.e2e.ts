import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest, eventually, noise, ROOT, scratch, throughout, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { samplePng } from '../support/pictures';
import { describeArrivals } from './arrivals';
import { describeFinding } from './finding';

describe('The history in a real VS Code', () => {
  const png = samplePng(320, 200);
  const ALL = ['2 files: a.txt, b.txt', 'Picture 320 × 200', 'rich text', 'plain text'];
  let editor, desktop, page, peer;
  withEditor({}, (started) => {
    editor = started;
    ({ desktop, page } = editor);
    peer = desktop.peer();
  });

  const treeShows = (labels) => eventually(async () => assert.deepEqual(await editor.rowLabels(), labels));
  const clipboardHolds = (text) => eventually(async () => assert.equal(await desktop.text(), text));
  const statusSays = (text) => page.locator('.statusbar-item', { hasText: text }).first().waitFor();
  const showTree = () => editor.command('clipdeck.history.focus');
  const hover = async (label) => (await editor.settledRow(label)).hover({ position: { x: 80, y: 10 } });
  const isCurrent = (label) => editor.rows(label).and(page.locator('[aria-label*="on the clipboard"]')).waitFor();
  const copyText = async (text) => {
    await peer.copy([{ name: 'UTF8_STRING', text }]);
    await until(async () => (await editor.cli.labels())[0] === text);
  };
  const copyAll = async () => {
    await desktop.xclip('plain text');
    await treeShows(ALL.slice(3));
    await peer.copy([
      { name: 'text/html', text: '<b>rich</b> text' },
      { name: 'UTF8_STRING', text: 'rich text' },
    ]);
    await treeShows(ALL.slice(2));
    await desktop.xclip(png, 'image/png');
    await statusSays('Picture');
    await desktop.xclip('file:///tmp/a.txt\r\nfile:///tmp/b.txt\r\n', 'text/uri-list');
    await treeShows(ALL);
    await isCurrent('2 files');
    await editor.settledRow('Picture');
  };
  /** Pins the oldest of `ALL` as "Keeper". */
  const pinKeeper = async () => {
    const { id } = (await editor.cli.list()).at(-1);
    await editor.command('clipdeck.pin', id);
    await editor.command('clipdeck.rename', id, 'Keeper');
    await treeShows(['Keeper', ...ALL.slice(0, 3)]);
  };

  it('starts with a helpful empty view', async () => {
    await showTree();
    await page.getByText('Copy anything, in any application').waitFor();
    assert.equal((await editor.statusItem().innerText()).trim(), 'Empty');
    await editor.shot('empty');
  });

  it('shows text, rich text, a picture and files as other applications copy them', async () => {
    await copyAll();
    await eventually(async () =>
      assert.match(await editor.rows('2 files').getAttribute('aria-label'), /on the clipboard, xclip · now/),
    );
    await editor.rows('Picture').locator('[style*="data:image/png"]').waitFor();
  });

  it('lists a miniclip’s formats, and previews a picture in its tooltip', async () => {
    await copyAll();
    await editor.toggleRow('rich text');
    assert.match(await editor.rows('text/html').innerText(), /16 B/);
    await hover('Picture');
    await until(() => page.locator('.monaco-hover img').evaluate((image) => image.naturalWidth > 100));
    await editor.shot('tree');
    await page.mouse.move(900, 600);
    await editor.toggleRow('rich text');
    await treeShows(ALL);
  });

  it('cycles with one key, wraps, and adds and reorders nothing', async () => {
    await copyAll();
    const press = async (key, message) => (await page.keyboard.press(`Control+Alt+Shift+${key}`), statusSays(message));
    await press('V', '2 of 4: Picture');
    assert.equal(digest(await desktop.paste('image/png')), digest(png));
    await press('V', '3 of 4: rich text');
    assert.deepEqual(await desktop.names(), ['text/html', 'UTF8_STRING']);
    await press('V', '4 of 4: plain text');
    await press('V', '1 of 4: 2 files');
    await press('B', '4 of 4: plain text');
    await clipboardHolds('plain text');
    await isCurrent('plain text');
    await throughout(async () => assert.deepEqual(await editor.rowLabels(), ALL));
  });

  it('picks by search and pastes into the editor', async () => {
    await copyAll();
    await editor.openFile('notes.txt', '');
    await page.keyboard.press('Control+K');
    await page.keyboard.press('Control+V');
    await editor.quickInput().fill('ICH');
    await until(async () => (await editor.quickRows().count()) === 1);
    await page.keyboard.press('Enter');
    await eventually(async () => assert.equal(await editor.documentText(), 'rich text'));
    await clipboardHolds('rich text');
  });

  it('saves the clipboard from the Explorer, and asks before it replaces a file', async () => {
    writeFileSync(join(editor.workspace, 'notes.txt'), '');
    await editor.command('clipdeck.copy', await editor.cli.add(png));
    const saveHere = async (name) => {
      await (await editor.explorerRow('notes.txt')).click({ button: 'right' });
      await editor.menu('Save Clipboard Here…');
      await eventually(async () => assert.match(await editor.quickInput().inputValue(), /^picture-[\d-]+\.png$/));
      await editor.quickInput().fill(name);
      await page.keyboard.press('Enter');
    };
    const file = join(editor.workspace, 'shot.png');
    writeFileSync(file, 'precious');
    await saveHere('shot.png');
    await editor.answer('Cancel');
    await throughout(() => assert.equal(readFileSync(file, 'utf8'), 'precious'));
    await saveHere('shot.png');
    await editor.answer('Replace');
    await until(() => readFileSync(file).equals(png));
  });

  it('pins, renames, deletes and undoes, by mouse and by key', async () => {
    await copyAll();
    await showTree();
    await (await editor.settledRow('plain text')).click({ button: 'right' });
    await editor.shot('menu');
    await editor.menu('Pin');
    await treeShows(['plain text', ...ALL.slice(0, 3)]);
    await showTree();
    for (const key of ['Home', 'ArrowDown']) await page.keyboard.press(key);
    await page.keyboard.press('F2');
    await editor.quickInput().fill('Keeper');
    await page.keyboard.press('Enter');
    await treeShows(['Keeper', ...ALL.slice(0, 3)]);
    await showTree();
    await page.keyboard.press('Enter');
    await clipboardHolds('plain text');
    await eventually(async () =>
      assert.match(await editor.rows('Keeper').getAttribute('aria-label'), /on the clipboard/),
    );
    await page.mouse.move(900, 600);
    await page.keyboard.press('Escape');
    for (const label of ALL.slice(0, 2))
      await editor.rows(label).click({ modifiers: ['Control'], position: { x: 80, y: 10 } });
    await eventually(async () => {
      const selected = await page.locator('.part.sidebar .monaco-list:focus .selected .label-name').allInnerTexts();
      assert.deepEqual(selected.sort(), ALL.slice(0, 2));
    });
    await page.keyboard.press('Delete');
    await eventually(async () =>
      assert.deepEqual(
        (await editor.rowLabels()).filter((label) => /files|Picture/.test(label)),
        [],
      ),
    );
    await page.keyboard.press('Control+Z');
    await treeShows(['Keeper', ...ALL.slice(0, 3)]);
  });

  it('clears only after asking, and can undo that', async () => {
    await copyAll();
    await pinKeeper();
    const cleared = editor.command('clipdeck.clearHistory');
    await editor.answer('Delete');
    await cleared;
    await treeShows(['Keeper']);
    await editor.notification('Deleted 3 miniclips').getByRole('button', { name: 'Undo' }).click();
    await treeShows(['Keeper', ...ALL.slice(0, 3)]);
  });

  it('warns when pins nearly fill the size limit, and keeps the other miniclips', async () => {
    await editor.command('clipdeck.pin', await editor.cli.add(noise(2 ** 20)));
    await editor.configure('clipdeck.history.maxStoreMegabytes', 1);
    for (const text of ['older', 'newer']) {
      await peer.copy([{ name: 'UTF8_STRING', text }]);
      await editor.rows(text).waitFor();
    }
    await editor
      .notification(/pinned.* 1 MB/i)
      .locator('.codicon-warning')
      .waitFor();
    await editor.shot('crowded');
    await editor
      .notification(/pinned/i)
      .getByRole('button', { name: 'Open Settings' })
      .click();
    await page.locator('.settings-editor').getByText('Max Store Megabytes').waitFor();
    assert.deepEqual(await editor.cli.labels(), ['newer', 'older', 'application/octet-stream']);
  });

  describeArrivals(() => ({ editor, peer }));
  describeFinding(() => ({ editor, peer }));

  it('pauses, shows what is on the clipboard, and adds it on request', async () => {
    await editor.command('clipdeck.pause');
    await peer.copy([{ name: 'application/x-private', text: '\0' }]);
    await statusSays('Binary · Paused');
    await editor.statusItem().click();
    await editor.quickRows('application/x-private').waitFor();
    await editor.shot('clipboard');
    await editor.quickRows('Add Current Clipboard').click();
    await editor.rows('application/x-private').waitFor();
    await editor.command('clipdeck.resume');
    await editor.command('clipdeck.clearClipboard');
    assert.deepEqual(await desktop.names(), []);
  });

  it('shows markup as text', async () => {
    await copyText('``` [x](command:workbench.action.quit) ![y](https://example.com/y.png) $(zap) <b>z</b>');
    await isCurrent('[x](command');
    await hover('[x](command');
    const tooltip = page.locator('.monaco-hover', { hasText: '<b>z</b>' });
    await tooltip.waitFor();
    assert.equal(await tooltip.locator('a, img, b, .codicon-zap').count(), 0);
  });

  it('gives a real copy from Chromium back identical, and keeps one miniclip of two such copies', async () => {
    await editor.openFile('code.js', 'const answer = 42;\n');
    const before = (await editor.cli.list()).length;
    await page.keyboard.press('Control+A');
    await page.keyboard.press('Control+C');
    const [{ createdAt }] = await until(
      async () => (await editor.cli.labels())[0] === 'const answer = 42;' && editor.cli.list(),
    );
    await page.keyboard.press('Control+C');
    await until(async () => (await editor.cli.list())[0].createdAt !== createdAt);
    const everything = async () => {
      const formats = [];
      for (const name of await desktop.names()) formats.push([name, digest(await desktop.paste(name))]);
      return formats;
    };
    const original = await everything();
    const miniclips = await editor.cli.list();
    assert.deepEqual([miniclips.length, miniclips[0].source], [before + 1, 'chromium']);
    assert.ok(original.some(([name]) => name === 'chromium/x-web-custom-data'));
    await copyText('something else');
    await editor.command('clipdeck.copy', miniclips[0].id);
    assert.deepEqual(await everything(), original);
  });

  it('keeps the history over a reload, and records apart under a remote workspace of the same path @slow', async () => {
    await copyAll();
    await pinKeeper();
    await editor.command('clipdeck.clearClipboard');
    const [home, labels] = [editor.workspace, await editor.rowLabels()];
    await editor.open(`remote://host${home}`);
    await showTree();
    await peer.copy([{ name: 'UTF8_STRING', text: 'elsewhere' }]);
    await treeShows(['elsewhere']);
    assert.equal(await editor.host((vscode) => vscode.workspace.workspaceFolders[0].uri.scheme), 'remote');
    await editor.command('clipdeck.showAllWorkspaces');
    await treeShows([labels[0], 'elsewhere', ...labels.slice(1)]);
    await editor.command('clipdeck.clearClipboard');
    await editor.open(home);
    await showTree();
    await treeShows(labels);
  });

  it('pages a long history and searches all of it', async () => {
    await editor.cli.add('const answer = 42;');
    await editor.cli.add('rich text');
    const folder = scratch();
    const files = Array.from({ length: 120 }, (_, index) => join(folder, `${index}.txt`));
    files.forEach((file, index) => writeFileSync(file, `filler ${index}`));
    await editor.cli.run('add', ...files);
    await editor.rows('filler 119').waitFor();
    await showTree();
    await page.keyboard.press('End');
    await editor.rows('Show More').click();
    await editor.rows().and(page.locator('[aria-setsize="122"]')).first().waitFor();
    await page.keyboard.press('End');
    await eventually(async () =>
      assert.deepEqual((await editor.rowLabels()).slice(-2), ['rich text', 'const answer = 42;']),
    );
    await editor.command('clipdeck.search', 'ANSWER');
    await treeShows(['const answer = 42;']);
  });

  it('falls back to text in a browser, and says so', async () => {
    await editor.configure('clipdeck.clipboard.backend', 'auto');
    await page.getByText('Text only. ClipDeck runs on a server').waitFor();
    await copyText('through the editor');
    await copyText('and another');
    await editor.command('clipdeck.cycle');
    await clipboardHolds('through the editor');
    await editor.configure('clipdeck.clipboard.backend', 'x11');
    await page.getByText('Text only.').waitFor({ state: 'hidden' });
  });

  it('passes the API suite', async () => {
    assert.equal(await editor.host((_, path) => require(path).runOnX11(), join(ROOT, 'test', 'api', 'suite.cjs')), 5); // eslint-disable-line @typescript-eslint/no-require-imports
  });
});
