import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { holds } from '../gallery/webviews';
import { scratch, throughout } from '../support/basics';
import { Cli } from '../support/cli';

const GRIP = { position: { x: 80, y: 10 } };

/** Adds the tests of what the tree keeps while copies arrive to a suite that has an editor. */
export const describeArrivals = (current) =>
  describe('while copies arrive', () => {
    let editor, page, peer;
    beforeEach(() => {
      ({ editor, peer } = current());
      ({ page } = editor);
    });

    const rowsThat = (selector) => editor.rows().and(page.locator(selector));
    const labelsOf = (selector) => rowsThat(selector).locator('.label-name').allInnerTexts();
    const listsRows = (count) => rowsThat(`[aria-level="2"][aria-setsize="${count}"]`).first().waitFor();
    const scrollOffset = () =>
      page.locator('.part.sidebar .monaco-list-rows:visible').evaluate((rows) => -rows.offsetTop);
    const copy = (text) => peer.copy([{ name: 'UTF8_STRING', text }]);
    /** Adds "old 1." and so on, oldest first, and returns their ids. */
    const fill = async (count) => {
      const folder = scratch();
      const files = Array.from({ length: count }, (_, index) => join(folder, `${index}.txt`));
      files.forEach((file, index) => writeFileSync(file, `old ${index + 1}.`));
      const ids = String(await editor.cli.run('add', ...files))
        .trim()
        .split('\n')
        .map(Number);
      await listsRows(Math.min(count, 100));
      await editor.rows(`old ${count}.`).waitFor();
      // "Show More" is out of sight, but counts beside the group.
      if (count > 100) await page.locator('.part.sidebar [aria-level="1"][aria-setsize="2"]').waitFor();
      return ids;
    };

    it('keeps the selection, the expanded rows and the scroll position', async () => {
      await fill(60);
      await editor.command('clipdeck.history.focus');
      for (const key of ['Home', 'PageDown', 'PageDown']) await page.keyboard.press(key);
      await editor.rows('old 20.').click(GRIP);
      await editor.toggleRow('old 20.');
      await editor.rows('text/plain').waitFor();
      await editor.rows('old 18.').click({ ...GRIP, modifiers: ['Control'] });
      const offset = await scrollOffset();
      assert.ok(offset > 0);
      for (const count of [61, 62, 63]) {
        await copy(`new ${count}`);
        await listsRows(count);
      }
      await editor.shot('arrivals');
      await holds(async () => (await labelsOf('.selected')).sort(), ['old 18.', 'old 20.']);
      assert.deepEqual(await labelsOf('[aria-expanded=true]'), ['old 20.']);
      assert.deepEqual(await labelsOf('[aria-level="3"]'), ['text/plain;charset=utf-8']);
      assert.equal(await scrollOffset(), offset);
      await page.keyboard.press('Delete');
      await listsRows(61);
      assert.deepEqual(
        (await editor.cli.labels()).filter((label) => /old (18|19|20)\./.test(label)),
        ['old 19.'],
      );
    });

    for (const [state, keys, selector] of [
      ['selected', ['End', 'Shift+ArrowUp'], '.selected'],
      ['expanded', ['End', 'ArrowUp', 'ArrowRight'], '[aria-expanded=true]'],
    ]) {
      it(`keeps the ${state} row that new copies would push off the page`, async () => {
        await fill(105);
        await editor.command('clipdeck.history.focus');
        for (const key of keys) await page.keyboard.press(key);
        await rowsThat(selector).filter({ hasText: 'old 6.' }).waitFor();
        // The window tells the extension of the row on the same channel, so that has arrived once this has an answer.
        await editor.command('noop');
        for (const count of [101, 102]) {
          await copy(`new ${count}`);
          await listsRows(count);
        }
        await page.keyboard.press('End');
        await rowsThat(selector).filter({ hasText: 'old 6.' }).waitFor();
        assert.equal(await editor.rows('Show More').locator('.label-description').innerText(), '5 older');
      });
    }

    it('runs a menu’s command on its row, though a copy came while the menu was open', async () => {
      await fill(2);
      await editor.rows('old 1.').click({ button: 'right' });
      await page.locator('.monaco-menu').waitFor();
      await copy('new');
      await listsRows(3);
      await editor.menu('Pin');
      await holds(() => editor.rowLabels(), ['old 1.', 'new', 'old 2.']);
    });

    it('redraws no row for a change elsewhere, and one row for a change to that row', async () => {
      const [id] = await fill(3);
      await page.locator('.part.sidebar .monaco-list-rows:visible').evaluate((rows) => {
        window.redrawn = new Set();
        new MutationObserver((changes) => {
          for (const { target } of changes) window.redrawn.add(target.closest('.monaco-list-row')?.dataset.index);
        }).observe(rows, { subtree: true, childList: true });
      });
      const redrawn = () => page.evaluate(() => [...window.redrawn].filter(Boolean));
      await new Cli(undefined, editor.store).add('in another workspace');
      await throughout(async () => assert.deepEqual(await redrawn(), []));
      await editor.command('clipdeck.rename', id, 'renamed');
      await editor.rows('renamed').waitFor();
      await throughout(async () => assert.deepEqual(await redrawn(), ['3']));
    });
  });
