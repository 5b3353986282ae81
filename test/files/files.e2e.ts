import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertSamePixels, tool } from '../codecs/samples';
import { pagesOf } from '../printing/poppler';
import { eventually, scratch, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { magick, pixelsOf, samplePng } from '../support/pictures';

describe('Files in the editor', () => {
  const workspace = scratch();
  const PNG = samplePng();
  const FILES = {
    'photo.TIF': magick(['-', 'tiff:-'], PNG),
    'art.nfo': Buffer.from([0xc9, 0xcd, 0xcd, 0xbb]),
    'arrow.txt': 'é →\n',
    'bad.png': PNG.subarray(0, 99),
  };
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(workspace, name), content);
  let editor, page;
  withEditor({ workspace }, (started) => ({ page } = editor = started));

  const at = (name) => join(workspace, name);
  const written = (name) =>
    until(() => existsSync(at(name)) && readFileSync(at(name)).length > 0 && readFileSync(at(name)));
  const withUris = (command, first, path) =>
    editor.host(
      (vscode, command, first, path) =>
        vscode.commands.executeCommand(
          command,
          ...(first ? [first] : []),
          Array.isArray(path) ? path.map((one) => vscode.Uri.file(one)) : vscode.Uri.file(path),
        ),
      command,
      first,
      path,
    );
  const choose = (label) => editor.quickRows(label).first().click();
  const savedOptions = () => editor.host((vscode) => vscode.workspace.getConfiguration('clipdeck').get('save.options'));
  const explorerMenu = async (name) => (await editor.explorerRow(name)).click({ button: 'right' });
  const saveDialog = (suggested, name?) => editor.saveDialog(suggested, name && at(name));
  const add = (...names) => withUris('clipdeck.addFiles', undefined, names.map(at));

  it('opens several files at once, and names the one that is bad', async () => {
    assert.equal((await add('photo.TIF', 'bad.png', 'arrow.txt')).length, 2);
    await editor.notification('bad.png: not a readable PNG: it is cut short').waitFor();
    assert.deepEqual(await editor.cli.labels(), ['é →', 'Picture 64 × 48']);
  });

  it('copies a picture file from the Explorer, which then pastes as PNG', async () => {
    await explorerMenu('photo.TIF');
    await editor.shot('files-explorer-menu');
    await editor.menu('ClipDeck', 'Copy Contents to Clipboard');
    await eventually(async () => assertSamePixels(pixelsOf(await editor.desktop.paste('image/png')), pixelsOf(PNG)));
  });

  it('converts a picture file from the Explorer', async () => {
    await explorerMenu('photo.TIF');
    await editor.menu('ClipDeck', 'Save As…');
    await choose('PCX');
    await choose('Save…');
    await saveDialog(/photo\.pcx$/);
    assertSamePixels(magick(['pcx:-', '-depth', '8', 'rgba:-'], await written('photo.pcx')), pixelsOf(PNG));
  });

  it('saves with options, remembers them, and restores the defaults', async () => {
    const [picture] = await add('photo.TIF');
    const quality = (file) => tool('identify', ['-format', '%Q %[interlace]', '-'], file).toString();
    const saving = editor.command('clipdeck.saveWithOptions', picture);
    await choose('JPEG');
    await choose('Quality');
    await eventually(async () => assert.equal(await editor.quickInput().inputValue(), '75'));
    await editor.quickInput().fill('40');
    await page.keyboard.press('Enter');
    await choose('Progressive');
    await editor.quickRows(/Progressive\s*On/).waitFor();
    await editor.shot('files-options');
    await choose('Save…');
    await saveDialog(/picture-[\d-]+\.jpg$/, 'first.jpg');
    await saving;
    assert.equal(quality(await written('first.jpg')), '40 JPEG');
    assert.deepEqual(await savedOptions(), { jpeg: { quality: 40, interlace: true } });

    await withUris('clipdeck.saveAs', picture, at('second.jpg'));
    assert.equal(quality(await written('second.jpg')), '40 JPEG');
    await editor.command('clipdeck.restoreSaveDefaults');
    await withUris('clipdeck.saveAs', picture, at('third.jpg'));
    assert.equal(quality(await written('third.jpg')), '75 None');
  });

  it('offers to append to a text file, and says what its encoding cannot hold', async () => {
    const [text] = await add('arrow.txt');
    const before = Buffer.from('café\r\n', 'latin1');
    writeFileSync(at('log.txt'), before, { mode: 0o600 });
    const append = async (answer) => {
      const saving = withUris('clipdeck.saveAs', text, at('log.txt'));
      await editor.answer('Append');
      await page.locator('.monaco-dialog-box', { hasText: 'cannot hold →' }).waitFor();
      await editor.shot('files-lost');
      await editor.answer(answer);
      await saving;
      return readFileSync(at('log.txt'), 'latin1');
    };
    assert.equal(await append('Cancel'), 'café\r\n');
    assert.equal(await append('Save Anyway'), 'café\r\né ?\r\n');
    assert.equal(statSync(at('log.txt')).mode & 0o777, 0o600);
  });

  it('offers to append to a text file that is chosen in the dialog', async () => {
    const [text] = await add('arrow.txt');
    writeFileSync(at('notes.txt'), 'old');
    const saving = editor.command('clipdeck.saveAs', text);
    await saveDialog(/é\.txt$/, 'notes.txt');
    await page.locator('.quick-input-title', { hasText: 'already exists' }).waitFor();
    await page.keyboard.press('Enter');
    await editor.answer('Append');
    await saving;
    assert.equal(readFileSync(at('notes.txt'), 'utf8'), 'old\né →\n');
  });

  it('adds the extension that a picture’s name lacks', async () => {
    const [picture] = await add('photo.TIF');
    const saving = editor.command('clipdeck.saveAs', picture);
    await saveDialog(/\.png$/, 'bare');
    await saving;
    assertSamePixels(pixelsOf(await written('bare.png')), pixelsOf(PNG));
  });

  it('saves one format’s bytes from its row', async () => {
    await add('photo.TIF');
    await editor.command('clipdeck.history.focus');
    await (await editor.settledRow('Picture 64')).locator('.monaco-tl-twistie').click();
    await (await editor.settledRow('image/tiff')).click({ button: 'right' });
    await editor.menu('Save Format As…');
    await saveDialog(/picture-[\d-]+\.tif$/, 'format.tif');
    assert.deepEqual(await written('format.tif'), FILES['photo.TIF']);
  });

  it('makes a proof sheet of the whole history from the view’s menu, whichever row has the focus', async () => {
    await add('photo.TIF', 'arrow.txt');
    await (await editor.settledRow('é →')).click();
    await page.locator('.part.sidebar').getByLabel('More Actions').first().click();
    await editor.menu('Proof Sheet…');
    const setup = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await setup.getByLabel('Send to').selectOption({ label: 'Save as PDF' });
    await setup.locator('.cell').first().waitFor();
    await editor.shot('files-sheet');
    await setup.getByRole('button', { name: 'Save…' }).click();
    await saveDialog(/proof-sheet\.pdf$/);
    await written('proof-sheet.pdf');
    await eventually(() =>
      assert.match(pagesOf(at('proof-sheet.pdf'))[0], /arrow\.txt +photo\.TIF|photo\.TIF +arrow\.txt/),
    );
  });

  it('warns of what a drawing is shown without', async () => {
    writeFileSync(at('plan.svg'), '<svg width="9" height="9"><image href="logo.png"/></svg>');
    assert.equal((await add('plan.svg')).length, 1);
    await editor.notification('plan.svg: it is drawn without pictures that lie outside the file.').waitFor();
    await editor.shot('drawing-warning');
  });

  it('leaves an existing file whole when a save fails', async () => {
    const [picture] = await add('photo.TIF');
    writeFileSync(at('keep.svg'), 'precious');
    const saving = withUris('clipdeck.saveAs', picture, at('keep.svg'));
    await editor.answer('Replace');
    await saving;
    await editor.notification('Cannot save keep.svg: it holds no SVG drawing').waitFor();
    assert.equal(readFileSync(at('keep.svg'), 'utf8'), 'precious');
  });

  it('saves several miniclips to a folder, each under a free name', async () => {
    const [picture, text] = await add('photo.TIF', 'arrow.txt');
    mkdirSync(at('many'));
    writeFileSync(at('many/é.txt'), 'precious');
    await withUris('clipdeck.saveAs', [picture, text], at('many'));
    assert.match(readdirSync(at('many')).sort().join(' '), /^picture-[\d-]+\.png é-2\.txt é\.txt$/);
    assert.equal(readFileSync(at('many/é.txt'), 'utf8'), 'precious');
  });

  describe('on a file system that has no local path', () => {
    // Each write waits for `elsewhere.gate`.
    before(() =>
      editor.host((vscode) => {
        const files = new Map();
        globalThis.elsewhere = { files };
        vscode.workspace.registerFileSystemProvider('elsewhere', {
          onDidChangeFile: new vscode.EventEmitter().event,
          watch() {
            return vscode.Disposable.from();
          },
          ...Object.fromEntries(
            ['readDirectory', 'createDirectory', 'delete', 'rename'].map((name) => [name, () => []]),
          ),
          stat({ path }) {
            if (path !== '/' && !files.has(path)) throw vscode.FileSystemError.FileNotFound();
            return {
              type: vscode.FileType[path === '/' ? 'Directory' : 'File'],
              ctime: 0,
              mtime: 0,
              size: files.get(path)?.length ?? 0,
            };
          },
          readFile({ path }) {
            return files.get(path);
          },
          async writeFile({ path }, bytes) {
            files.set(path, bytes);
            await globalThis.elsewhere.gate;
          },
        });
      }),
    );
    beforeEach(() =>
      editor.host(() => {
        globalThis.elsewhere.files.clear();
        globalThis.elsewhere.gate = undefined;
      }),
    );

    it('saves and opens', async () => {
      const [picture] = await add('photo.TIF');
      const [opened] = await editor.host(async (vscode, id) => {
        const uri = vscode.Uri.parse('elsewhere://far/a.bmp');
        await vscode.commands.executeCommand('clipdeck.saveAs', id, uri);
        return vscode.commands.executeCommand('clipdeck.addFiles', uri);
      }, picture);
      assertSamePixels(pixelsOf(await editor.cli.run('get', opened, '--format', 'image/bmp')), pixelsOf(PNG));
    });

    it('saves where the dialog says', async () => {
      await editor.host(
        (_, bytes) => void globalThis.elsewhere.files.set('/a.bmp', Buffer.from(bytes, 'base64')),
        magick(['-', 'bmp:-'], PNG).toString('base64'),
      );
      const saving = editor.host(async (vscode) =>
        String(
          await vscode.commands.executeCommand('clipdeck.convertFiles', vscode.Uri.parse('elsewhere://far/a.bmp')),
        ),
      );
      await choose('TIFF');
      await choose('Save…');
      await saveDialog(/^\/a\.tif$/);
      assert.equal(await saving, 'elsewhere://far/a.tif');
      const file = await editor.host(() => Buffer.from(globalThis.elsewhere.files.get('/a.tif')).toString('base64'));
      assertSamePixels(pixelsOf(Buffer.from(file, 'base64')), pixelsOf(PNG));
    });

    it('shows a batch’s progress, and writes nothing more once it is cancelled', async () => {
      const [picture, text] = await add('photo.TIF', 'arrow.txt');
      const saving = editor.host(
        async (vscode, ids) => {
          const { elsewhere } = globalThis;
          elsewhere.gate = new Promise((resolve) => (elsewhere.open = resolve));
          await vscode.commands.executeCommand('clipdeck.saveAs', ids, vscode.Uri.parse('elsewhere://far/'));
          return [...elsewhere.files.keys()];
        },
        [text, picture],
      );
      await until(() => editor.host(() => globalThis.elsewhere.files.size));
      const progress = editor.notification('Saving: 1 of 2');
      await progress.getByRole('button', { name: 'Cancel' }).click();
      await progress.waitFor({ state: 'detached' });
      // A round trip to the window lets the cancellation arrive first.
      await editor.command('notifications.clearAll');
      await editor.host(() => globalThis.elsewhere.open());
      assert.deepEqual(await saving, ['/é.txt']);
    });
  });

  it('opens a file that is picked in the dialog', async () => {
    const opening = editor.command('clipdeck.openFiles');
    await choose('art.nfo');
    assert.equal(String(await editor.cli.run('get', (await opening)[0])), '╔══╗');
  });

  it('opens a text in a chosen code page, shows it in another, and draws it', async () => {
    const opening = withUris('clipdeck.openTextAs', undefined, at('art.nfo'));
    await choose('ANSI (1252)');
    const [id] = await opening;
    assert.equal(String(await editor.cli.run('get', id)), 'ÉÍÍ»');
    const showing = editor.command('clipdeck.showTextAs', id);
    await choose('OEM (437)');
    await showing;
    await eventually(async () => assert.equal(await editor.documentText(), '╔══╗'));

    await editor.command('clipdeck.history.focus');
    await (await editor.settledRow('ÉÍÍ»')).click({ button: 'right' });
    await editor.menu('More', 'Text to Picture…');
    await choose('Colours');
    await choose(/^White on black/);
    await editor.quickRows(/Colours\s*White on black/).waitFor();
    await editor.shot('files-lettering');
    await choose('Draw');
    await page.locator('.tab.active', { hasText: 'Edit Picture' }).waitFor();
    const [drawn] = await editor.cli.list();
    assert.equal(pixelsOf(await editor.cli.run('get', drawn.id)).toString('hex', 0, 4), '000000ff');
  });
});
