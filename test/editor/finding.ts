import assert from 'node:assert/strict';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { holds } from '../gallery/webviews';
import { fakeToken, throughout, until } from '../support/basics';
import { samplePng } from '../support/pictures';
import { addSamples, SAMPLES } from './samples';

const GRIP = { position: { x: 90, y: 10 } };

/** Adds the tests of searching and reading the tree and the picker to a suite that has an editor. */
export const describeFinding = (current) =>
  describe('to find and read', () => {
    let editor, page, peer, ids;
    beforeEach(async () => {
      ({ editor, peer } = current());
      ({ page } = editor);
      ids = await addSamples(editor);
      await editor.rows('Adds the tax').waitFor();
    });

    const textsOf = (rows, selector) =>
      rows.evaluateAll(
        (rows, selector) =>
          rows.sort((a, b) => a.dataset.index - b.dataset.index).map((row) => row.querySelector(selector).textContent),
        selector,
      );
    const quickLabels = () => textsOf(editor.quickRows(), '.label-name');
    const openPicker = async () => {
      void editor.command('clipdeck.pick');
      await editor.quickRows().first().waitFor();
    };
    const tabs = () =>
      editor.host((vscode) => vscode.window.tabGroups.all.map(({ tabs }) => tabs.map(({ label }) => label)));

    it('groups by day, and gives each sort of text its icon', async () => {
      const store = new DatabaseSync(join(editor.store, 'history.db'), { timeout: 20_000 });
      const backdate = store.prepare('UPDATE miniclips SET created_at = ? WHERE id = ?');
      const midnight = new Date().setHours(0, 0, 0, 0);
      backdate.run(midnight - 1, ids.command);
      backdate.run(midnight - 26 * 3_600_000, ids.log);
      backdate.run(midnight, ids.url);
      store.close();
      await editor.command('clipdeck.pin', ids.email);
      const starts = async () =>
        (await textsOf(page.locator('.part.sidebar .monaco-list-row:visible'), '.label-name')).map((label) =>
          label.slice(0, 5),
        );
      await holds(
        async () => (await starts()).join('|'),
        'Pinne|order|Today|// Ad|#ff88|City |{"nam|/etc/|https|Yeste|docke|Earli|Build',
      );
      const icons = { orders: 'mail', Adds: 'code', City: 'table', bays: 'json', nginx: 'folder', https: 'globe' };
      for (const [text, icon] of Object.entries(icons)) await editor.rows(text).locator(`.codicon-${icon}`).waitFor();
      const style = await editor.rows('#ff8800').locator('[style*="svg"]').getAttribute('style');
      assert.match(atob(/base64,([\w+/]+)/.exec(decodeURIComponent(style.replaceAll('\\', '')))[1]), /fill="#ff8800"/);
      assert.match(await editor.rows('Adds').getAttribute('aria-label'), /TypeScript/);
      await editor.shot('groups');
      await editor.command('clipdeck.pin', ids.json);
      await holds(async () => (await starts()).slice(0, 4), ['Pinne', '{"nam', 'order', 'Today']);
    });

    it('highlights the matching line of a long text in the tree, as the search is typed', async () => {
      void editor.command('clipdeck.search');
      await editor.quickRows('since:').waitFor();
      await editor.quickInput().fill('parcle koln');
      await holds(() => editor.rows().locator('.highlight').allTextContents(), ['Köln', 'parcel']);
      assert.match(await editor.rows().innerText(), /line 2002 of Build log/);
      await editor.shot('tree-search');
      await page.keyboard.press('Escape');
      await holds(() => editor.rows().count(), Object.keys(SAMPLES).length);
      await editor.command('clipdeck.search', 'x'.repeat(1001));
      await page.getByText('A search can have 1,000 characters').waitFor();
    });

    it('keeps the order of the search in the picker, marks the match, and offers filters', async () => {
      await editor.cli.add('depots');
      await openPicker();
      await editor.quickInput().fill('depot');
      await until(async () => (await editor.quickRows().count()) === 3);
      const found = JSON.parse(await editor.cli.run('find', 'depot', '--json')).map(({ label }) => label);
      assert.notEqual(found[0], 'depots');
      assert.deepEqual(await quickLabels(), found);
      assert.deepEqual(await editor.quickRows('Line 2002').locator('.highlight').allTextContents(), ['depot']);
      await editor.quickInput().fill('parcle koln');
      await editor.quickRows('Line 2002: warning: the «Köln» depot refused a «parcel»').waitFor();
      await editor.quickInput().fill('dckr');
      await until(async () => (await editor.quickRows('«docker»').count()) === 2);
      await editor.shot('picker-search');
      await page.locator('.quick-input-widget').getByLabel('Add a Filter').click();
      await editor.quickRows('is:').click();
      await editor.quickRows('is:url').waitFor();
      await editor.shot('picker-filters');
      await editor.quickRows('is:url').click();
      await holds(quickLabels, ['https://example.com/docs/«docker»']);
      await page.keyboard.type('-web');
      assert.equal(await editor.quickInput().inputValue(), 'dckr is:url -web');
    });

    it('shows a clicked row beside the editor, which still takes the paste, until the row is deleted', async () => {
      await editor.openFile('mine.txt', '');
      await editor.rows('Adds the tax').click(GRIP);
      await page.locator('[data-mode-id=typescript] .view-line', { hasText: '1.19' }).waitFor();
      await editor.shot('content');
      await page.keyboard.press('Shift+Enter');
      await holds(() => editor.documentText(), SAMPLES.code);
      const picture = await editor.cli.add(samplePng(64, 48));
      await (await editor.settledRow('Picture')).click(GRIP);
      await holds(tabs, [['mine.txt'], [`Miniclip ${picture}.png`]]);
      const image = page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('img');
      await holds(() => image.evaluate(({ naturalWidth }) => naturalWidth), 64);
      await editor.command('clipdeck.delete', picture);
      await holds(tabs, [['mine.txt']]);
      await peer.copy([{ name: 'UTF8_STRING', text: fakeToken() }]);
      await editor.rows('Secret').click(GRIP);
      await page.locator('.statusbar-item', { hasText: 'The gallery shows it' }).waitFor();
      assert.deepEqual(await tabs(), [['mine.txt']]);
    });

    it('previews a long line without making the editor scroll sideways', async () => {
      await editor.cli.add('wide '.repeat(200));
      const lines = page.locator('.part.editor .lines-content');
      const ghost = () =>
        lines
          .locator('span')
          .evaluateAll((spans) => spans.some((span) => getComputedStyle(span, '::after').content.includes('wide')));
      const scrollbar = page.locator('.part.editor .editor-scrollable > .scrollbar.horizontal');
      const overhang = () => scrollbar.evaluate((bar) => bar.offsetWidth - bar.firstElementChild.offsetWidth);
      const start = 'x'.repeat(40);
      for (const [index, rest] of ['', ');'].entries()) {
        await editor.openFile(`narrow-${index}.txt`, start + rest);
        await editor.command('cursorMove', { to: 'right', value: start.length });
        await openPicker();
        await until(ghost);
        await editor.shot(`preview-${index}`);
        await throughout(async () => assert.equal(await overhang(), 0));
        await page.keyboard.press('Escape');
        await until(async () => !(await ghost()));
        assert.equal(await lines.evaluate(({ offsetLeft }) => offsetLeft), 0);
      }
    });
  });
