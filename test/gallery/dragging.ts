import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest, scratch, until } from '../support/basics';
import { ALL, CELL, FILES, PICTURE, png, PRIVATE, RICH } from './copies';
import { centreOf, drag, holds, tile } from './webviews';

/** Adds the tests of drag and drop to a suite. `openWithAll` opens a gallery that shows `ALL`. */
export const describeDragging = (openWithAll) =>
  describe('by drag and drop', () => {
    let editor, desktop, page, gallery;
    beforeEach(async () => {
      ({ editor, gallery } = await openWithAll());
      ({ desktop, page } = editor);
      await holds(() => editor.rowLabels(), ALL);
    });
    const shows = (expected) => holds(() => gallery.locator('.tile .label').allTextContents(), expected);
    /** Where to take hold of a row, once no tooltip covers it. */
    const gripOf = async (label) => {
      await page.mouse.move(0, 0);
      await holds(() => page.locator('.monaco-hover:visible').count(), 0);
      return centreOf(await editor.settledRow(label), 0.3);
    };

    it('copies a tile that is dropped on the clipboard tile, and cycles in the dragged order', async () => {
      await drag(page, await centreOf(tile(gallery, PICTURE)), await centreOf(gallery.locator('.clipboard')));
      await holds(async () => digest(await desktop.paste('image/png')), digest(png));
      await drag(page, await centreOf(tile(gallery, FILES)), await centreOf(tile(gallery, PICTURE), 0.8), () =>
        gallery.locator('[data-drop=after]').waitFor(),
      );
      await shows([PRIVATE, CELL, PICTURE, FILES, RICH]);
      assert.equal((await editor.command('clipdeck.cycle')).label, FILES);
    });

    it('reorders by dragging in the tree, and inserts a row that is dragged into an editor', async () => {
      await editor.command('clipdeck.history.focus');
      const cell = await centreOf(editor.rows(CELL), 0.3);
      await drag(page, await gripOf(RICH), cell, () =>
        // VS Code opens a row that a drag rests on. Waiting for that proves that the tree will take the drop.
        until(async () => {
          await page.mouse.move(cell.x + 4, cell.y);
          await page.mouse.move(cell.x, cell.y);
          return editor.rows(CELL).and(page.locator('[aria-expanded=true]')).isVisible();
        }),
      );
      const reordered = [PRIVATE, FILES, RICH, CELL, PICTURE];
      await shows(reordered);
      await holds(() => editor.rowLabels(), [...reordered.slice(0, 4), 'UTF8_STRING', 'image/png', PICTURE]);
      await editor.openFile('notes.md', '');
      const dropInEditor = async (label) => {
        const target = await centreOf(page.locator('.monaco-editor[data-uri$="notes.md"]'));
        await drag(page, await gripOf(label), target, async () => {
          await page.keyboard.down('Shift');
          await page.mouse.move(target.x + 40, target.y, { steps: 4 });
        });
        await page.keyboard.up('Shift');
      };
      await dropInEditor(RICH);
      await holds(() => editor.documentText(), RICH);
      await editor.command('clipdeck.copy', (await editor.cli.list('--search', PICTURE))[0].id);
      await editor.rows(PICTURE).and(page.locator('[aria-label*="on the clipboard"]')).waitFor();
      await dropInEditor(PICTURE);
      const [, link] = await until(async () => /^rich text!\[\]\((.+)\)$/.exec(await editor.documentText()));
      assert.equal(digest(readFileSync(join(editor.workspace, link))), digest(png));
    });

    it('adds files that are dropped on it or on the tree, and warns of what a drawing is shown without', async () => {
      const [COPY, MOVE, SHIFT] = [1, 16, 8];
      const devTools = await page.context().newCDPSession(page);
      const drop = async (content, target, feedback, name = 'dropped.txt') => {
        const file = join(scratch(), name);
        writeFileSync(file, content);
        const event = {
          ...(await centreOf(target)),
          modifiers: SHIFT,
          data: { items: [], files: [file], dragOperationsMask: COPY | MOVE },
        };
        const send = (type) => devTools.send('Input.dispatchDragEvent', { type, ...event });
        await send('dragEnter');
        await until(() => send('dragOver').then(() => feedback.isVisible()));
        await send('dragOver');
        await send('drop');
      };
      await drop('on the tree', editor.rows(PRIVATE), page.locator('.drop-target').first());
      await tile(gallery, 'on the tree').waitFor();
      await drop('on the gallery', gallery.locator('.grid'), gallery.locator('main.hovering'));
      await shows(['on the gallery', 'on the tree', ...ALL]);
      const drawing = '<svg width="9" height="9"><image href="logo.png"/></svg>';
      await drop(drawing, gallery.locator('.grid'), gallery.locator('main.hovering'), 'plan.svg');
      await editor.notification('plan.svg: it is drawn without pictures that lie outside the file.').waitFor();
    });

    it('adds the files that are dragged from the Explorer', async () => {
      writeFileSync(join(editor.workspace, 'dragged.txt'), 'from the Explorer');
      const row = await editor.explorerRow('dragged.txt');
      const target = await centreOf(gallery.locator('.grid'));
      await drag(page, await centreOf(row), target, async () => {
        await page.keyboard.down('Shift');
        await until(async () => {
          await page.mouse.move(target.x + 40, target.y, { steps: 2 });
          await page.mouse.move(target.x, target.y);
          return gallery.locator('main.hovering').isVisible();
        });
      });
      await page.keyboard.up('Shift');
      await tile(gallery, 'from the Explorer').waitFor();
    });
  });
