import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, fakeToken, scratch, throughout, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { samplePng } from '../support/pictures';
import { ALL, CELL, COPIES, FILES, PICTURE, PRIVATE, RICH } from './copies';
import { describeDragging } from './dragging';
import { describeReading } from './reading';
import {
  accessibilityFaults,
  button,
  holds,
  openGallery,
  reload,
  saveTo,
  THEMES,
  tile,
  useTheme,
  webview,
} from './webviews';

describe('The gallery in a real VS Code', () => {
  let editor, desktop, page, peer, gallery;
  let files = 0;
  withEditor({ settings: { 'workbench.colorTheme': 'Dark Modern' } }, (started) => {
    editor = started;
    ({ desktop, page } = editor);
    peer = desktop.peer();
  });

  const labels = () => gallery.locator('.tile .label').allTextContents();
  const shows = (expected) => holds(labels, expected);
  const selected = (expected) =>
    holds(() => gallery.locator('[aria-selected=true] .label').allTextContents(), expected);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const copy = async (label, ...formats) => {
    await peer.copy(formats);
    await until(async () => (await editor.cli.labels()).some((each) => each.startsWith(label)));
  };
  /** Copies these of the shared copies, the last first, into an open gallery. */
  const fill = async (wanted = ALL) => {
    for (const label of wanted.toReversed()) {
      await peer.copy(COPIES[label]);
      await tile(gallery, label).waitFor();
    }
    await shows(wanted);
  };
  const openWith = async (wanted = ALL) => {
    gallery = await openGallery(editor);
    await fill(wanted);
    return { editor, gallery };
  };
  /** The gallery in a group of its own, and the keyboard in a file beside it. */
  const openBeside = async (content, ...texts) => {
    await editor.openFile(`beside-${++files}.txt`, content);
    await press('End');
    await editor.configure('clipdeck.gallery.popUp', 'always');
    for (const each of texts) await copy(each, text(each));
    gallery = await webview(editor, '.tile');
    await shows(texts.toReversed());
  };
  const text = (text) => ({ name: 'UTF8_STRING', text });
  const galleryTab = () => page.locator('.tab', { hasText: 'Gallery' });

  it('starts empty, and shows each kind of copy as it is made', async () => {
    gallery = await openGallery(editor);
    await gallery.getByText('Copy anything in any application').waitFor();
    await fill();
    await eventually(async () =>
      assert.match(await tile(gallery, PRIVATE).locator('.face').innerText(), /^python.*\napplication\/x-private$/),
    );
    await eventually(async () => assert.equal(await tile(gallery, FILES).locator('.face').innerText(), 'a.txt\nb.txt'));
    await holds(
      () =>
        tile(gallery, PICTURE)
          .locator('img')
          .evaluate((image) => image.naturalWidth),
      256,
    );
    await holds(() => gallery.locator('.clipboard .label').innerText(), PRIVATE);
    await holds(() => gallery.locator('.details pre').innerText(), '000 00 01 41 ff             ..A.');
  });

  it('flips a miniclip between its text and its picture', async () => {
    await openWith([CELL]);
    await tile(gallery, CELL).locator('[data-action=flip]').click();
    await tile(gallery, CELL).locator('img').waitFor();
    await press('f');
    await holds(() => tile(gallery, CELL).locator('pre').innerText(), CELL);
  });

  it('gives details, previews one format, and copies only the ticked ones', async () => {
    await openWith([PICTURE, RICH]);
    await tile(gallery, PICTURE).click();
    await eventually(async () => assert.match(await gallery.locator('dl').innerText(), /900 × 600\nDepth\n24-bit/));
    await tile(gallery, RICH).click();
    await gallery.getByRole('button', { name: 'text/html' }).click();
    await holds(() => gallery.locator('.details pre').innerText(), '<b>rich</b> text');
    await button(gallery, 'Show as Hex').click();
    await gallery.getByText('000 3c 62 3e 72').waitFor();
    await gallery.getByLabel('Copy UTF8_STRING').click();
    await button(gallery, 'Copy Ticked').click();
    await holds(() => desktop.names(), ['text/html']);
  });

  it('shows a note in the details, as text', async () => {
    await openWith([RICH]);
    const [{ id }] = await editor.cli.list('--search', RICH);
    await editor.command('clipdeck.editNote', id, '<i>Ask</i> first');
    await holds(() => gallery.locator('.details .note').innerText(), '<i>Ask</i> first');
    await editor.shot('gallery-note');
    await editor.command('clipdeck.editNote', id, '');
    await gallery.locator('.details .note').waitFor({ state: 'detached' });
  });

  it('zooms to the full picture', async () => {
    await openWith([CELL, PICTURE, RICH]);
    await tile(gallery, PICTURE).dblclick();
    await holds(() => gallery.locator('.zoom img').evaluate((image) => image.naturalWidth), 900);
    await press('z');
    await holds(async () => (await gallery.locator('.zoom img').boundingBox()).width, 900);
    assert.deepEqual(await accessibilityFaults(gallery), []);
    await editor.shot('gallery-zoom');
    await press('z', 'ArrowRight');
    await holds(() => gallery.locator('.zoom pre').innerText(), RICH);
    await press('Escape', 'ArrowLeft');
    await selected([PICTURE]);
  });

  it('searches and filters', async () => {
    await openWith();
    await press('Control+F');
    await page.keyboard.type('ICH');
    await shows([RICH]);
    await press('Escape');
    await gallery.getByLabel('Kind', { exact: true }).selectOption({ label: 'Text' });
    await shows([CELL, RICH]);
    await button(gallery, 'Pinned Only').click();
    await button(gallery, 'Clear Filters').click();
    await shows(ALL);
    await desktop.xclip('from xclip');
    await gallery.getByLabel('Source', { exact: true }).selectOption({ label: 'xclip' });
    await shows(['from xclip']);
    await button(gallery, 'Delete').click();
    await button(gallery, 'Clear Filters').click();
    await shows(ALL);
  });

  it('selects, copies, reorders, pins, renames, deletes and undoes by key', async () => {
    await openWith();
    await press('Control+F', 'ArrowDown', 'End', 'Enter');
    await holds(() => desktop.names(), ['text/html', 'UTF8_STRING']);
    await press('Alt+ArrowLeft');
    await shows([PRIVATE, FILES, CELL, RICH, PICTURE]);
    await press('Alt+ArrowRight');
    await shows(ALL);
    await press('p');
    await shows([RICH, ...ALL.slice(0, 4)]);
    await tile(gallery, /Pinned/).waitFor();
    await press('p');
    await shows(ALL);
    await press('Home', 'Shift+ArrowRight', 'Control+ArrowRight', 'Control+ArrowRight', 'Control+Space');
    await selected([PRIVATE, FILES, PICTURE]);
    await press('Delete');
    await shows([CELL, RICH]);
    await press('Control+Z');
    await shows(ALL);
    await editor.command('notifications.clearAll');
    await press('End', 'F2');
    await editor.quickInput().fill('Keeper');
    await press('Enter');
    await tile(gallery, 'Keeper').waitFor();
    await editor.command('clipdeck.rename', (await editor.cli.list()).at(-1).id, '');
    await shows(ALL);
  });

  it('opens VS Code’s own menu on the selection, by mouse, toolbar and key', async () => {
    await openWith();
    await tile(gallery, CELL).click();
    await tile(gallery, RICH).click({ modifiers: ['Control'] });
    await tile(gallery, CELL).click({ button: 'right' });
    await editor.shot('gallery-menu');
    await editor.menu('Pin');
    await shows([CELL, RICH, PRIVATE, FILES, PICTURE]);
    await button(gallery, 'More Actions…').click();
    await editor.menu('Unpin');
    await shows(ALL);
    await tile(gallery, CELL).click();
    await press('Shift+F10');
    await editor.menu('Copy');
    await holds(() => desktop.text(), CELL);
  });

  describeDragging(openWith);
  describeReading(() => editor);

  it('shows nothing of a secret until asked', async () => {
    gallery = await openGallery(editor);
    const token = `ghp_${'aB3dE5gH7jK9'.repeat(3)}`;
    await peer.copy([text(token)]);
    await tile(gallery, 'Secret').click();
    await button(gallery, 'Show Content').waitFor();
    assert.ok(!(await gallery.content()).includes(token));
    await button(gallery, 'Show Content').click();
    await holds(() => gallery.locator('.details pre').innerText(), token);
  });

  it('shows markup as text, and loads nothing from outside', async () => {
    gallery = await openGallery(editor);
    const markup =
      '<img src="https://example.com/x.png" onerror="document.title=1"><script>document.title=1</script> [x](command:clipdeck.pause)';
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await copy('<img', { name: 'text/html', text: markup }, text(markup), { name: '<a href="#">x</a>', text: markup });
    await tile(gallery, '<img').click();
    await gallery.getByRole('button', { name: 'text/html' }).click();
    await holds(() => gallery.locator('.details pre').innerText(), markup);
    assert.equal(await tile(gallery, '<img').locator('pre').innerText(), markup);
    assert.match(await tile(gallery, '<img').locator('.caption').getAttribute('title'), /^<img src=/);
    assert.equal(await gallery.locator('body :is(a, script, img:not([src^="blob:"]))').count(), 0);
    await throughout(() =>
      assert.deepEqual(
        requests.filter((url) => url.includes('example.com')),
        [],
      ),
    );
    assert.match(
      await gallery.locator('meta[http-equiv]').getAttribute('content'),
      /^default-src 'none'; script-src 'nonce-[^']+'; style-src 'nonce-[^']+'; font-src [^;]+; img-src blob:;/,
    );
  });

  it('has no serious accessibility fault in any theme @slow', async () => {
    await openWith();
    await peer.copy([text(fakeToken())]);
    await tile(gallery, 'Secret').waitFor();
    await tile(gallery, PICTURE).click();
    for (const theme of THEMES) {
      await useTheme(editor, gallery, theme);
      await editor.shot(`gallery-${theme}`);
      assert.deepEqual(await accessibilityFaults(gallery), [], theme);
    }
  });

  it('draws only the tiles in sight, and keeps its state over hiding and reloading @slow', async () => {
    await openWith([RICH]);
    const folder = scratch();
    const files = Array.from({ length: 300 }, (_, index) => join(folder, `${index}.txt`));
    files.forEach((file, index) => writeFileSync(file, `filler ${index}.`));
    await editor.cli.run('add', ...files);
    await tile(gallery, 'filler 299.').waitFor();
    await gallery.getByLabel('Tile size').fill('240');
    await press('Control+F');
    await page.keyboard.type('filler');
    await gallery.getByText('300 miniclips').waitFor();
    await press('ArrowDown', 'End', 'ArrowLeft');
    await selected(['filler 1.']);
    assert.ok((await labels()).length < 30);
    const isAsLeft = async () => {
      gallery = await webview(editor, '.grid');
      await selected(['filler 1.']);
      const [box, grid] = [
        await tile(gallery, 'filler 1.').boundingBox(),
        await gallery.locator('.grid').boundingBox(),
      ];
      assert.ok(box.y >= grid.y && box.y < grid.y + grid.height);
      assert.equal(await gallery.getByLabel('Search').inputValue(), 'filler');
      assert.equal(await gallery.getByLabel('Tile size').inputValue(), '240');
    };
    await editor.openFile('cover.txt', '');
    await editor.command('workbench.action.closeActiveEditor');
    await isAsLeft();
    await reload(editor);
    await isAsLeft();
  });

  it('closes after a save if asked to', async () => {
    await openWith([RICH]);
    await editor.configure('clipdeck.gallery.closeAfterSave', true);
    await button(gallery, 'Save As…').click();
    await saveTo(editor, join(editor.workspace, 'saved.txt'));
    await galleryTab().waitFor({ state: 'detached' });
    assert.equal(readFileSync(join(editor.workspace, 'saved.txt'), 'utf8'), RICH);
  });

  it('closes after a save from the right-click menu too', async () => {
    await editor.configure('clipdeck.gallery.closeAfterSave', true);
    await copy(RICH, text(RICH));
    gallery = await openGallery(editor);
    await tile(gallery, RICH).click({ button: 'right' });
    await editor.menu('Save As…');
    await saveTo(editor, join(editor.workspace, 'from-menu.txt'));
    await galleryTab().waitFor({ state: 'detached' });
  });

  it('pops up for a picture and not for text, and leaves the keyboard in the editor', async () => {
    await editor.configure('clipdeck.gallery.popUp', 'pictures');
    await editor.openFile('typing.txt', '');
    await copy('only text', text('only text'));
    await editor.rows('only text').waitFor();
    await throughout(async () => assert.equal(await galleryTab().count(), 0));
    await copy('Picture 50', { name: 'image/png', bytes: samplePng(50, 50) });
    gallery = await webview(editor, '.tile img');
    await page.keyboard.type('still here');
    await holds(() => editor.documentText(), 'still here');
    await editor.shot('gallery-narrow');
  });

  it('pastes into the editor beside it', async () => {
    await openBeside('still here', 'only text', 'newer');
    await tile(gallery, 'only text').click();
    await press('Shift+Enter');
    await holds(() => editor.documentText(), 'still hereonly text');
  });

  it('keeps Ctrl+A and Ctrl+Z in the search box, straight after the editor beside it had the keyboard', async () => {
    await openBeside('still here', 'only text', 'newer');
    await gallery.getByLabel('Search').click();
    await press('x', 'Control+A', 'o', 'n', 'l', 'y');
    await shows(['only text']);
    await press('Control+A', 'Delete', 'Control+Z');
    await holds(() => gallery.getByLabel('Search').inputValue(), 'only');
    await press('Escape');
  });

  it('cuts and pastes in the search box, and not in the editor beside it @slow', async () => {
    await openBeside('still here', 'only text', 'newer');
    await gallery.getByLabel('Search').click();
    await press('o', 'n', 'l', 'y', 'Control+A', 'Control+X');
    await holds(() => editor.desktop.text(), 'only');
    await press('Control+V', 'Control+V');
    await holds(() => gallery.getByLabel('Search').inputValue(), 'onlyonly');
    await press('Escape');
  });

  it('opens the file of a linked miniclip on a double click', async () => {
    await openBeside('', 'newer');
    const file = join(editor.workspace, 'linked.txt');
    writeFileSync(file, 'follows its file');
    await editor.host(
      (vscode, file) => vscode.commands.executeCommand('clipdeck.linkFile', vscode.Uri.file(file)),
      file,
    );
    await tile(gallery, 'linked.txt').dblclick();
    await holds(() => editor.documentText(), 'follows its file');
    await throughout(async () => assert.equal(await gallery.locator('.zoom').count(), 0));
  });

  it('pops up for text too if asked to, and never over the editor that has the keyboard', async () => {
    await editor.configure('clipdeck.gallery.popUp', 'always');
    await openGallery(editor);
    await editor.openFile('covering.txt', '');
    await copy('any text', text('any text'));
    await holds(() => page.locator('.editor-group-container').count(), 2);
    gallery = await webview(editor, '.tile');
    await tile(gallery, 'any text').waitFor();
    await page.keyboard.type('typed on');
    await holds(() => editor.documentText(), 'typed on');
  });

  it('moves to a floating window with its state, which leaves out a pasted search', async () => {
    await openWith([RICH]);
    await gallery.getByLabel('Kind', { exact: true }).selectOption({ label: 'Text' });
    await copy('here', text('here'));
    await gallery.getByLabel('Search').click();
    await press('Control+A', 'Control+V');
    await shows(['here']);
    const opened = page.context().waitForEvent('page');
    await editor.command('clipdeck.floatGallery');
    gallery = await webview({ page: await opened }, '.tile');
    await copy('afloat', text('afloat'));
    await tile(gallery, 'afloat').waitFor();
    await eventually(async () =>
      assert.equal(await gallery.getByLabel('Kind', { exact: true }).locator(':checked').innerText(), 'Text'),
    );
  });
});
