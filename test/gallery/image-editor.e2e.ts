import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sizeText } from '../../src/engine/presentation';
import { CODE, MARGIN, ROW, screenshot } from '../reading/pictures';
import { digest, eventually, fakeToken, scratch, throughout, until } from '../support/basics';
import { withEditor } from '../support/editor';
import { magick, pixelsOf, samplePng } from '../support/pictures';
import {
  accessibilityFaults,
  button,
  centreOf,
  drag,
  holds,
  onPicture,
  reload,
  saveTo,
  THEMES,
  useTheme,
  webview,
} from './webviews';

/** Every level of alpha, with colour even under none: a canvas would change these pixels. */
const png = magick(
  [
    '-',
    '(',
    '-size',
    '800x600',
    'gradient:',
    ')',
    '-alpha',
    'off',
    '-compose',
    'CopyOpacity',
    '-composite',
    '-set',
    'comment',
    'private remark',
    'png32:-',
  ],
  samplePng(800, 600),
);

/** An `lpstat` that knows no printer, so that printing makes a file and never reaches a real one. */
const programs = scratch();
writeFileSync(join(programs, 'lpstat'), '#!/bin/sh\n', { mode: 0o755 });
const env = { PATH: `${programs}:${process.env.PATH}` };

for (const scale of [1, 2]) {
  describe(`The image editor in a real VS Code, at device scale ${scale}${scale > 1 ? ' @slow' : ''}`, () => {
    let editor, desktop, page, frame;
    withEditor({ scale, env, settings: { 'workbench.colorTheme': 'Dark Modern' } }, (started) => {
      editor = started;
      ({ desktop, page } = editor);
    });

    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const dragOver = async (from, to) => drag(page, await onPicture(frame, ...from), await onPicture(frame, ...to));
    const rectangle = (expected) =>
      holds(
        () =>
          frame.locator('.coordinates input').evaluateAll((inputs) =>
            inputs
              .map(({ value }) => value)
              .join(' ')
              .trim(),
          ),
        expected,
      );
    const typeRectangle = async (...numbers) => {
      await frame.getByLabel('Left', { exact: true }).focus();
      for (const [at, number] of numbers.entries()) {
        await page.keyboard.type(String(number));
        await press(at < 3 ? 'Tab' : 'Enter');
      }
    };
    const clipboardEquals = (file, ...steps) => {
      const expected = digest(pixelsOf(file, ...steps));
      return holds(async () => digest(pixelsOf(await desktop.paste('image/png'))), expected);
    };
    const copies = async (...steps) => (await press('Control+C'), clipboardEquals(png, ...steps));
    const open = async (command, ...args) => {
      await editor.command(command, ...args);
      frame = await webview(editor, '.stage:focus');
    };
    const openFile = (file) =>
      editor.host(
        (vscode, file) => vscode.commands.executeCommand('clipdeck.editPicture', vscode.Uri.file(file)),
        file,
      );
    const original = async () => (await editor.cli.list()).at(-1);
    const openOriginal = async () => open('clipdeck.editPicture', await editor.cli.add(png));
    const openWithRectangle = async () => {
      await openOriginal();
      await typeRectangle(10, 20, 100, 50);
      await rectangle('10 20 100 50');
    };
    const save = async (name) => {
      const file = join(editor.workspace, name);
      await button(frame, 'Save As…').click();
      await saveTo(editor, file);
      await page.locator('.statusbar-item', { hasText: `Saved ${name}` }).waitFor();
      return readFileSync(file);
    };

    it('crops at 50% zoom, flips, inverts, copies and saves the pixels that ImageMagick makes', async () => {
      await desktop.peer().copy([
        { name: 'image/png', bytes: png },
        { name: 'text/html', text: '<img alt="private remark">' },
      ]);
      await until(original);
      await open('clipdeck.editClipboardPicture');
      assert.equal(await frame.evaluate('devicePixelRatio'), scale);
      await frame.getByLabel('Zoom', { exact: true }).selectOption({ label: '50%' });
      await holds(async () => (await frame.locator('.frame').boundingBox()).width, 400);
      await dragOver([100, 60], [420, 600]);
      await rectangle('100 60 320 540');
      await press('Enter');
      await button(frame, 'Flip Left and Right').click();
      await button(frame, 'Invert').click();
      const steps = ['-crop', '320x540+100+60', '+repage', '-flop', '-channel', 'RGB', '-negate', '+channel'];
      await copies(...steps);
      assert.deepEqual(await desktop.names(), ['image/png']);
      await press('Control+S');
      const file = await save('result.png');
      assert.equal(digest(pixelsOf(file)), digest(pixelsOf(png, ...steps)));
      assert.deepEqual(
        [png, file, await desktop.paste('image/png')].map((bytes) => bytes.includes('private remark')),
        [true, false, false],
      );
      assert.equal(digest(await editor.cli.run('get', (await original()).id, '--format', 'image/png')), digest(png));
    });

    if (scale > 1) return;

    it('copies the text of a picture, and in the editor that of the rectangle', async () => {
      const id = await editor.cli.add(screenshot(CODE));
      await editor.command('clipdeck.copyPictureText', id);
      await holds(() => desktop.text(), CODE.join('\n'));
      await open('clipdeck.editPicture', id);
      await typeRectangle(0, MARGIN + 3 * ROW, 300, 3 * ROW);
      await press('x');
      await holds(() => desktop.text(), CODE.slice(3, 6).join('\n').replace(/^ {4}/gm, ''));
    });

    it('marks secrets and sought text, and blacks out those that are ticked in one step', async () => {
      const file = screenshot([fakeToken(5), 'ada@shop.invalid', 'Lovelace', 'nothing to hide']);
      await open('clipdeck.editPicture', await editor.cli.add(file));
      await press('f');
      await page.keyboard.type('lovelace');
      await holds(
        () => frame.locator('.finding-row > span:first-of-type').allTextContents(),
        ['Match', 'Token', 'E-mail'],
      );
      await frame.getByRole('checkbox', { name: 'E-mail' }).uncheck();
      await holds(() => frame.locator('.finding.chosen').count(), 2);
      assert.deepEqual(await accessibilityFaults(frame), []);
      await editor.shot('find-and-redact');
      await button(frame, 'Black Out 2').click();
      await press('Control+C');
      const result = await until(() => desktop.paste('image/png').then((bytes) => bytes.length > 0 && bytes));
      const brightest = (at) =>
        Math.max(
          ...pixelsOf(result, '-crop', `999x${ROW}+0+${MARGIN + at * ROW}`).filter((_, index) => index % 4 === 1),
        );
      assert.deepEqual(
        [0, 1, 2, 3].map((at) => brightest(at) > 0x1f),
        [false, true, false, true],
      );
      await press('Control+Z');
      await press('Control+C');
      await clipboardEquals(file);
    });

    it('adjusts the rectangle by handle, key and number, and clears it by Esc or a click', async () => {
      await openOriginal();
      await frame.getByLabel('Zoom', { exact: true }).selectOption({ label: '50%' });
      await dragOver([300, 200], [100, 100]);
      await drag(page, await centreOf(frame.locator('[data-handle=se]')), await onPicture(frame, 900, 300));
      await rectangle('100 100 700 200');
      await dragOver([200, 200], [160, 220]);
      await press('ArrowLeft', 'Shift+ArrowDown', 'Alt+Shift+ArrowLeft');
      await rectangle('59 130 690 200');
      await press('Escape');
      await rectangle('');
      await typeRectangle(700, 20, 500, 30);
      await rectangle('700 20 100 30');
      const { x, y } = await onPicture(frame, 50, 400);
      await page.mouse.click(x, y);
      await rectangle('');
    });

    it('keeps the rectangle on its part of the picture, and copies just that', async () => {
      await openWithRectangle();
      await press('l', 'v');
      await rectangle('530 690 50 100');
      await copies('-crop', '100x50+10+20', '+repage', '-rotate', '90', '-flip');
      await press('Control+Z', 'Control+Z');
      await rectangle('10 20 100 50');
    });

    it('saves just the rectangle', async () => {
      await openWithRectangle();
      await press('Control+S');
      await frame.getByText('Only the rectangle is saved.').waitFor();
      assert.equal(digest(pixelsOf(await save('part.png'))), digest(pixelsOf(png, '-crop', '100x50+10+20')));
      await button(frame, 'Close').click();
      await frame.getByText('Only the rectangle is saved.').waitFor({ state: 'detached' });
    });

    it('zooms round the pointer with Ctrl and the wheel, and pans by tool and middle button', async () => {
      await openWithRectangle();
      const isAt = (point, { x, y }) =>
        eventually(async () => {
          const now = await onPicture(frame, ...point);
          assert.ok(Math.hypot(now.x - x, now.y - y) < 3, `It is at ${now.x}, ${now.y}, not ${x}, ${y}`);
        });
      await frame.getByLabel('Zoom', { exact: true }).selectOption({ label: '200%' });
      await holds(async () => (await frame.locator('.frame').boundingBox()).width, 1600);
      const spot = await centreOf(frame.locator('.stage'), 0.3);
      const box = await frame.locator('.frame').boundingBox();
      const point = [(spot.x - box.x) / 2, (spot.y - box.y) / 2];
      await page.mouse.move(spot.x, spot.y);
      await page.keyboard.down('Control');
      await page.mouse.wheel(0, -100);
      await page.keyboard.up('Control');
      await until(async () => (await frame.locator('.frame').boundingBox()).width > 1900);
      await isAt(point, spot);
      await button(frame, 'Pan').click();
      await drag(page, spot, { x: spot.x - 60, y: spot.y - 40 });
      await isAt(point, { x: spot.x - 60, y: spot.y - 40 });
      await press('s');
      await page.mouse.down({ button: 'middle' });
      await page.mouse.move(spot.x, spot.y, { steps: 3 });
      await page.mouse.up({ button: 'middle' });
      await isAt(point, spot);
      await rectangle('10 20 100 50');
    });

    it('prints just the rectangle', async () => {
      await openWithRectangle();
      const pdf = join(editor.workspace, 'part.pdf');
      await button(frame, 'Print…').click();
      await saveTo(editor, pdf);
      await eventually(() =>
        assert.match(String(execFileSync('pdfimages', ['-list', pdf], { stdio: 'pipe' })), /image +100 +50 /),
      );
    });

    it('stretches, redacts, undoes and redoes without a mouse, and keeps the steps over a reload @slow', async () => {
      await openWithRectangle();
      await press('c', 'w');
      await frame.locator('[aria-label="New width"]:focus').waitFor();
      await page.keyboard.type('300');
      await press('Tab', 'Tab', 'Tab', 'Tab', 'ArrowDown', 'Enter');
      await holds(() => frame.locator('footer .size').innerText(), '300 × 150');
      const stretched = ['-crop', '100x50+10+20', '+repage', '-sample', '300x150!'];
      const redacted = [
        ...stretched,
        '(',
        '-size',
        '40x30',
        'xc:black',
        ')',
        '-geometry',
        '+5+6',
        '-compose',
        'Copy',
        '-composite',
      ];
      await press('r');
      await typeRectangle(5, 6, 40, 30);
      await press('Enter');
      await copies(...redacted);
      await press('Control+Z', 'Escape');
      await copies(...stretched);
      await press('Control+Shift+Z');
      await frame.locator('.stage[aria-busy=false]').waitFor();
      await reload(editor);
      frame = await webview(editor, '.stage');
      await button(frame, 'Copy').click();
      await clipboardEquals(png, ...redacted);
    });

    it('draws a box, an arrow and a label into a new miniclip', async () => {
      await openOriginal();
      await press('b');
      await dragOver([100, 100], [300, 200]);
      await press('a');
      await dragOver([500, 400], [310, 210]);
      await press('t');
      await dragOver([480, 410], [480, 410]);
      await frame.locator('input.label:focus').waitFor();
      await page.keyboard.type('<b>Look</b> & see');
      await press('Enter', 'Control+Enter');
      const [{ id }] = await until(async () => (await editor.cli.list()).length === 2 && editor.cli.list());
      const result = await editor.cli.run('get', id);
      const colourAt = (x, y) => pixelsOf(result, '-crop', `1x1+${x}+${y}`).toString('hex');
      assert.deepEqual([colourAt(200, 102), colourAt(405, 305), colourAt(483, 413)], Array(3).fill('e51400ff'));
      assert.ok(pixelsOf(result, '-crop', '200x28+482+412').toString('hex').match(/.{8}/g).includes('ffffffff'));
    });

    it('has no serious accessibility fault in any theme @slow', async () => {
      await openOriginal();
      await press('b');
      await dragOver([100, 100], [300, 200]);
      await frame.locator('[aria-label=Undo][aria-disabled=false]').waitFor();
      await press('Control+A', 'Alt+Shift+ArrowLeft', 'Control+S');
      await frame.locator('.file-size strong').waitFor();
      for (const theme of THEMES) {
        await useTheme(editor, frame, theme);
        await editor.shot(`editor-${theme}`);
        assert.deepEqual(await accessibilityFaults(frame), [], theme);
      }
      // The question about the unsaved step can come long after the tab has gone, and so in the next test.
      await editor.command('workbench.action.closeAllEditors');
      await editor.answer('Discard');
    });

    it('opens a PCX from the Explorer, and saves a GIF with a picked colour transparent', async () => {
      const pcx = magick([
        '-size',
        '200x100',
        'xc:#ff00ff',
        '-fill',
        '#123456',
        '-draw',
        'rectangle 50,20 99,59',
        'pcx:-',
      ]);
      writeFileSync(join(editor.workspace, 'old.pcx'), pcx);
      await (await editor.explorerRow('old.pcx')).click({ button: 'right' });
      await editor.menu('ClipDeck', 'Edit Picture');
      frame = await webview(editor, '.stage');
      await button(frame, 'Pick the Transparent Colour').click();
      await dragOver([10, 10], [10, 10]);
      await holds(() => frame.getByRole('textbox', { name: 'Transparent colour' }).inputValue(), 'FF00FF');
      const shown = await frame.locator('.file-size[aria-busy=false] strong').innerText();
      await editor.shot('editor-gif');
      const gif = await save('old.gif');
      assert.equal(shown, sizeText(gif.length));
      assert.equal(
        digest(pixelsOf(gif, '-alpha', 'extract')),
        digest(pixelsOf(pcx, '-transparent', '#ff00ff', '-alpha', 'extract')),
      );
    });

    it('reduces the colour depth as `clipdeck convert` does, even after the engine restarts', async () => {
      const [input, output] = ['in.png', 'out.png'].map((name) => join(editor.workspace, name));
      writeFileSync(input, png);
      await editor.cli.run('convert', input, output, '--flip', 'y', '--resize', '200x150', '--depth', '4');
      await openOriginal();
      await editor.command('clipdeck.restart');
      await press('v', 'w');
      await frame.getByLabel('Unit').selectOption({ label: 'Percent' });
      await frame.getByLabel('New width').fill('25');
      await editor.shot('editor-stretch');
      await press('Enter', 'd');
      await frame.getByLabel('Depth', { exact: true }).selectOption({ label: '4 bit, 16 colours' });
      await press('Enter', 'Control+C');
      await clipboardEquals(readFileSync(output));
    });

    it('shows the colour depth that is chosen, until the panel is closed', async () => {
      await open('clipdeck.editPicture', await editor.cli.add(samplePng(1600, 100)));
      const colours = async () => {
        await frame.locator('.stage[aria-busy=false]').waitFor();
        return frame.locator('img.layer').evaluate((image) => {
          const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
          canvas.drawImage(image, 0, 0);
          return new Set(new Int32Array(canvas.getImageData(0, 0, 1600, 100).data.buffer)).size;
        });
      };
      await press('d');
      await holds(colours, 256);
      await frame.getByLabel('Depth', { exact: true }).selectOption({ label: '4 bit, 16 colours' });
      await holds(colours, 16);
      await press('Escape');
      await until(async () => (await colours()) > 256);
    });

    it('asks about unsaved steps when it is closed, and edits on, adds or discards them', async () => {
      const id = await editor.cli.add(png);
      const close = () => editor.command('workbench.action.closeActiveEditor');
      const turn = async () => {
        await open('clipdeck.editPicture', id);
        await press('l');
        await holds(() => frame.locator('footer .size').innerText(), '600 × 800');
      };
      const count = (await editor.cli.list()).length;
      await turn();
      await close();
      await editor.answer('Discard');
      await turn();
      await close();
      await editor.shot('editor-closing');
      await editor.answer('Keep Editing');
      frame = await webview(editor, '.stage');
      await button(frame, 'Invert').click();
      await frame.locator('.stage[aria-busy=false]').waitFor();
      await close();
      await editor.answer('Add to History');
      await holds(async () => (await editor.cli.list()).length, count + 1);
      assert.equal(
        digest(pixelsOf(await editor.cli.run('get', (await editor.cli.list())[0].id))),
        digest(pixelsOf(png, '-rotate', '90', '-channel', 'RGB', '-negate', '+channel')),
      );
    });

    it('finishes a copy, and asks nothing, when it is closed straight after', async () => {
      await openOriginal();
      await press('v');
      await frame.locator('[aria-label=Undo][aria-disabled=false]').waitFor();
      await press('Control+C', 'Control+K', 'Control+W');
      await holds(() => page.locator('.tab').count(), 0);
      await clipboardEquals(png, '-flip');
      await throughout(async () => assert.equal(await page.locator('.monaco-dialog-box').count(), 0));
    });

    it('does not take its steps on a file that has changed underneath', async () => {
      const file = join(editor.workspace, 'changing.png');
      writeFileSync(file, png);
      await openFile(file);
      frame = await webview(editor, '.stage:focus');
      writeFileSync(file, samplePng());
      await editor.command('clipdeck.restart');
      await press('h');
      await frame.getByText('the file has changed since this tab was opened').waitFor();
      await editor.command('workbench.action.closeActiveEditor');
      await editor.answer('Discard');
    });

    it('opens text as a picture, and closes after a save if asked to', async () => {
      await editor.configure('clipdeck.gallery.closeAfterSave', true);
      await open('clipdeck.editPicture', await editor.cli.add('Some words'));
      await press('Control+S');
      assert.equal(String(magick(['-', '-format', '%k colours', 'info:'], await save('words.png'))), '2 colours');
      await holds(() => page.locator('.tab').count(), 0);
    });

    it('says why a file cannot be opened', async () => {
      const file = join(editor.workspace, 'broken.png');
      writeFileSync(file, png.subarray(0, 5000));
      await openFile(file);
      frame = await webview(editor, '.problem');
      await eventually(async () => assert.match(await frame.getByRole('alert').innerText(), /not a readable PNG/));
    });
  });
}
