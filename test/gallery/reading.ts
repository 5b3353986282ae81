import assert from 'node:assert/strict';
import { addSamples, SAMPLES } from '../editor/samples';
import { accessibilityFaults, button, holds, openGallery, tile, useTheme } from './webviews';

/** Adds the tests of how the gallery draws and finds text to a suite that has an editor. */
export const describeReading = (current) =>
  describe('at a glance', () => {
    let editor, page, gallery;
    beforeEach(async () => {
      editor = current();
      ({ page } = editor);
      gallery = await openGallery(editor);
    });
    const styleOf = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);

    it('draws tables, colours, and code in the theme’s own colours', async () => {
      await editor.cli.add('only prose');
      await gallery.locator('.details pre', { hasText: 'only prose' }).waitFor();
      assert.equal(await gallery.locator('script[src$="highlighter.js"]').count(), 0);
      await addSamples(editor);
      await holds(
        () => styleOf(tile(gallery, '#ff8800').locator('.swatch div'), 'backgroundColor'),
        'rgb(255, 136, 0)',
      );
      await tile(gallery, 'City').click();
      await holds(
        () => gallery.locator('.details td').allTextContents(),
        ['City', 'Orders', 'Lyon', '120', '<b>Bonn</b>', '7'],
      );
      assert.equal(await tile(gallery, 'City').locator('tr').count(), 3);
      assert.deepEqual(await gallery.locator('.details h3').allTextContents(), ['Preview', 'Formats']);
      await editor.shot('gallery-table');
      await tile(gallery, 'Adds the tax').click();
      await holds(() => gallery.locator('.details pre').textContent(), SAMPLES.code);
      // The colours of `return` in these themes' files.
      const keywords = {
        'Light Modern': 'rgb(175, 0, 219)',
        'Default High Contrast Light': 'rgb(181, 32, 13)',
        'Default High Contrast': 'rgb(197, 134, 192)',
        'Dark Modern': 'rgb(197, 134, 192)',
      };
      for (const [theme, colour] of Object.entries(keywords)) {
        await useTheme(editor, gallery, theme);
        await holds(() => styleOf(gallery.locator('.details .hljs-keyword', { hasText: 'return' }), 'color'), colour);
        await editor.shot(`gallery-code-${theme}`);
      }
      assert.equal(await gallery.locator('main :is(img, b)').count(), 0);
    });

    it('marks a match deep in a long text, and offers filters', async () => {
      await addSamples(editor);
      const search = gallery.getByLabel('Search');
      await search.fill('parcle koln');
      await holds(() => gallery.locator('.tile mark').allTextContents(), ['Köln', 'parcel']);
      assert.match(await gallery.locator('.match').innerText(), /^2002: warning/);
      await search.fill('depot');
      await holds(() => gallery.locator('.tile mark').allTextContents(), ['depot', 'depot']);
      await button(gallery, 'Add a Filter').click();
      const hint = (filter) => gallery.locator('.hints[aria-busy=false] [role=option]', { hasText: filter });
      await hint('since:').waitFor();
      await editor.shot('gallery-search');
      assert.deepEqual(await accessibilityFaults(gallery), []);
      await page.keyboard.press('Enter');
      await hint('is:pinned').waitFor();
      await page.keyboard.type('j');
      await holds(() => hint('is:').count(), 1);
      await page.keyboard.press('Enter');
      await holds(() => gallery.locator('.tile .label').allTextContents(), [SAMPLES.json]);
      assert.equal(await search.inputValue(), 'depot is:json ');
      await search.fill('x'.repeat(1001));
      await gallery.getByText('A search can have 1,000 characters').waitFor();
    });
  });
